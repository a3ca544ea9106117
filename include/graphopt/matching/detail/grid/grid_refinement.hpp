#pragma once

// Chooses the integers that an exact search runs in. Integer weights need one run. Floating
// weights are solved on the cheapest grid first, and again on a finer one whenever the grid turns
// out to have distorted the matched edges. The last grid holds every double exactly.

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <graphopt/detail/machine.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/fixed_integer.hpp>
#include <graphopt/matching/detail/grid/weight_scale.hpp>

namespace graphopt::detail::match {

template <class Weight, class Search>
class grid_refinement {
 public:
  using outcome = std::invoke_result_t<Search, weight_scale<Weight, std::int64_t>>;

  grid_refinement(Search search, const weight_survey<Weight>& survey, matching_mode mode,
                  budget& limits)
      : search_(search), survey_(&survey), mode_(mode), limits_(&limits) {}

  outcome solve() && {
    if (mode_ == matching_mode::max_weight) {
      best_ = run<std::int64_t>();
      refine<wide_integer>();
    } else {
      // The bonus takes up too many bits for 64 to be worth a try.
      floor_ = std::max(survey_->least, lowest_safe_floor());
      best_ = run<wide_integer>();
      while (needs_finer_grid() && raise_floor()) refine<wide_integer>();
    }
    refine<long_integer>();
    return std::move(best_);
  }

 private:
  /// A higher floor is worth another run in 128 bits if it makes the grid finer by the factor
  /// `worthwhile_gain`.
  static constexpr Weight worthwhile_gain = 1e6;

  template <class Dual>
  [[nodiscard]] outcome run() const {
    return search_(weight_scale<Weight, Dual>(*survey_, mode_, floor_));
  }

  [[nodiscard]] bool needs_finer_grid() const {
    return !best_.totals.is_precise && !best_.is_stopped && !limits_->spent();
  }

  /// If the finer run is stopped, the coarser one may still hold the better matching.
  template <class Dual>
  void refine() {
    if (!needs_finer_grid()) return;
    outcome finer = run<Dual>();
    const Weight sign = survey_->sign;
    if (!finer.is_stopped || sign * finer.found.objective > sign * best_.found.objective)
      best_ = std::move(finer);
  }

  /// Returns the floor at which the duals just fit a double. With it even the largest double can
  /// be a cost, as long as no such edge has to be matched.
  [[nodiscard]] Weight lowest_safe_floor() const {
    constexpr Weight largest_bonus = unbounded<Weight> / 8 * (1 - relative_tolerance);
    return std::min<Weight>(0, survey_->most - largest_bonus / spans());
  }

  /// An edge that costs more than the whole of the matching in hand, with the best edges to make up
  /// for it, is in no optimum. Raising it to just that cost changes nothing but the grid. Returns
  /// whether the grid gained much.
  bool raise_floor() {
    const Weight span = survey_->most - floor_;
    floor_ = std::max(floor_, (best_.totals.least - survey_->most) * spans());
    return survey_->most - floor_ < span / worthwhile_gain;
  }

  [[nodiscard]] Weight spans() const { return spans_in_bonus(survey_->most_pairs); }

  Search search_;
  const weight_survey<Weight>* survey_;
  matching_mode mode_;
  budget* limits_;
  Weight floor_ = 0;
  outcome best_;
};

/// Calls `search(scale)`, which returns a `grid_outcome`, on as many grids as the weights need.
template <class Weight, class Search>
auto solve_on_grids(const weight_survey<Weight>& survey, matching_mode mode, budget& limits,
                    Search search) {
  if constexpr (std::is_floating_point_v<Weight>) {
    return grid_refinement<Weight, Search>(search, survey, mode, limits).solve();
  } else {
    const Weight floor = mode == matching_mode::max_weight ? 0 : survey.least;
    return search(weight_scale<Weight, std::int64_t>(survey, mode, floor));
  }
}

}  // namespace graphopt::detail::match

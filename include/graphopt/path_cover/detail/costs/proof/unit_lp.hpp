#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail::cover {

/// A linear programme whose variables lie between 0 and 1, and whose rows are plain sums of them.
///
/// It is solved by the proximal method of multipliers (Rockafellar, 1976). A variable's value is
/// its last one, less its reduced cost over a stiffness, and cut off at its limits. Each row in
/// turn sets its dual so that it holds. That needs no factorisation, any state is a good start
/// after a change, and any duals give a bound.
class unit_lp {
 public:
  enum class sense : std::uint8_t { at_most, equal, at_least };

  struct variable {
    double cost;
    double value;
  };

  std::vector<variable> variables;

  void clear() {
    variables.clear();
    rows_.clear();
    members_.clear();
  }

  /// Adds a variable to the row that `end_row` will make.
  void add_member(std::uint32_t index) { members_.push_back(index); }

  /// `dual` must stay at its address. It is positive if the row pushes its variables up.
  void end_row(sense kind, double total, double& dual) {
    rows_.push_back({rows_.empty() ? 0 : rows_.back().last, members_.size(), total, &dual, kind});
  }

  /// Takes some proximal steps. A greater stiffness moves the duals more, and the values less.
  void iterate(double stiffness, pacer& pace) {
    const std::size_t size = members_.size() + variables.size() + rows_.size();
    pace.spent(setting_up_work * size);
    stiffness_ = stiffness;
    price();
    aim_.resize(variables.size());
    for (const vertex i : indices(aim_.size()))
      aim_[i] = variables[i].value - reduced_[i] / stiffness;
    for (int step = 0; step < steps && !pace.spent(sweeps * sweeping_work * size); ++step) {
      for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
        for (const row& each : rows_) satisfy(each);
      }
      for (const vertex i : indices(aim_.size())) {
        const double value = within_limits(aim_[i]);
        aim_[i] += value - variables[i].value;
        variables[i].value = value;
      }
    }
  }

  /// Computes the reduced costs afresh, and returns the bound of weak duality, less its rounding.
  double price() {
    reduced_.resize(variables.size());
    magnitude_.resize(variables.size());
    for (const vertex i : indices(reduced_.size()))
      magnitude_[i] = std::abs(reduced_[i] = variables[i].cost);
    long double bound = 0;
    double rounding = 0;
    for (const row& each : rows_) {
      const double dual = *each.dual;
      if (dual == 0) continue;
      bound += static_cast<long double>(dual) * each.total;
      rounding += std::abs(dual) * each.total;
      for (const std::uint32_t i : members_of(each)) {
        reduced_[i] -= dual;
        magnitude_[i] += std::abs(reduced_[i]);
      }
    }
    constexpr double epsilon = std::numeric_limits<double>::epsilon();
    for (const vertex i : indices(reduced_.size())) {
      reduced_[i] -= epsilon * magnitude_[i];
      bound += std::min(reduced_[i], 0.0);
      rounding -= std::min(reduced_[i], 0.0);
    }
    const auto terms = static_cast<double>(rows_.size() + variables.size());
    return static_cast<double>(bound) -
           rounding *
               (epsilon + terms * static_cast<double>(std::numeric_limits<long double>::epsilon()));
  }

  /// It is never above the true one, as of the last call of `price`.
  [[nodiscard]] double reduced_cost(std::uint32_t index) const { return reduced_[index]; }

 private:
  /// A call of `iterate` takes so many proximal steps, each of so many passes over the rows.
  static constexpr size_threshold<int> steps = 25;
  static constexpr std::size_t sweeps = 2;
  /// The work for each entry of stating and pricing the programme, and of one pass.
  static constexpr std::size_t setting_up_work = 20;
  static constexpr std::size_t sweeping_work = 3;

  struct row {
    std::size_t first;
    std::size_t last;
    double total;
    double* dual;
    sense kind;
  };

  static double within_limits(double aim) { return std::min(std::max(aim, 0.0), 1.0); }

  [[nodiscard]] std::span<const std::uint32_t> members_of(const row& each) const {
    return {members_.data() + each.first, members_.data() + each.last};
  }

  /// Shifts the aims of a row's variables so that it holds, or nearly so.
  void satisfy(const row& each) {
    const std::span<const std::uint32_t> members = members_of(each);
    double lack = each.total;
    for (const std::uint32_t i : members) lack -= within_limits(aim_[i]);
    const double dual = *each.dual;
    const bool is_slack =
        each.kind == sense::at_most ? lack > 0 : each.kind == sense::at_least && lack < 0;
    if (lack == 0 || (is_slack && dual == 0)) return;

    double next = dual + stiffness_ * (lack > 0 ? shift_for<true>(members, lack)
                                                : -shift_for<false>(members, -lack));
    if (each.kind == sense::at_most) next = std::min(next, 0.0);
    if (each.kind == sense::at_least) next = std::max(next, 0.0);
    const double shift = (next - dual) / stiffness_;
    *each.dual = next;
    for (const std::uint32_t i : members) aim_[i] += shift;
  }

  /// Returns about the shift that moves the sum by `wanted`: a step of Newton's method, which is
  /// cut back if variables that it frees make it overshoot.
  template <bool Rises>
  [[nodiscard]] double shift_for(std::span<const std::uint32_t> members, double wanted) const {
    constexpr double none = std::numeric_limits<double>::max();
    const auto progress = [&](std::uint32_t i) { return Rises ? aim_[i] : 1 - aim_[i]; };
    double moving = 0;
    double nearest = none;
    for (const std::uint32_t i : members) {
      const double at = progress(i);
      moving += at >= 0 && at < 1 ? 1 : 0;
      nearest = std::min(nearest, at < 0 ? -at : none);
    }
    if (nearest == none || moving * nearest >= wanted) return wanted / std::max(moving, 1.0);
    const double shift = nearest + (wanted - moving * nearest) / (moving + 1);
    double moved = 0;
    for (const std::uint32_t i : members)
      moved += within_limits(progress(i) + shift) - within_limits(progress(i));
    if (moved <= wanted) return shift;
    return nearest + (shift - nearest) * (wanted - moving * nearest) / (moved - moving * nearest);
  }

  double stiffness_ = 1;
  std::vector<row> rows_;
  std::vector<std::uint32_t> members_;
  std::vector<double> aim_;  ///< Each variable's value, before it is cut off.
  std::vector<double> reduced_;
  std::vector<double> magnitude_;  ///< The sum of all that was rounded for each reduced cost.
};

}  // namespace graphopt::detail::cover

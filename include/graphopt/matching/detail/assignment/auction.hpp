#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <span>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/assignment/market.hpp>

namespace graphopt::detail::assign {

/// Bertsekas's auction (1988). A free row takes its best column, and raises its price until the
/// second best is as good, but at least by an increment.
///
/// Without an increment every pair stays of least value, and a few rounds settle most rows. With
/// increments that shrink from phase to phase it is cost scaling, which finds nearly optimal prices
/// quickly even where all rows want the same columns and shortest paths take cubic time.
class auction {
 public:
  auction(market& state, scratch& memory, pacer& pace)
      : state_(&state), pace_(&pace), bidders_(memory, state.rows), memory_(&memory) {}

  /// Lets each free row bid once, round after round, while that settles any.
  void bid_exactly() {
    for (int round = 0; round < tuning::exact_rounds && !state_->free_rows.empty(); ++round) {
      const std::size_t before = state_->free_rows.size();
      if (!run_round(0) || state_->free_rows.size() == before) return;
    }
  }

  /// Runs phases of shrinking increments until half of the pairs outlast one, and then frees the
  /// rows that a search must place. Among very many equal assignments the pairs never settle. The
  /// increment then shrinks until it hardly counts, and floating pairs are kept within it.
  void scale_costs(bool has_whole_costs) {
    room_ = memory_->take<double>(state_->columns);
    const std::span<vertex> before = memory_->take<vertex>(state_->rows);
    double increment = price_error();
    double tolerated = 0;
    for (int phase = 0; phase < tuning::most_phases && increment > 0 && !pace_->spent(); ++phase) {
      std::copy(state_->column_of.begin(), state_->column_of.end(), before.begin());
      increment = run_phase(increment / tuning::shrinking);
      const std::size_t moved =
          std::inner_product(before.begin(), before.end(), state_->column_of.begin(),
                             std::size_t{0}, std::plus<>(), std::not_equal_to<>());
      if (moved <= state_->rows / 2) break;
      if (increment > negligible_increment(has_whole_costs)) continue;
      tolerated = has_whole_costs ? 0 : 2 * increment;
      break;
    }
    if (has_whole_costs) make_prices_whole();
    state_->raise_floor(state_->natural_floor(room_));
    release_rows_beyond(tolerated);
  }

 private:
  struct choice {
    double best = unreached;
    double second = unreached;
    vertex place = 0;  ///< The place of the best in the row's list.
  };

  struct tuning {
    /// After `exact_rounds` rounds, a search settles a row as cheaply as more bids would.
    static constexpr int exact_rounds = 8;
    /// Each phase divides the increment by `shrinking`. Anything from 3 to 6 is about as quick.
    static constexpr double shrinking = 4;
    /// Doubles have no digits for more phases, unless increments have had to grow.
    static constexpr int most_phases = 40;
    /// A phase that takes `bids_in_long_phase` bids a row is a price war, and its increment grows.
    static constexpr std::size_t bids_in_long_phase = 64;
  };

  /// Estimates how far the prices are from optimal ones: the median slack of the pairs that would
  /// complete the assignment blindly.
  double price_error() {
    std::size_t count = 0;
    vertex column = 0;
    for (const vertex row : state_->free_rows) {
      while (!state_->is_available(column)) ++column;
      room_[count] = state_->cost_of(row, column) + state_->price[column] - choose(row).best;
      count += room_[count] > 0 ? 1 : 0;
      ++column;
    }
    if (count == 0) return 0;
    std::nth_element(room_.data(), &room_[count / 2], room_.data() + count);
    return room_[count / 2];
  }

  /// Rounds the prices up, and takes off what all have gained, so that doubles stay exact on them.
  /// The lists must then be made anew.
  void make_prices_whole() {
    const std::span<double> prices = state_->price.first(state_->columns);
    const double least = std::ceil(*std::min_element(prices.begin(), prices.end()));
    for (double& price : prices) price = std::ceil(price) - least;
    for (const vertex row : indices(state_->rows)) state_->renew_list(row);
  }

  /// Whole prices, rounded up, are nearly all exact after this increment. Floating pairs are within
  /// the tolerance of a proof.
  [[nodiscard]] double negligible_increment(bool has_whole_costs) const {
    if (has_whole_costs) return 1.0 / state_->rows;
    const double total = std::accumulate(state_->paid.begin(), state_->paid.end(), 0.0);
    return relative_tolerance / 4 * std::abs(total) / state_->rows;
  }

  /// Makes every row hold a column within an increment of its best, and returns that increment.
  double run_phase(double increment) {
    release_rows_beyond(increment);
    std::size_t bids = 0;
    while (!state_->free_rows.empty() || lift_floor(increment)) {
      bids += state_->free_rows.size();
      if (!run_round(increment)) break;
      if (bids <= tuning::bids_in_long_phase * state_->rows) continue;
      increment *= 2 * tuning::shrinking;
      bids = 0;
    }
    return increment;
  }

  /// The columns that will be left over bid together, by a rise of the floor. Returns false if
  /// those that have no row are all at the floor already.
  bool lift_floor(double increment) {
    if (state_->rows == state_->columns) return false;
    const auto is_overpriced = [&](vertex column) {
      return state_->owner[column] == market::vacant && state_->price[column] > state_->floor;
    };
    const index_range all = indices(state_->columns);
    if (std::none_of(all.begin(), all.end(), is_overpriced)) return false;
    const double floor = state_->natural_floor(room_);
    state_->raise_floor(floor + std::max(increment, least_felt(floor)));
    pace_->spent(4 * std::size_t{state_->columns});
    return true;
  }

  /// A smaller increment would be lost in the rounding of this number.
  static double least_felt(double number) {
    return std::max(2 * std::numeric_limits<double>::epsilon() * std::abs(number),
                    std::numeric_limits<double>::min());
  }

  /// Returns false if time ran out.
  bool run_round(double increment) {
    std::swap(bidders_, state_->free_rows);
    state_->free_rows.clear();
    for (const vertex row : bidders_) bid(row, increment);
    return !pace_->spent(bidders_.size() * step_costs::list);
  }

  void bid(vertex row, double increment) {
    const auto [best, second, place] = choose(row);
    const candidates& listed = *state_->lists[row].cells;
    const vertex column = listed.columns[place];
    if (state_->owner[column] == market::idle && increment > 0) {
      state_->owner[column] = market::vacant;  // The floor is set anew after a phase.
    } else if (increment == 0 && !state_->is_available(column) &&
               (best == second || state_->owner[column] == market::idle)) {
      state_->free_rows.push_back(row);
      return;
    }
    double& price = state_->price[column];
    if (increment > 0) increment = std::max(increment, least_felt(std::abs(best) + price));
    price += std::max(second - best, increment);
    state_->give(column, row, listed.costs[place]);
  }

  /// Finds the best cell of a row, and a value that no other is below.
  choice choose(vertex row) {
    const auto& list = state_->lists[row];
    choice found = choose_among(list);
    if (found.best > list.threshold) {
      state_->renew_list(row);
      pace_->spent(2 * step_costs::scan(state_->columns));
      found = choose_among(list);
    }
    found.second = std::min(found.second, list.threshold);
    return found;
  }

  [[nodiscard]] choice choose_among(const candidate_lists::row_list& list) const {
    choice found;
    for (const vertex i : indices(list.size)) {
      const double value = list.cells->costs[i] + state_->price[list.cells->columns[i]];
      found.place ^= (found.place ^ i) & (0 - static_cast<vertex>(value < found.best));
      found.second = std::min(found.second, std::max(found.best, value));
      found.best = std::min(found.best, value);
    }
    return found;
  }

  void release_rows_beyond(double slack) {
    for (const vertex row : indices(state_->rows)) {
      if (state_->column_of[row] == no_vertex) continue;
      const double held = state_->value_held(row) - slack;
      if (held > state_->value_bound(row) && held > choose(row).best) state_->release(row);
    }
    pace_->spent(state_->rows * step_costs::list);
  }

  market* state_;
  pacer* pace_;
  scratch_list<vertex> bidders_;
  scratch* memory_;
  std::span<double> room_;
};

}  // namespace graphopt::detail::assign

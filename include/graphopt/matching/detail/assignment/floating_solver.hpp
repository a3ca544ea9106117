#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/threads.hpp>
#include <graphopt/matching/detail/assignment/auction.hpp>
#include <graphopt/matching/detail/assignment/cost_range.hpp>
#include <graphopt/matching/detail/assignment/floating_answer.hpp>
#include <graphopt/matching/detail/assignment/market.hpp>
#include <graphopt/matching/detail/assignment/path_search.hpp>

namespace graphopt::detail::assign {

/// With costs up to this, prices and distances stay far below `unreached`.
inline constexpr double largest_cost = prohibitive / 256;

/// Doubles hold every integer below this, and the sum of any four such.
inline constexpr double exact_below = 0x1p51;

/// Solves an assignment in the arithmetic of doubles. That is exact if costs and prices are whole
/// and small, and otherwise its caller must judge the rounding.
class floating_solver {
 public:
  floating_solver(const double_rows& matrix, scratch& memory, budget& limits)
      : matrix_(&matrix), memory_(&memory), limits_(&limits), state_(matrix, memory) {
    std::fill_n(state_.price.begin(), state_.columns, 0.0);
    std::fill(state_.column_of.begin(), state_.column_of.end(), no_vertex);
    std::fill(state_.owner.begin(), state_.owner.end(),
              state_.rows == state_.columns ? market::vacant : market::idle);
    state_.spare = state_.rows;
  }

  /// Starts from the prices that `price_of(column)` gives, in place of zeros.
  template <class PriceOf>
  void start_from(PriceOf price_of) {
    for (const vertex column : indices(state_.columns)) state_.price[column] = price_of(column);
    const double floor = state_.natural_floor(memory_->take<double>(state_.columns));
    for (const vertex column : indices(state_.columns)) {
      state_.price[column] = std::max(state_.price[column] - floor, 0.0);
      highest_start_ = std::max(highest_start_, state_.price[column]);
    }
    state_.raise_floor(0);
  }

  /// The first pass over the matrix, which finds each row's best column. Returns the range of the
  /// costs, cut off at `limit`, or nothing if one of them is NaN or far too low.
  std::optional<cost_range<double>> survey(double limit, unsigned most_threads) {
    state_.ceiling = std::min(state_.ceiling, limit);
    best_column_ = memory_->take<vertex>(state_.rows);
    const unsigned threads = threads_worth(
        std::uint64_t{state_.rows} * state_.columns / step_costs::cells_in_unit, most_threads);
    // Lists are made on demand, unless it is cheaper to make them while the row is at hand.
    std::span<candidates> lists;
    if (threads > 1 || matrix_->access() == row_access::scattered)
      lists = memory_->take<candidates>(state_.rows);
    if (threads == 1) return survey_rows(indices(state_.rows), state_.read, limit, lists);

    std::vector<std::optional<cost_range<double>>> parts(threads);
    split_among(threads, state_.rows, [&](unsigned thread, index_range rows) {
      scratch own;
      row_reader read(*matrix_, own);
      parts[thread] = survey_rows(rows, read, limit, lists);
    });
    cost_range<double> range;
    for (const auto& part : parts) {
      if (!part) return std::nullopt;
      range.include(*part);
    }
    return range;
  }

  /// Gives every row a column, with the costs cut off at `ceiling`.
  floating_answer solve(double ceiling, bool has_whole_costs) {
    if (ceiling < state_.ceiling) state_.lists.lower_ceiling(ceiling);
    state_.ceiling = ceiling;
    take_best_columns();
    if (!state_.free_rows.empty()) assign_free_rows(has_whole_costs);
    const bool is_finished = state_.free_rows.empty();
    if (!is_finished) complete_blindly();
    return answer(is_finished);
  }

 private:
  /// Cost scaling takes about as long as `scans_in_scaling` scans of every row, on any matrix.
  static constexpr size_threshold<std::uint64_t> scans_in_scaling = 64;
  /// The pace of the searches is judged by about the last `searches_remembered` of them.
  static constexpr double searches_remembered = 8;

  std::optional<cost_range<double>> survey_rows(index_range rows, row_reader& read, double limit,
                                                std::span<candidates> lists) {
    cost_range<double> range;
    for (const vertex row : rows) {
      const least_value_scan<true> scan(read.in_order(row), state_.ceiling, state_.price.data());
      if (scan.has_nan || scan.least < -prohibitive / 4) return std::nullopt;
      best_column_[row] = scan.least_column(row);
      state_.paid[row] = scan.cells[best_column_[row]];
      state_.lists.start(row, scan.least);
      if (!lists.empty()) state_.lists.fill(row, scan, &lists[row]);
      range.least = std::min(range.least, scan.least - highest_start_);
      const double top = std::min(scan.greatest_cost, limit);
      range.include(top);
      if (top == range.top && range.may_have_gap(state_.rows)) {
        runner_up_scan below{scan.cells, top};
        with_widest_vectors(below);
        range.runner_up = std::max(range.runner_up, below.runner_up);
      }
    }
    return range;
  }

  void take_best_columns() {
    for (const vertex row : indices(state_.rows)) {
      const vertex column = best_column_[row];
      const double cost = std::min(state_.paid[row], state_.ceiling);
      // A lower ceiling may have made some other column, of a lower price, better.
      if (state_.is_available(column) && cost + state_.price[column] <= state_.ceiling) {
        state_.give(column, row, cost);
      } else {
        state_.free_rows.push_back(row);
      }
    }
  }

  void assign_free_rows(bool has_whole_costs) {
    pacer pace(*limits_);
    auction bids(state_, *memory_, pace);
    bids.bid_exactly();
    if (state_.free_rows.empty()) return;
    path_search search(state_, *memory_);
    const std::uint64_t scaling_work =
        std::uint64_t{scans_in_scaling} * state_.rows * step_costs::scan(state_.columns);
    if (search_paths(search, pace, scaling_work) || pace.spent()) return;
    bids.scale_costs(has_whole_costs);
    search_paths(search, pace, unlimited);
  }

  /// Assigns the free rows by shortest paths, unless at the recent pace that would take more than
  /// `most_work`. Returns whether no row is left.
  bool search_paths(path_search& search, pacer& pace, std::uint64_t most_work) {
    search.catch_up();
    double recent = 0;
    while (!state_.free_rows.empty() && !pace.spent()) {
      const std::size_t work = search.assign(state_.free_rows.pop_back());
      recent += (static_cast<double>(work) - recent) / searches_remembered;
      // A search costs the more, the more rows have columns.
      const auto left = static_cast<double>(state_.free_rows.size());
      const double growth = 1 + left / 2 / (state_.rows - left);
      if (pace.spent(work) || recent * growth * left > static_cast<double>(most_work)) break;
    }
    return state_.free_rows.empty();
  }

  void complete_blindly() {
    for (vertex& holder : state_.owner) holder = market::is_row(holder) ? holder : market::vacant;
    while (!state_.free_rows.empty()) {
      const vertex row = state_.free_rows.pop_back();
      const row_cells cells = state_.read(row);
      vertex best = no_vertex;
      for (const vertex column : indices(state_.columns)) {
        if (state_.is_available(column) && (best == no_vertex || cells[column] < cells[best]))
          best = column;
      }
      state_.give(best, row, std::min(cells[best], state_.ceiling));
    }
  }

  floating_answer answer(bool is_finished) {
    const std::span<const double> prices = state_.price.first(state_.columns);
    const std::span<double> row_duals = memory_->take<double>(state_.rows);
    floating_answer found{state_.column_of, row_duals, prices, prices[0], 0, 0, is_finished};
    for (const double price : prices) {
      found.floor = std::min(found.floor, price);
      found.highest_price = std::max(found.highest_price, price);
    }
    if (state_.rows == state_.columns) found.floor = 0;
    for (const vertex row : indices(state_.rows)) {
      row_duals[row] = state_.value_bound(row);
      // Only the row itself can tell whether its threshold is too low.
      if (is_finished && row_duals[row] < state_.value_held(row) &&
          row_duals[row] == state_.lists[row].threshold)
        row_duals[row] =
            least_value_scan<false>(state_.read(row), state_.ceiling, prices.data()).least;
      found.slack += state_.value_held(row) - row_duals[row];
    }
    for (const vertex column : indices(state_.columns)) {
      if (prices[column] != found.floor && !market::is_row(state_.owner[column]))
        found.slack += prices[column] - found.floor;
    }
    return found;
  }

  const double_rows* matrix_;
  scratch* memory_;
  budget* limits_;
  market state_;
  std::span<vertex> best_column_;
  double highest_start_ = 0;
};

}  // namespace graphopt::detail::assign

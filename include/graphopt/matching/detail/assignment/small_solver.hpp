#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/matching/detail/assignment/cost_range.hpp>
#include <graphopt/matching/detail/assignment/floating_answer.hpp>
#include <graphopt/matching/detail/assignment/row_scans.hpp>

namespace graphopt::detail::assign {

/// Solves a small assignment in doubles, by shortest augmenting paths alone, on a copy of the
/// matrix. It takes microseconds, in which lists, queues and bids would not pay for being set up,
/// and nobody needs to stop it.
class small_solver {
 public:
  static constexpr vertex capacity = 128;

  [[nodiscard]] static bool takes(const double_rows& matrix) {
    constexpr size_threshold<vertex> most_columns = capacity;
    return matrix.columns() <= most_columns;
  }

  small_solver(const double_rows& matrix, scratch& memory, budget& /*limits*/)
      : rows_(matrix.rows()),
        columns_(matrix.columns()),
        pitch_((columns_ + padding - 1) / padding * padding),
        cells_(memory.take<double>(rows_ * pitch_).data()) {
    matrix.copy_rows(0, rows_, cells_, pitch_);
    for (std::size_t column = columns_; column < pitch_; ++column) {
      for (const vertex row : indices(rows_)) cells_[row * pitch_ + column] = cells_[row * pitch_];
    }
  }

  /// Only a square matrix gains by a start here, since the columns that are left over must have
  /// none.
  template <class PriceOf>
  void start_from(PriceOf price_of) {
    for (const vertex column : indices(columns_)) price_[column] = price_of(column);
    const double floor = *std::min_element(price_.begin(), price_.begin() + columns_);
    for (const vertex column : indices(columns_)) price_[column] -= floor;
    std::fill(price_.begin() + columns_, price_.begin() + pitch_, 0.0);
    has_start_ = rows_ == columns_;
  }

  /// See `floating_solver::survey`.
  std::optional<cost_range<double>> survey(double limit, unsigned /*most_threads*/) {
    surveying all{this, limit};
    with_widest_vectors(all);
    return all.is_sound ? std::optional(all.range) : std::nullopt;
  }

  floating_answer solve(double ceiling, bool /*has_whole_costs*/) {
    solving all{this, ceiling};
    with_widest_vectors(all);
    return {std::span(column_of_).first(rows_),
            std::span(row_duals_).first(rows_),
            std::span(price_).first(columns_),
            0,
            all.highest_price,
            all.slack,
            true};
  }

 private:
  static constexpr std::size_t padding = widest_vector / sizeof(double);

  struct surveying {
    const small_solver* solver;
    double limit;
    cost_range<double> range{};
    bool is_sound = false;

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void run() {
      using use = lanes<Bytes>;
      using reals = typename use::reals;
      const double* const first = solver->cells_;
      const double* const last = first + solver->rows_ * solver->pitch_;
      reals low = prohibitive - reals{};
      reals high = -low;
      typename use::words carries{};
      for (const double* at = first; at != last; at += use::width) {
        reals part;
        load_vector(part, at);
        use::lower(low, part);
        use::raise(high, part);
        use::watch_for_nan(carries, at);
      }
      range.least = std::min(fold_lanes<double>(low, use::lower), limit);
      is_sound = !use::saw_nan(carries) && range.least >= -prohibitive / 4;
      range.top = std::min(fold_lanes<double>(high, use::raise), limit);
      // A few cells show that most matrices have no gap.
      for (const double cost : {first[0], first[1], last[-1]}) range.include(std::min(cost, limit));
      if (!range.may_have_gap(solver->rows_)) return;
      const reals none = -prohibitive - reals{};
      high = none;
      for (const double* at = first; at != last; at += use::width) {
        reals part;
        load_vector(part, at);
        part = part < range.top ? part : none;
        use::raise(high, part);
      }
      range.runner_up = fold_lanes<double>(high, use::raise);
    }
  };

  struct solving {
    small_solver* solver;
    double ceiling;
    double highest_price = 0;
    double slack = 0;

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void run() {
      small_solver& s = *solver;
      if (s.has_start_)
        highest_price = *std::max_element(s.price_.begin(), s.price_.begin() + s.columns_);
      static constexpr std::array<double, padding> places{0, 1, 2, 3};
      typename lanes<Bytes>::reals rank;
      load_vector(rank, places.data());
      for (std::size_t i = 0; i < s.pitch_;
           i += lanes<Bytes>::width, rank += double{lanes<Bytes>::width}) {
        typename lanes<Bytes>::reals price{};
        if (s.has_start_) load_vector(price, s.price_.data() + i);
        price = rank < static_cast<double>(s.columns_) ? price : prohibitive - decltype(price){};
        store_vector(s.price_.data() + i, price);
        store_vector(s.toll_.data() + i, price);
        store_vector(s.rank_.data() + i, rank);
        std::fill_n(s.row_of_.data() + i, lanes<Bytes>::width, no_vertex);
      }
      // The rows' first choices do not wait for one another, as searches would.
      for (const vertex row : indices(s.rows_)) choose_first<Bytes>(row);
      std::size_t free_count = 0;
      for (const vertex row : indices(s.rows_)) {
        const vertex column = s.column_of_[row];
        const bool is_taken = s.row_of_[column] != no_vertex;
        s.free_rows_[free_count] = row;
        free_count += is_taken ? 1 : 0;
        s.row_of_[column] = std::min(s.row_of_[column], row);
        s.rank_[column] = column + capacity;
      }
      for (const vertex row : std::span(s.free_rows_).first(free_count)) assign<Bytes>(row);
      for (const vertex row : indices(s.rows_)) {
        const double held = value(row, s.column_of_[row]);
        if (held > s.row_duals_[row]) s.row_duals_[row] = offer<Bytes, true>(row, 0);
        slack += held - s.row_duals_[row];
      }
    }

    /// Notes a column of least value, which on a tie is that of the row's own number.
    template <std::size_t Bytes>
    BOOST_FORCEINLINE void choose_first(vertex row) {
      using use = lanes<Bytes>;
      using reals = typename use::reals;
      small_solver& s = *solver;
      const reals highest = ceiling - reals{};
      const reals none = unreached - reals{};
      reals lows = none;
      reals ranks{};
      for (std::size_t i = 0; i < s.pitch_; i += use::width) {
        reals part;
        reals rank;
        use::load_values(part, s.cells_ + row * s.pitch_ + i, highest, s.toll_.data() + i);
        load_vector(rank, s.rank_.data() + i);
        // Ranks rise along the row, so the greater is the newer.
        rank = part < lows ? rank : reals{};
        use::lower(lows, part);
        use::raise(ranks, rank);
      }
      const double least = s.row_duals_[row] = fold_lanes<double>(lows, use::lower);
      ranks = lows == least ? ranks : none;
      const auto first = static_cast<vertex>(fold_lanes<double>(ranks, use::lower));
      s.column_of_[row] =
          first ^ ((first ^ row) & (0 - static_cast<vertex>(value(row, row) == least)));
    }

    [[nodiscard]] BOOST_FORCEINLINE double value(vertex row, vertex column) const {
      return std::min(solver->cells_[row * solver->pitch_ + column], ceiling) +
             solver->price_[column];
    }

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void assign(vertex root) {
      small_solver& s = *solver;
      std::size_t settled = 0;
      double distance = offer<Bytes, true>(root, 0);
      vertex rank = least_rank_at<Bytes>(distance);
      while (rank >= capacity) {
        const vertex column = rank - capacity;
        s.toll_[column] = prohibitive;
        s.distance_[column] = unreached;
        s.settled_[settled++] = {distance, column};
        distance =
            offer<Bytes, false>(s.row_of_[column], distance - value(s.row_of_[column], column));
        rank = least_rank_at<Bytes>(distance);
      }
      for (const auto& [reached_at, column] : std::span(s.settled_).first(settled)) {
        s.toll_[column] = s.price_[column] += std::max(0.0, distance - reached_at);
        highest_price = std::max(highest_price, s.price_[column]);
      }
      s.rank_[rank] += capacity;
      for (vertex column = rank;;) {
        const vertex row = s.row_of_[column] = static_cast<vertex>(s.reached_from_[column]);
        std::swap(column, s.column_of_[row]);
        if (row == root) return;
      }
    }

    /// Relaxes all columns from a row, or if `IsFirst` starts anew. Returns the least distance.
    template <std::size_t Bytes, bool IsFirst>
    BOOST_FORCEINLINE double offer(vertex row, double offset) {
      using use = lanes<Bytes>;
      using reals = typename use::reals;
      small_solver& s = *solver;
      const std::size_t pitch = s.pitch_;
      const double* const costs = s.cells_ + row * pitch;
      const reals highest = ceiling - reals{};
      const typename use::words source = typename use::words{} + row;
      reals least = unreached - reals{};
      for (std::size_t i = 0; i < pitch; i += use::width) {
        reals part;
        typename use::words from = source;
        use::load_values(part, costs + i, highest, s.toll_.data() + i);
        if constexpr (!IsFirst) {
          reals before;
          load_vector(before, s.distance_.data() + i);
          load_vector(from, s.reached_from_.data() + i);
          part += offset;
          from = part < before ? source : from;
          use::lower(part, before);
        }
        store_vector(s.distance_.data() + i, part);
        store_vector(s.reached_from_.data() + i, from);
        use::lower(least, part);
      }
      return fold_lanes<double>(least, use::lower);
    }

    template <std::size_t Bytes>
    [[nodiscard]] BOOST_FORCEINLINE vertex least_rank_at(double distance) const {
      using use = lanes<Bytes>;
      using reals = typename use::reals;
      const reals none = unreached - reals{};
      reals least = none;
      for (std::size_t i = 0; i < solver->pitch_; i += use::width) {
        reals part;
        reals rank;
        load_vector(part, solver->distance_.data() + i);
        load_vector(rank, solver->rank_.data() + i);
        rank = part == distance ? rank : none;
        use::lower(least, rank);
      }
      return static_cast<vertex>(fold_lanes<double>(least, use::lower));
    }
  };

  struct settled_column {
    double distance;
    vertex column;
  };

  // The arrays are written before they are read. Clearing them would take as long as the search.
  alignas(widest_vector) std::array<double, capacity> price_;
  std::array<double, capacity> toll_;  ///< The prices, but `prohibitive` for the settled columns.
  std::array<double, capacity> distance_;
  /// The number of each column, plus `capacity` if it has a row. So free columns win ties.
  std::array<double, capacity> rank_;
  std::array<std::uint64_t, capacity> reached_from_;
  std::array<double, capacity> row_duals_;
  std::array<settled_column, capacity> settled_;
  std::array<vertex, capacity> free_rows_;
  std::array<vertex, capacity> row_of_;
  std::array<vertex, capacity> column_of_;
  vertex rows_;
  vertex columns_;
  std::size_t pitch_;
  double* cells_;
  bool has_start_ = false;
};

}  // namespace graphopt::detail::assign

#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/matching/detail/assignment/candidate_lists.hpp>

namespace graphopt::detail::assign {

/// What the steps of the assignment cost, in the units of a `pacer`.
struct step_costs {
  /// Reading a list, with the turn in the queue or the bid that goes with it.
  static constexpr std::size_t list = 40;
  /// A vector loop passes `cells_in_unit` cells in one unit.
  static constexpr std::size_t cells_in_unit = 4;

  static std::size_t scan(vertex columns) { return list + columns / cells_in_unit; }
};

/// The state that all methods of the assignment share: a price for each column, and the pairs so
/// far. The pairs are optimal once every row holds a column of least value, and the columns that
/// are left over all have the least price, which is called the floor. Prices never fall.
///
/// A column without a row is "idle" if it is at the floor and may stay without one, and otherwise
/// "vacant". There must always be enough idle columns for those that will be left over.
class market {
 public:
  static constexpr vertex idle = no_vertex;
  static constexpr vertex vacant = no_vertex - 1;

  market(const double_rows& matrix, scratch& memory)
      : rows(matrix.rows()),
        columns(matrix.columns()),
        read(matrix, memory),
        lists(rows, memory),
        price(memory.take<double>(padded(columns), prohibitive)),
        owner(memory.take<vertex>(columns)),
        column_of(memory.take<vertex>(rows)),
        paid(memory.take<double>(rows)),
        free_rows(memory, rows) {}

  const vertex rows;
  const vertex columns;
  row_reader read;
  candidate_lists lists;
  double ceiling = prohibitive / 4;  ///< A greater cost counts as this.

  std::span<double> price;
  double floor = 0;
  std::span<vertex> owner;  ///< The row of each column, or `idle` or `vacant`.
  vertex spare = 0;         ///< How many idle columns may still be given to rows.
  std::span<vertex> column_of;
  std::span<double> paid;  ///< The cost of each row's pair.
  scratch_list<vertex> free_rows;

  [[nodiscard]] static bool is_row(vertex holder) { return holder < vacant; }

  /// Whether a row may take this column from no one.
  [[nodiscard]] bool is_available(vertex column) const {
    return owner[column] == vacant || (owner[column] == idle && spare > 0);
  }

  [[nodiscard]] double value_held(vertex row) const { return paid[row] + price[column_of[row]]; }

  /// Pairs a row with a column that is available or has a row, which then becomes free.
  void give(vertex column, vertex row, double cost) {
    GRAPHOPT_INVARIANT(is_available(column) || is_row(owner[column]));
    if (owner[column] == idle) --spare;
    if (is_row(owner[column])) release(owner[column]);
    owner[column] = row;
    column_of[row] = column;
    paid[row] = cost;
  }

  /// Takes a row's column away, which becomes vacant.
  void release(vertex row) {
    owner[column_of[row]] = vacant;
    column_of[row] = no_vertex;
    free_rows.push_back(row);
  }

  /// Returns the cost of a cell, cut off at the ceiling.
  [[nodiscard]] double cost_of(vertex row, vertex column) const {
    return std::min(read.cell(row, column), ceiling);
  }

  void renew_list(vertex row) { lists.renew(row, read(row), ceiling, price.data()); }

  /// Returns a value that no cell of the row is below, without reading the row.
  [[nodiscard]] double value_bound(vertex row) {
    const auto& list = lists[row];
    double least = list.threshold;
    for (const vertex i : indices(list.size))
      least = std::min(least, list.cells->costs[i] + price[list.cells->columns[i]]);
    return least;
  }

  /// Returns the highest price that the columns which are left over can all be raised to.
  [[nodiscard]] double natural_floor(std::span<double> room) const {
    std::copy_n(price.begin(), columns, room.begin());
    const auto last_left_over = room.begin() + (std::max(columns - rows, vertex{1}) - 1);
    std::nth_element(room.begin(), last_left_over, room.begin() + columns);
    return *last_left_over;
  }

  /// Raises the prices that are below `level`, which must be at least the natural floor, and frees
  /// the rows that held such columns. If that leaves too few idle ones, so do those at the floor.
  void raise_floor(double level) {
    floor = level;
    if (rows == columns) return;
    vertex idle_count = 0;
    for (const vertex column : indices(columns)) {
      if (is_row(owner[column]) && price[column] < level) release(owner[column]);
      price[column] = std::max(price[column], level);
      if (is_row(owner[column])) continue;
      owner[column] = price[column] == level ? idle : vacant;
      idle_count += price[column] == level ? 1 : 0;
    }
    for (vertex column = 0; idle_count < columns - rows; ++column) {
      if (!is_row(owner[column]) || price[column] != level) continue;
      release(owner[column]);
      owner[column] = idle;
      ++idle_count;
    }
    spare = idle_count - (columns - rows);
  }
};

}  // namespace graphopt::detail::assign

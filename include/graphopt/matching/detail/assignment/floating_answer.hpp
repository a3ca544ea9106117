#pragma once

#include <span>

#include <graphopt/detail/graph/index_range.hpp>

namespace graphopt::detail::assign {

/// What a search in doubles has found. The lists lie in the memory of that search.
struct floating_answer {
  std::span<const vertex> column_of;  ///< Every row has a column.
  std::span<const double> row_duals;  ///< No cell's cost and price, as rounded, add up to less.
  std::span<const double> prices;
  double floor;  ///< No price is below this, and it is 0 if no column is left over.
  double highest_price;
  /// By how much the pairs exceed the duals of their rows, and the unused columns the floor.
  double slack;
  bool is_finished;  ///< If not, time ran out, and the last rows have just any column.
};

}  // namespace graphopt::detail::assign

#pragma once

#include <algorithm>
#include <cmath>

#include <graphopt/detail/weights.hpp>
#include <graphopt/matching/detail/assignment/cost_rows.hpp>

namespace graphopt::detail::assign {

/// The extremes of a matrix's costs, after the user's limit has cut them off.
///
/// Users forbid pairs by infinity or by a huge cost. Either is the `top`, far above the
/// `runner_up`. Any cost above `safe_ceiling` is then just as forbidding: one such pair more
/// outweighs all that the others can gain. So the search may see the ceiling instead, and keeps its
/// precision.
template <class Number>
struct cost_range {
  static constexpr Number none = -unbounded<Number>;

  Number least = unbounded<Number>;  ///< No cost is below this.
  Number runner_up = none;  ///< The greatest cost below `top`. It is exact if `has_gap` is true.
  Number top = none;

  void include(Number cost) {
    if (cost != top) runner_up = std::max(runner_up, std::min(cost, top));
    top = std::max(top, cost);
  }

  void include(const cost_range& other) {
    least = std::min(least, other.least);
    include(other.top);
    if (other.runner_up != none) include(other.runner_up);
  }

  /// It is more than `runner_up + rows * (runner_up - least)`, by a margin that rounding cannot
  /// reach, and is whole if those are.
  [[nodiscard]] double safe_ceiling(vertex rows) const {
    const double reach = reach_of_others(rows);
    return reach > 0 ? reach : 1;
  }

  [[nodiscard]] bool has_gap(vertex rows) const {
    return forbids(top) || safe_ceiling(rows) < static_cast<double>(top);
  }

  /// Once this is false, more costs below the top cannot make a gap, and need not be included.
  [[nodiscard]] bool may_have_gap(vertex rows) const {
    return forbids(top) || reach_of_others(rows) < static_cast<double>(top);
  }

 private:
  [[nodiscard]] double reach_of_others(vertex rows) const {
    if (runner_up == none) return 0;
    const double room = 2 * (static_cast<double>(rows) + 2);
    const double magnitude =
        std::max(std::abs(static_cast<double>(least)), std::abs(static_cast<double>(runner_up)));
    return std::min(magnitude, unbounded<double> / room) * room;
  }
};

}  // namespace graphopt::detail::assign

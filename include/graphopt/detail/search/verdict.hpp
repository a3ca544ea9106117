#pragma once

// How an objective and a bound become a result's status.

#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

#include <graphopt/core/result.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/weights.hpp>

namespace graphopt::detail {

enum class goal : std::uint8_t { minimise, maximise };

template <class Objective>
constexpr bool is_better(goal aim, Objective a, Objective b) {
  return aim == goal::minimise ? a < b : a > b;
}

/// Tells whether `bound` proves `objective` optimal. A bound that a solution beats is unsound, so
/// that fails an assertion. For the same reason, never clamp a bound to an objective.
template <class Objective>
bool meets_bound(goal aim, Objective objective, Objective bound) {
  if (nearly_equal(objective, bound)) return true;
  GRAPHOPT_ASSERT(is_better(aim, bound, objective));
  return false;
}

/// This is the one place that grants `optimal`. An exact algorithm passes its objective as the
/// bound.
template <class Solution, class Objective>
result<Solution, Objective> conclude(goal aim, Solution solution, Objective objective,
                                     std::type_identity_t<std::optional<Objective>> bound,
                                     statistics stats = {}) {
  const bool proved = bound && meets_bound(aim, objective, *bound);
  return {std::move(solution), objective, proved ? objective : bound,
          proved ? status::optimal : status::feasible, std::move(stats)};
}

}  // namespace graphopt::detail

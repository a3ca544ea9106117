#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include <graphopt/core/weight.hpp>

namespace graphopt {

/// Whether a solution comes with a proof.
enum class status : std::uint8_t {
  feasible,  ///< The solution is valid, but not proved to be the best.
  optimal,   ///< It is proved the best: exactly in integers, else within `relative_tolerance`.
};

/// Counters by name. Each algorithm lists its own.
using statistics = std::map<std::string, std::uint64_t, std::less<>>;

/// What every algorithm returns.
template <class Solution, class Objective>
struct result {
  Solution solution{};    ///< It is valid even after a stop.
  Objective objective{};  ///< The value of the solution.
  /// No solution is better than this. It is empty if the algorithm knows no bound.
  std::optional<Objective> bound{};
  graphopt::status status = graphopt::status::feasible;  ///< Whether the bound proves it optimal.
  statistics stats{};  ///< Each algorithm lists its counters under "Stats".
};

namespace detail {

/// Returns `found` with another form of its solution, such as one in the user's descriptors.
template <class Solution, class Compact, class Objective>
result<Solution, Objective> with_solution(result<Compact, Objective> found, Solution solution) {
  return {std::move(solution), found.objective, found.bound, found.status, std::move(found.stats)};
}

}  // namespace detail
}  // namespace graphopt

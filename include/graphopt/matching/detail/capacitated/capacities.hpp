#pragma once

// The capacities of a b-matching in compact form, and the checks of a solution against them.

#include <algorithm>
#include <utility>
#include <vector>

#include <graphopt/core/errors.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/matching/detail/kernels.hpp>

namespace graphopt::detail::match {

/// Returns the capacities with none above its vertex's number of neighbours.
inline std::vector<vertex> usable_capacities(const adjacency& graph,
                                             std::vector<vertex> capacities) {
  for (const vertex v : graph.vertices()) capacities[v] = std::min(capacities[v], graph.degree(v));
  return capacities;
}

/// A b-matching that has passed its checks.
struct checked_pairs {
  std::vector<bool> is_chosen;  ///< For each arc, whether its edge is in the solution.
  vertex unfilled = no_vertex;  ///< The first vertex that has room for another edge, if any.

  /// Throws `invalid_solution` unless the pairs are distinct edges that fit the capacities.
  checked_pairs(const adjacency& graph, std::vector<vertex> capacities, const pair_list& pairs)
      : is_chosen(graph.arc_count()) {
    for (const auto& [u, v] : pairs) {
      for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
        const auto arc = graph.find_arc(from, to);
        if (!arc) throw invalid_solution("no edge joins {} and {}", {u, v});
        if (is_chosen[*arc]) throw invalid_solution("{} and {} are paired twice", {u, v});
        if (capacities[from]-- == 0)
          throw invalid_solution("vertex {} is in more pairs than its capacity allows", {from});
        is_chosen[*arc] = true;
      }
    }
    const auto found =
        std::find_if(capacities.begin(), capacities.end(), [](vertex left) { return left > 0; });
    if (found != capacities.end()) unfilled = static_cast<vertex>(found - capacities.begin());
  }
};

}  // namespace graphopt::detail::match

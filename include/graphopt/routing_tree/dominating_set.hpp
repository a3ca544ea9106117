#pragma once

#include <graphopt/routing_tree/detail/classic/dominating_set.hpp>
#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// Connects a greedy dominating set by edges of a minimum spanning tree. It is one pass, and runs
/// to its end whatever the limits.
///
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow.
/// Complexity: O(m log n) in practice, and O(m d) at worst for degrees up to d.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<dominating, Graph, WeightMap> dominating_set_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {}) {
  return detail::routing::solve_routing<dominating>(
      graph, weights, options, [](const auto& instance, auto& /*limits*/) {
        return detail::routing::connect_dominating_set(instance);
      });
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto dominating_set_routing_tree(const Graph& graph, const search_options& options = {}) {
  return dominating_set_routing_tree(graph, default_weights(graph), options);
}

}  // namespace graphopt

#pragma once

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
  using kernels = detail::routing::kernels_for<dominating, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<dominating>(input.names(),
                                                     kernels::dominating_set(input, options));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto dominating_set_routing_tree(const Graph& graph, const search_options& options = {}) {
  return dominating_set_routing_tree(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

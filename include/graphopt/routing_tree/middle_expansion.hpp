#pragma once

#include <graphopt/routing_tree/campos.hpp>

namespace graphopt {

/// Widens a ball around the root of `campos_routing_tree` until it dominates, then spans the ball
/// by that heuristic. It is one pass, and runs to its end whatever the limits.
///
/// Throws: as `campos_routing_tree`.
/// Complexity: O(m log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<dominating, Graph, WeightMap> middle_expansion_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const campos_parameters& parameters = {}) {
  using kernels = detail::routing::kernels_for<dominating, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<dominating>(
      input.names(), kernels::middle_expansion(input, options, parameters));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto middle_expansion_routing_tree(const Graph& graph, const search_options& options = {},
                                   const campos_parameters& parameters = {}) {
  return middle_expansion_routing_tree(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

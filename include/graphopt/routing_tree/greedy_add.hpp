#pragma once

#include <graphopt/routing_tree/campos.hpp>

namespace graphopt {

/// From the root of `campos_routing_tree`, keeps adding the vertex that raises the cost least. It
/// counts no iterations. If stopped, it finishes the tree along shortest paths.
///
/// Throws: as `campos_routing_tree`.
/// Complexity: O(n^2 + the sum of squared degrees).
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> greedy_add_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const campos_parameters& parameters = {}) {
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(
      input.names(), kernels::greedy_add(input, options, parameters));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto greedy_add_routing_tree(const Graph& graph, const search_options& options = {},
                             const campos_parameters& parameters = {}) {
  return greedy_add_routing_tree<Objective>(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

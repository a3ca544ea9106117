#pragma once

// Three ways to mend a dominating tree at its leaves. Each returns a tree no worse than its start,
// counts no iterations, and throws as `evaluate` does.

#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// Attaches outside vertices as leaves while that lowers the mean distance.
///
/// Complexity: O(m depth) a pass over the vertices.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<dominating, Graph, WeightMap> expand_nodes(
    const Graph& graph, const WeightMap& weights, const routing_tree<vertex_of<Graph>>& start,
    const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<dominating, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  const auto tree = detail::routing::numbered(input.names(), start);
  return detail::routing::in_descriptors<dominating>(input.names(),
                                                     kernels::expand_nodes(input, options, tree));
}

/// Removes leaves while that lowers the mean distance and the tree still dominates.
///
/// Complexity: O(m + n depth) a pass over the vertices.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<dominating, Graph, WeightMap> prune_leaves(
    const Graph& graph, const WeightMap& weights, const routing_tree<vertex_of<Graph>>& start,
    const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<dominating, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  const auto tree = detail::routing::numbered(input.names(), start);
  return detail::routing::in_descriptors<dominating>(input.names(),
                                                     kernels::prune_leaves(input, options, tree));
}

/// Removes every leaf that domination can spare, then restores, lightest first, those that lower
/// the mean distance.
///
/// Complexity: O(m log n + n depth).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<dominating, Graph, WeightMap> prune_and_regrow(
    const Graph& graph, const WeightMap& weights, const routing_tree<vertex_of<Graph>>& start,
    const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<dominating, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  const auto tree = detail::routing::numbered(input.names(), start);
  return detail::routing::in_descriptors<dominating>(
      input.names(), kernels::prune_and_regrow(input, options, tree));
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

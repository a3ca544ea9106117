#pragma once

#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// Clusters of at most three vertices, which suit sparse graphs: the better of a matching, and of
/// random triangles with a matching of the rest. An iteration is one draw of triangles; with
/// neither limit there is one.
///
/// Stats: `iterations`.
/// Throws: `invalid_input` for NaN, infinity or overflow; `invalid_option` for the non-edge cost.
/// Complexity: O(n m) an iteration at worst, and near O(n + m) on sparse graphs.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> sparse_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const editing_parameters& parameters = {}) {
  using namespace detail::editing;
  const detail::adapted_graph input(graph, weights);
  return in_descriptors(input.names(),
                        kernels_for<Graph, WeightMap>::sparse(input, options, parameters));
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> sparse_cluster_editing(const Graph& graph,
                                                const search_options& options = {},
                                                const editing_parameters& parameters = {}) {
  return sparse_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/classic.hpp>
#endif

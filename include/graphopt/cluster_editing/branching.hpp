#pragma once

#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// Exact, for toy sizes: raises an allowance k until three-way branching on conflict triples finds
/// edits that cost no more. An iteration is one node. If stopped, its bound is the k that it
/// reached.
///
/// Stats: `nodes`.
/// Throws: `too_large` above 10,000 vertices; `invalid_input` for NaN, infinity or overflow;
/// `invalid_option` for the non-edge cost.
/// Complexity: O(3^k n^2 / 64) for k edits.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> branching_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const editing_parameters& parameters = {}) {
  using namespace detail::editing;
  const detail::adapted_graph input(graph, weights);
  return in_descriptors(input.names(),
                        kernels_for<Graph, WeightMap>::branching(input, options, parameters));
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> branching_cluster_editing(const Graph& graph,
                                                   const search_options& options = {},
                                                   const editing_parameters& parameters = {}) {
  return branching_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/classic.hpp>
#endif

#pragma once

#include <graphopt/cluster_editing/request.hpp>
#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// Anytime search, by methods that it chooses from the instance: annealing of vertices, multilevel
/// refinement that moves whole groups, and on a dense graph a population of annealed clusterings.
/// The bound is a greedy packing of conflicts.
///
/// An iteration is one round, in which each thread makes one new clustering; 0 gives a first local
/// optimum. With neither limit they end once they gain little, or after about a second or eight
/// quick multilevel cycles, whichever is later.
///
/// Stats: `iterations`.
/// Throws: `invalid_input` for NaN, infinity or overflow; `invalid_option` for the non-edge cost.
/// Complexity: O(n + m) time for an iteration. Memory is O(n + m) for each thread.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> local_search_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const editing_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options, parameters,
                                                                {.proof = proof_effort::none});
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> local_search_cluster_editing(const Graph& graph,
                                                      const search_options& options = {},
                                                      const editing_parameters& parameters = {}) {
  return local_search_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/search.hpp>
#endif

#pragma once

#include <graphopt/cluster_editing/request.hpp>
#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// Reductions, relaxations, and branch and cut on each component of the edges of positive weight.
/// It takes turns with the local search, which gets about a tenth of the work. If stopped, it
/// returns the best clustering and the best bound. A part of more than 750 vertices is reduced and
/// bounded on its sparse graph, but is not branched on, so it may stay unproved.
///
/// `iterations` limits the nodes and the rounds of the sparse relaxation for each part, and the
/// rounds of the local search. Threads share the parts, and without that limit their branches.
///
/// Stats: `nodes`, and `iterations` of the local search.
/// Throws: `invalid_input` for NaN, infinity or overflow; `invalid_option` for the non-edge cost.
/// Complexity: exponential at worst. A node takes O(k^2) memory for a part of k vertices, and the
/// sparse relaxation O(m).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> exact_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const editing_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options, parameters,
                                                                {.proof = proof_effort::full});
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> exact_cluster_editing(const Graph& graph,
                                               const search_options& options = {},
                                               const editing_parameters& parameters = {}) {
  return exact_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/search.hpp>
#endif

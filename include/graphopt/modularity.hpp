#pragma once

#include <concepts>

#include <graphopt/cluster_editing/communities.hpp>
#include <graphopt/cluster_editing/request.hpp>

namespace graphopt {

/// Splits the vertices into connected communities of the greatest modularity Q, as `evaluate`
/// defines it. The bound is an upper bound on Q. It shares the search and the proofs of
/// `cluster_editing`, and its iterations and limits are the same.
///
/// Stats: `iterations`, `nodes`.
/// Throws: `invalid_input` for a weight that is negative, NaN or infinite; `invalid_option` for the
/// resolution.
/// Complexity: O(n + m) time for an iteration, and O(n + m) memory for each thread. A proof takes
/// O(k^2) memory for a component of k vertices, and exponential time at worst.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
modularity_result<Graph> modularity_clustering(const Graph& graph, const WeightMap& weights,
                                               const search_options& options = {},
                                               const modularity_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options,
                                                                parameters);
}

/// The same without weights.
template <undirected_graph Graph>
modularity_result<Graph> modularity_clustering(const Graph& graph,
                                               const search_options& options = {},
                                               const modularity_parameters& parameters = {}) {
  return modularity_clustering(graph, unweighted(), options, parameters);
}

/// `modularity_clustering` that gives nearly all of its work to the proof. Without a limit it runs
/// until each part of up to 750 vertices is proved, and the bounds of larger ones have stalled.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
modularity_result<Graph> exact_modularity_clustering(const Graph& graph, const WeightMap& weights,
                                                     const search_options& options = {},
                                                     const modularity_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options, parameters,
                                                                {.proof = proof_effort::full});
}

/// The same without weights.
template <undirected_graph Graph>
modularity_result<Graph> exact_modularity_clustering(const Graph& graph,
                                                     const search_options& options = {},
                                                     const modularity_parameters& parameters = {}) {
  return exact_modularity_clustering(graph, unweighted(), options, parameters);
}

/// `modularity_clustering` from `start`, and never worse than that.
///
/// Throws: as `evaluate`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
modularity_result<Graph> improve(const Graph& graph, const WeightMap& weights,
                                 const communities<Vertex>& start,
                                 const search_options& options = {},
                                 const modularity_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options, parameters,
                                                                {.start = &start});
}

/// The same without weights.
template <undirected_graph Graph, std::same_as<vertex_of<Graph>> Vertex>
modularity_result<Graph> improve(const Graph& graph, const communities<Vertex>& start,
                                 const search_options& options = {},
                                 const modularity_parameters& parameters = {}) {
  return improve(graph, unweighted(), start, options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/community_search.hpp>
#endif

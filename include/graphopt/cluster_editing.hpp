#pragma once

#include <concepts>

#include <graphopt/cluster_editing/edits.hpp>
#include <graphopt/cluster_editing/request.hpp>
#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// Splits the vertices into clusters, at the least cost of making each a clique and cutting the
/// edges between them. It proves the components that it can within its budget, as
/// `exact_cluster_editing`, and searches the rest, as `local_search_cluster_editing`.
///
/// With neither limit it ends once the search has settled and no proof is coming, which leaves a
/// weak bound on a large graph. For a tighter one, give a time limit. Its iterations, stats, errors
/// and complexity are those of `exact_cluster_editing`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> cluster_editing(const Graph& graph, const WeightMap& weights,
                                                    const search_options& options = {},
                                                    const editing_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options,
                                                                parameters);
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> cluster_editing(const Graph& graph, const search_options& options = {},
                                         const editing_parameters& parameters = {}) {
  return cluster_editing(graph, unweighted(), options, parameters);
}

/// `cluster_editing` from `start`, and never worse than that.
///
/// Throws: as `evaluate`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
clustering_result<Graph, WeightMap> improve(const Graph& graph, const WeightMap& weights,
                                            const clustering<Vertex>& start,
                                            const search_options& options = {},
                                            const editing_parameters& parameters = {}) {
  return detail::editing::submit<detail::editing::plain_kernel>(graph, weights, options, parameters,
                                                                {.start = &start});
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> improve(const Graph& graph, const clustering<vertex_of<Graph>>& start,
                                 const search_options& options = {},
                                 const editing_parameters& parameters = {}) {
  return improve(graph, unweighted(), start, options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/search.hpp>
#endif

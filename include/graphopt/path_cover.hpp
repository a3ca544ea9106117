#pragma once

#include <concepts>

#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// Splits the vertices of a directed or undirected graph into paths, for the greatest sum over
/// paths of (vertex count) x (sum of ratings). It is `local_search_path_cover`, with two fifths of
/// the time for `exact_path_cover`. Without a limit it ends once the search has settled and no
/// proof is coming; for a tighter bound, give a time limit. See those two for iterations, stats and
/// complexity. A `request` can give it a start, and another effort.
///
/// Throws: `invalid_input` for a negative rating, NaN, infinity or overflow; for a start, as
/// `evaluate`.
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap>
path_cover_result<Graph, RatingMap> path_cover(
    const Graph& graph, const RatingMap& ratings, const search_options& options = {},
    const path_cover_request<vertex_of<Graph>>& request = {}) {
  return detail::cover::search_paths(graph, ratings, options, request.proof,
                                     request.start ? &*request.start : nullptr);
}

/// Splits the vertices into the fewest paths: `path_cover` with `fewest_paths` for the ratings. On
/// a DAG or a forest it is exact, in polynomial time.
template <listable_graph Graph>
path_cover_result<Graph> min_path_cover(const Graph& graph, const search_options& options = {},
                                        const path_cover_request<vertex_of<Graph>>& request = {}) {
  return path_cover(graph, fewest_paths, options, request);
}

/// `path_cover` from `start`, and never worse than that.
///
/// Throws: as `evaluate`.
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
path_cover_result<Graph, RatingMap> improve(const Graph& graph, const RatingMap& ratings,
                                            const path_partition<Vertex>& start,
                                            const search_options& options = {}) {
  return detail::cover::search_paths(graph, ratings, options, proof_effort::affordable, &start);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/search.hpp>
#endif

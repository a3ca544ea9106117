#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/path_cover/detail/kernels.hpp>

namespace graphopt {

/// Paths that hold each vertex once. A single vertex is a path.
template <class Vertex>
struct path_partition {
  std::vector<std::vector<Vertex>> paths;  ///< Each lists its vertices along its arcs.

  /// Compares the members, in which order counts.
  bool operator==(const path_partition&) const = default;
};

/// Pass it in place of the ratings to minimise the number of paths instead of maximising the team
/// score, the sum over paths of (vertex count) x (sum of ratings).
struct fewest_paths_t : unweighted<> {};
/// The value to pass in place of the ratings, as in `exact_path_cover(graph, fewest_paths)`.
inline constexpr fewest_paths_t fewest_paths;

/// All that can be asked of `path_cover`. Every field combines with every other.
template <class Vertex>
struct path_cover_request {
  /// The search goes on from this cover, and the answer is no worse.
  std::optional<path_partition<Vertex>> start{};
  proof_effort proof = proof_effort::affordable;  ///< How much of the work goes to the bound.
};

/// What the path cover algorithms return. The objective is the team score, or the number of paths.
template <class Graph, class RatingMap = fewest_paths_t>
using path_cover_result =
    result<path_partition<vertex_of<Graph>>, vertex_weight_of<Graph, RatingMap>>;

namespace detail::cover {

template <class Graph, class RatingMap>
using kernels_for = kernels<vertex_weight_of<Graph, RatingMap>>;

/// Returns the ratings as the kernels take them.
template <class Vertex, class RatingMap>
auto adapt_ratings(const numbering<Vertex>& names, const RatingMap& ratings) {
  if constexpr (std::is_same_v<RatingMap, fewest_paths_t>) {
    return std::optional<std::vector<std::int64_t>>();
  } else {
    return std::optional(adapt_vertex_weights(names, ratings));
  }
}

template <class Vertex, class Weight>
result<path_partition<Vertex>, Weight> in_descriptors(const numbering<Vertex>& names,
                                                      result<path_list, Weight> found) {
  path_partition<Vertex> solution{names.descriptors(found.solution)};
  return with_solution(std::move(found), std::move(solution));
}

/// Runs the anytime solver, from `start` unless that is null.
template <class Graph, class RatingMap>
path_cover_result<Graph, RatingMap> search_paths(
    const Graph& graph, const RatingMap& ratings, const search_options& options,
    proof_effort effort, const path_partition<vertex_of<Graph>>* start = nullptr) {
  const adapted_graph input(graph);
  const path_list given = start != nullptr ? input.names().numbers(start->paths) : path_list();
  return in_descriptors(input.names(), kernels_for<Graph, RatingMap>::search(
                                           input, adapt_ratings(input.names(), ratings), options,
                                           effort, start != nullptr ? &given : nullptr));
}

}  // namespace detail::cover

/// Checks that `solution` splits the vertices of `graph` into paths.
///
/// Throws: `invalid_solution`, naming a missing edge, or a vertex that is missing or repeated.
/// Complexity: O(n + m log n).
template <listable_graph Graph>
void validate(const Graph& graph, const path_partition<vertex_of<Graph>>& solution) {
  const detail::adapted_graph input(graph);
  detail::cover::kernels<std::int64_t>::evaluate(input, std::nullopt,
                                                 input.names().numbers(solution.paths));
}

/// The team score of `solution`, or with `fewest_paths` its number of paths.
///
/// Throws: `invalid_solution` as `validate` does; `invalid_input` for a negative rating, NaN,
/// infinity or overflow.
/// Complexity: O(n + m log n).
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
vertex_weight_of<Graph, RatingMap> evaluate(const Graph& graph, const RatingMap& ratings,
                                            const path_partition<Vertex>& solution) {
  const detail::adapted_graph input(graph);
  return detail::cover::kernels_for<Graph, RatingMap>::evaluate(
      input, detail::cover::adapt_ratings(input.names(), ratings),
      input.names().numbers(solution.paths));
}

/// Writes the vertex that follows each one on its path into `successors`, or `none` for the last.
///
/// Throws: `invalid_solution` as `validate` does; `invalid_input` if `successors` is too short a
/// range.
/// Complexity: O(n + m log n).
template <listable_graph Graph, writable_vertex_map<Graph> SuccessorMap,
          class None = vertex_of<Graph>>
void put_successors(const Graph& graph, const path_partition<vertex_of<Graph>>& solution,
                    SuccessorMap&& successors,
                    const None& none = boost::graph_traits<Graph>::null_vertex()) {
  validate(graph, solution);
  for (const auto& path : solution.paths) {
    for (const auto i : detail::indices(path.size() - 1))
      detail::write(successors, path[i], path[i + 1]);
    detail::write(successors, path.back(), none);
  }
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/checks.hpp>
#endif

#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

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

/// What the path cover algorithms return. The objective is the team score, or the number of paths.
template <class Graph, class RatingMap = fewest_paths_t>
using path_cover_result =
    result<path_partition<vertex_of<Graph>>, vertex_weight_of<Graph, RatingMap>>;

namespace detail::cover {

/// Builds the kernels' instance from the caller's graph, and checks the ratings.
template <class Graph, class RatingMap>
auto adapt_for_cover(const Graph& graph, const numbering<vertex_of<Graph>>& names,
                     const RatingMap& ratings) {
  cover_instance<vertex_weight_of<Graph, RatingMap>> instance{adapt_structure(graph, names),
                                                              adapt_vertex_weights(names, ratings)};
  if constexpr (std::is_same_v<RatingMap, fewest_paths_t>) {
    instance.objective = cover_objective::fewest_paths;
  } else {
    require_valid_ratings(instance.ratings);
  }
  return instance;
}

/// Every path cover algorithm runs through this. It adapts the graph, calls
/// `kernel(instance, limits)`, which returns a `cover_outcome`, and translates that back to the
/// caller's vertices.
template <class Graph, class RatingMap, class Kernel>
path_cover_result<Graph, RatingMap> solve_cover(const Graph& graph, const RatingMap& ratings,
                                                const search_options& options, Kernel kernel) {
  constexpr bool counts_paths = std::is_same_v<RatingMap, fewest_paths_t>;
  budget limits(options);
  if (counts_paths) limits.negate_reports();
  const numbering names(graph);
  auto found = kernel(adapt_for_cover(graph, names, ratings), limits);
  limits.report(found.objective, found.bound);
  if (counts_paths) {
    found.objective = -found.objective;
    if (found.bound) found.bound = -*found.bound;
  }
  path_partition<vertex_of<Graph>> solution{names.descriptors(found.solution)};
  return with_solution(std::move(found), std::move(solution));
}

}  // namespace detail::cover

/// Checks that `solution` splits the vertices of `graph` into paths.
///
/// Throws: `invalid_solution`, naming a missing edge, or a vertex that is missing or repeated.
/// Complexity: O(n + m log n).
template <listable_graph Graph>
void validate(const Graph& graph, const path_partition<vertex_of<Graph>>& solution) {
  const detail::numbering names(graph);
  detail::cover::require_path_cover(detail::adapt_structure(graph, names),
                                    names.numbers(solution.paths));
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
  const detail::numbering names(graph);
  const auto instance = detail::cover::adapt_for_cover(graph, names, ratings);
  const auto paths = names.numbers(solution.paths);
  detail::cover::require_path_cover(instance.graph, paths);
  return instance.counts_paths() ? -instance.score(paths) : instance.score(paths);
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

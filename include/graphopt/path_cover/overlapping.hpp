#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/kernels.hpp>

namespace graphopt {

/// Paths that hold each vertex at least once. A single vertex is a path.
template <class Vertex>
struct overlapping_paths {
  std::vector<std::vector<Vertex>> paths;  ///< Each lists its vertices along its arcs.

  /// Compares the members, in which order counts.
  bool operator==(const overlapping_paths&) const = default;
};

/// What `min_overlapping_path_cover` returns: a `result`, and the proof of it.
template <class Graph>
struct overlapping_cover_result : result<overlapping_paths<vertex_of<Graph>>, std::int64_t> {
  /// No path holds two of these vertices, so their number is the bound. If the search ran to its
  /// end they are a largest such set, and as many as the paths.
  std::vector<vertex_of<Graph>> antichain;
};

/// The fewest paths that cover a directed acyclic graph and may share vertices and arcs. By
/// Dilworth's theorem their number is the graph's width. It is exact, by a minimum flow on one
/// thread, and does not build the transitive closure. If stopped, it returns a cover and a smaller
/// antichain. Loops are ignored.
///
/// Throws: `invalid_input`, naming a cycle, if there is one. An undirected edge is a cycle.
/// Complexity: O(n^2 m) at worst and near O(n + m) in practice, and the length of the paths. Memory
/// is O(n + m), and the paths.
template <listable_graph Graph>
overlapping_cover_result<Graph> min_overlapping_path_cover(const Graph& graph,
                                                           const search_options& options = {}) {
  const detail::adapted_graph input(graph);
  auto [found, antichain] = detail::cover::kernels<std::int64_t>::overlap(input, options);
  overlapping_paths<vertex_of<Graph>> solution{input.names().descriptors(found.solution)};
  return {detail::with_solution(std::move(found), std::move(solution)),
          input.names().descriptors(antichain)};
}

/// Checks that the paths of `solution` follow the arcs of `graph` and hold all its vertices.
///
/// Throws: `invalid_solution`, naming a missing arc or vertex; `invalid_input` for a cycle.
/// Complexity: O(n + m log n), and O(log n) for each vertex of a path.
template <listable_graph Graph>
void validate(const Graph& graph, const overlapping_paths<vertex_of<Graph>>& solution) {
  const detail::adapted_graph input(graph);
  detail::cover::kernels<std::int64_t>::check_overlapping(input,
                                                          input.names().numbers(solution.paths));
}

/// The number of paths of `solution`.
///
/// Throws and complexity: as `validate`.
template <listable_graph Graph>
std::int64_t evaluate(const Graph& graph, const overlapping_paths<vertex_of<Graph>>& solution) {
  validate(graph, solution);
  return static_cast<std::int64_t>(solution.paths.size());
}

/// `min_overlapping_path_cover`, but never worse than `start`, even if it is stopped. The search
/// begins afresh.
///
/// Throws: as `validate`.
template <listable_graph Graph>
overlapping_cover_result<Graph> improve(const Graph& graph,
                                        const overlapping_paths<vertex_of<Graph>>& start,
                                        const search_options& options = {}) {
  const std::int64_t count = evaluate(graph, start);
  auto found = min_overlapping_path_cover(graph, options);
  if (found.objective <= count) return found;
  return {detail::conclude(detail::goal::minimise, start, count, found.bound),
          std::move(found.antichain)};
}

/// Tells whether `antichain` proves that no cover has fewer paths than `solution`: it has a vertex
/// for each path, and none of them reaches another.
///
/// Throws and complexity: as `validate`.
template <listable_graph Graph>
bool proves_optimal(const Graph& graph, const overlapping_paths<vertex_of<Graph>>& solution,
                    const std::vector<vertex_of<Graph>>& antichain) {
  validate(graph, solution);
  const detail::adapted_graph input(graph);
  return detail::cover::kernels<std::int64_t>::is_antichain(input,
                                                            input.names().numbers(antichain)) &&
         antichain.size() == solution.paths.size();
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/overlapping.hpp>
#endif

#pragma once

// The best spanning routing tree of a graph costs the same as that of its metric closure. So it
// depends on the distances alone, and an edge that is longer than a path between its ends can go.
// In a dense graph with varied weights that is nearly every edge.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include <graphopt/detail/graph/compress.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/routing_tree/detail/instance.hpp>
#include <graphopt/routing_tree/detail/shortest_paths.hpp>

namespace graphopt::detail::routing {

struct needless_edge_tuning {
  /// A small graph is searched from all its vertices, which finds every needless edge.
  static constexpr size_threshold<std::uint64_t> free_steps = 2'000'000;
  /// A larger graph is searched only if it has `least_degree` arcs for each vertex, and only while
  /// each search removes `least_removed_share` of its edges.
  static constexpr size_threshold<std::size_t> least_degree = 12;
  static constexpr double least_removed_share = 0.1;
};

/// Removes the edges that a path through one of a few roots beats, but for those of `kept`. Returns
/// nothing if it finds none. Each root costs one search for distances.
template <class Weight>
std::optional<routing_instance<Weight>> without_needless_edges(
    const routing_instance<Weight>& instance, const rooted_tree<Weight>& kept, budget& limits) {
  using tuning = needless_edge_tuning;
  const vertex n = instance.size();
  const bool is_small = shortest_paths<Weight>::steps_for(instance.graph) <= tuning::free_steps / n;
  if (!instance.spanning || instance.uncapped || !limits.allows("needless_edges") ||
      (!is_small && instance.graph.arc_count() < tuning::least_degree * n))
    return std::nullopt;
  std::vector<vertex> parent(n, no_vertex);
  for (const auto& edge : kept.edges) parent[edge.target] = edge.source;
  std::optional<routing_instance<Weight>> reduced;
  std::vector<weighted_edge<Weight>> edges;
  for (vertex tried = 0; tried < n && !limits.spent(); ++tried) {
    const compact_graph<Weight>& graph = reduced ? reduced->graph : instance.graph;
    shortest_paths<Weight> paths(graph);
    const std::uint64_t steps = paths.search_from((kept.root + tried) % n);
    edges.clear();
    graph.for_each_edge([&](vertex u, vertex v, Weight weight) {
      if (!clearly_less(paths.distance(u) + paths.distance(v), weight) || parent[u] == v ||
          parent[v] == u)
        edges.push_back({u, v, weight});
    });
    const double removed =
        1 - 2 * static_cast<double>(edges.size()) / static_cast<double>(graph.arc_count());
    limits.accounts().book("needless_edges", {steps * shortest_paths<Weight>::step_cost, removed});
    if (!is_small && removed < tuning::least_removed_share) break;
    if (removed > 0) reduced = routing_instance<Weight>{compress(n, edges), true};
  }
  return reduced;
}

}  // namespace graphopt::detail::routing

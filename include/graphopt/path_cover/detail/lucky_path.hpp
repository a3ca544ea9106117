#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

/// Inserting a vertex takes O(n), so a walk that misses more than `max_missed_by_walk` vertices is
/// given up.
inline constexpr size_threshold<vertex> max_missed_by_walk = 64;

/// Tries to find one path through all vertices: it walks along the first free arc, and then inserts
/// the few vertices that the walk missed. On a dense graph this mostly succeeds without even
/// reading all the arcs.
inline std::optional<path> lucky_path(const adjacency& graph) {
  std::vector<bool> is_used(graph.vertex_count());
  path walk;
  for (vertex v = 0; v < graph.vertex_count();) {
    walk.push_back(v);
    is_used[v] = true;
    const auto row = graph.neighbours(v);
    const auto is_free = [&](vertex w) { return !is_used[w]; };
    auto found = std::find_if(std::upper_bound(row.begin(), row.end(), v), row.end(), is_free);
    if (found == row.end()) found = std::find_if(row.begin(), row.end(), is_free);
    v = found == row.end() ? no_vertex : *found;
  }
  if (walk.size() + max_missed_by_walk < graph.vertex_count()) return std::nullopt;
  for (const vertex v : graph.vertices()) {
    if (is_used[v]) continue;
    std::size_t at = 0;
    const auto fits = [&] {
      return (at == 0 || graph.has_arc(walk[at - 1], v)) &&
             (at == walk.size() || graph.has_arc(v, walk[at]));
    };
    while (at <= walk.size() && !fits()) ++at;
    if (at > walk.size()) return std::nullopt;
    walk.insert(walk.begin() + static_cast<std::ptrdiff_t>(at), v);
  }
  return walk;
}

}  // namespace graphopt::detail::cover

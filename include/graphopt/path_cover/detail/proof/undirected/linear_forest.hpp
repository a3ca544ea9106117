#pragma once

// In an undirected graph a path cover is a linear forest, and has one path fewer for each edge.

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

/// Returns each edge of an undirected graph once, with its lesser end first, in sorted order.
inline std::vector<vertex_pair> edges_of(const adjacency& graph) {
  std::vector<vertex_pair> edges;
  edges.reserve(graph.arc_count() / 2);
  for (const vertex u : graph.vertices()) {
    for (const vertex v : graph.neighbours(u)) {
      if (u < v) edges.emplace_back(u, v);
    }
  }
  return edges;
}

/// A set of edges with at most two at each vertex. They form paths and cycles.
class two_matching {
 public:
  explicit two_matching(vertex count, const std::vector<vertex_pair>& edges = {})
      : mates_(count, {no_vertex, no_vertex}) {
    for (const auto& [u, v] : edges) add(u, v);
  }

  static two_matching of_cycles(vertex count, const path_list& cycles) {
    two_matching edges(count);
    for (const path& cycle : cycles) {
      for (const vertex i : indices(cycle.size()))
        edges.add(cycle[i], cycle[(i + 1) % cycle.size()]);
    }
    return edges;
  }

  [[nodiscard]] const std::array<vertex, 2>& mates(vertex v) const { return mates_[v]; }
  [[nodiscard]] bool has(vertex u, vertex v) const {
    return mates_[u][0] == v || mates_[u][1] == v;
  }
  [[nodiscard]] bool is_full(vertex v) const { return !has(v, no_vertex); }
  [[nodiscard]] bool is_bare(vertex v) const { return mates_[v][0] == mates_[v][1]; }

  void add(vertex u, vertex v) {
    replace(u, no_vertex, v);
    replace(v, no_vertex, u);
  }

  void remove(vertex u, vertex v) {
    replace(u, v, no_vertex);
    replace(v, u, no_vertex);
  }

  /// Returns the vertices of each path and then of each cycle, in order.
  [[nodiscard]] path_list walks() const {
    path_list all;
    std::vector<bool> is_listed(mates_.size());
    for (const bool takes_cycles : {false, true}) {
      for (const vertex start : indices(mates_.size())) {
        if (is_listed[start] || is_full(start) != takes_cycles) continue;
        path& walk = all.emplace_back();
        for (vertex v = start; v != no_vertex && !is_listed[v];) {
          is_listed[v] = true;
          walk.push_back(v);
          v = mates_[v][mates_[v][0] == no_vertex || is_listed[mates_[v][0]] ? 1 : 0];
        }
      }
    }
    return all;
  }

 private:
  void replace(vertex v, vertex old_mate, vertex new_mate) {
    GRAPHOPT_ASSERT(has(v, old_mate));
    mates_[v][mates_[v][0] == old_mate ? 0 : 1] = new_mate;
  }

  std::vector<std::array<vertex, 2>> mates_;
};

/// Replaces an edge at `u` and one at `v` by the edge between those two and the edge between their
/// mates. Returns false if no such mates are neighbours. `u` must lie on a cycle, and `v` off it.
inline bool exchange_edges(const adjacency& graph, two_matching& edges, vertex u, vertex v) {
  for (const vertex a : edges.mates(u)) {
    for (const vertex b : edges.mates(v)) {
      if (b == no_vertex || !graph.has_arc(a, b)) continue;
      edges.remove(u, a);
      edges.remove(v, b);
      edges.add(u, v);
      edges.add(a, b);
      return true;
    }
  }
  return false;
}

/// Splices each cycle into another cycle or a path, where an exchange of two edges can. The
/// 2-matching keeps its number of edges.
inline void splice_cycles(const adjacency& graph, two_matching& edges) {
  disjoint_sets walks(graph.vertex_count());
  // This tells, at `walks.find(v)`, whether the walk of `v` is a cycle.
  std::vector<bool> is_cycle(graph.vertex_count());
  for (const path& walk : edges.walks()) {
    for (const vertex v : walk) walks.unite(walk.front(), v);
    is_cycle[walks.find(walk.front())] = edges.is_full(walk.front());
  }
  for (const vertex u : graph.vertices()) {
    for (const vertex v : graph.neighbours(u)) {
      if (!is_cycle[walks.find(u)]) break;
      if (walks.find(u) == walks.find(v) || !exchange_edges(graph, edges, u, v)) continue;
      const bool stays_cycle = is_cycle[walks.find(v)];
      walks.unite(u, v);
      is_cycle[walks.find(u)] = stays_cycle;
    }
  }
}

/// Turns a 2-matching into a cover. Where it can, it splices a cycle into another walk, or cuts it
/// so that it goes on to the end of a path or into another cycle. Neither costs a path.
inline path_list open_cycles(const adjacency& graph, two_matching edges) {
  splice_cycles(graph, edges);
  const path_list walks = edges.walks();
  const std::vector<vertex> walk_of = part_of_each_vertex(walks, graph.vertex_count(), "walk");
  std::vector<bool> is_cycle;
  for (const path& walk : walks) is_cycle.push_back(edges.is_full(walk.front()));
  const auto cut_at = [&](vertex v) {
    if (is_cycle[walk_of[v]]) edges.remove(v, edges.mates(v)[0]);
    is_cycle[walk_of[v]] = false;
  };
  for (const bool joins_cycles : {false, true}) {
    for (const vertex u : graph.vertices()) {
      for (const vertex v : graph.neighbours(u)) {
        if (!is_cycle[walk_of[u]]) break;
        if (walk_of[u] == walk_of[v] ||
            (edges.is_full(v) && !(joins_cycles && is_cycle[walk_of[v]])))
          continue;
        cut_at(u);
        cut_at(v);
        edges.add(u, v);
      }
    }
  }
  return edges.walks();
}

/// What the methods for one connected undirected graph know together.
struct forest_findings {
  vertex least_paths = 1;         ///< No cover has fewer paths.
  vertex best_paths = no_vertex;  ///< The number of paths in the best known cover.
  path_list discovery{};          ///< If it is not empty, this cover has yet to reach the search.
  std::uint64_t nodes = 0;

  [[nodiscard]] bool is_settled() const { return least_paths >= best_paths; }
  void require(vertex paths) { least_paths = std::max(least_paths, paths); }

  /// Even a worse cover is passed on, since the search can take a part of it.
  void offer(path_list paths) {
    best_paths = std::min(best_paths, static_cast<vertex>(paths.size()));
    if (discovery.empty() || paths.size() <= discovery.size()) discovery = std::move(paths);
  }
};

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

/// Where a vertex is, with regard to the main path.
enum class side : std::uint8_t { open, on, off };

/// What a node of `main_path_branching` has decided about the main path.
struct main_path_node {
  const adjacency* graph;
  std::vector<side> sides;
  std::vector<vertex> reach;    ///< The most vertices on each vertex's path, if not the main one.
  std::vector<bool> is_banned;  ///< The main path does not use these arcs.

  main_path_node(const adjacency& whole, vertex longest_other)
      : graph(&whole),
        sides(whole.vertex_count(), side::open),
        reach(whole.vertex_count(), longest_other),
        is_banned(whole.arc_count()) {}

  [[nodiscard]] vertex count_on_path() const {
    return static_cast<vertex>(std::count(sides.begin(), sides.end(), side::on));
  }

  /// Returns the arcs that the main path may use, and those that the other paths may.
  [[nodiscard]] adjacency main_arcs() const { return arcs_avoiding(side::off, true); }
  [[nodiscard]] adjacency other_arcs() const { return arcs_avoiding(side::on, false); }

  void ban(vertex tail, vertex head) {
    if (const auto arc = graph->find_arc(tail, head)) is_banned[*arc] = true;
  }

  /// Decides that the main path leads from `tail` to `head`.
  void force(vertex tail, vertex head) {
    sides[tail] = sides[head] = side::on;
    for (const arc_index arc : graph->arcs(tail)) {
      if (graph->head(arc) != head) is_banned[arc] = true;
    }
    for (const vertex rival : graph->vertices()) {
      if (rival != tail) ban(rival, head);
    }
  }

 private:
  [[nodiscard]] adjacency arcs_avoiding(side shunned, bool heeds_bans) const {
    std::vector<arc_index> row_starts{0};
    std::vector<vertex> heads;
    for (const vertex u : graph->vertices()) {
      for (const arc_index arc : sides[u] == shunned ? indices(0) : graph->arcs(u)) {
        if (sides[graph->head(arc)] != shunned && !(heeds_bans && is_banned[arc]))
          heads.push_back(graph->head(arc));
      }
      row_starts.push_back(static_cast<arc_index>(heads.size()));
    }
    return {std::move(row_starts), std::move(heads)};
  }
};

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <graphopt/core/errors.hpp>
#include <graphopt/detail/graph/structure.hpp>

namespace graphopt::detail::cover {

/// Throws `invalid_input` with a cycle. `entries` counts each vertex's arcs from the vertices that
/// a topological sort has left over, so each of those has a predecessor among them.
[[noreturn]] inline void refuse_cycle(const adjacency& graph, const std::vector<vertex>& entries) {
  constexpr std::size_t most_named = 12;
  std::vector<vertex> before(graph.vertex_count(), no_vertex);
  vertex v = 0;
  for (const vertex u : graph.vertices()) {
    if (entries[u] == 0) continue;
    v = u;
    for (const vertex w : graph.neighbours(u)) before[w] = u;
  }
  for (vertex step = 0; step < graph.vertex_count(); ++step) v = before[v];
  std::vector<std::size_t> cycle{v};
  for (vertex u = before[v]; u != v; u = before[u]) cycle.push_back(u);
  std::reverse(cycle.begin(), cycle.end());
  std::rotate(cycle.begin(), std::min_element(cycle.begin(), cycle.end()), cycle.end());
  std::string text = "overlapping paths need a directed acyclic graph, but this has the cycle ";
  for (std::size_t i = 0; i < std::min(cycle.size(), most_named); ++i) text += "{} -> ";
  if (cycle.size() > most_named) text += "... -> ";
  cycle.resize(std::min(cycle.size(), most_named));
  cycle.push_back(cycle.front());
  throw invalid_input(text + "{}", cycle);
}

/// Returns the vertices that no cycle leads to, so that each arc among them leads to a later one,
/// by Kahn's algorithm. `entries` gets the number of each vertex's arcs from the others.
inline std::vector<vertex> order_before_cycles(const adjacency& graph,
                                               std::vector<vertex>& entries) {
  entries.assign(graph.vertex_count(), 0);
  for (const arc_index arc : indices(graph.arc_count())) ++entries[graph.head(arc)];
  std::vector<vertex> order;
  for (const vertex v : graph.vertices()) {
    if (entries[v] == 0) order.push_back(v);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const vertex v : graph.neighbours(order[next])) {
      if (--entries[v] == 0) order.push_back(v);
    }
  }
  return order;
}

/// The same for all vertices. Throws `invalid_input` if the graph has a cycle.
inline std::vector<vertex> topological_order(const adjacency& graph) {
  std::vector<vertex> entries;
  std::vector<vertex> order = order_before_cycles(graph, entries);
  if (order.size() < graph.vertex_count()) refuse_cycle(graph, entries);
  return order;
}

/// Returns `graph` with the vertex `order[i]` numbered i. Its rows are not sorted.
inline adjacency renumbered(const adjacency& graph, const std::vector<vertex>& order) {
  std::vector<vertex> place(order.size());
  for (const vertex i : indices(order.size())) place[order[i]] = i;
  std::vector<arc_index> row_starts{0};
  std::vector<vertex> heads;
  heads.reserve(graph.arc_count());
  for (const vertex u : order) {
    for (const vertex v : graph.neighbours(u)) heads.push_back(place[v]);
    row_starts.push_back(static_cast<arc_index>(heads.size()));
  }
  return {std::move(row_starts), std::move(heads)};
}

}  // namespace graphopt::detail::cover

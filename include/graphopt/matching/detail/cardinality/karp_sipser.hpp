#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/matching/detail/mates.hpp>

namespace graphopt::detail::match {

/// Returns a matching that is nearly always within a few pairs of a largest, in linear time, after
/// Karp and Sipser (1981). A vertex with one free neighbour left takes it, which is never a
/// mistake. If there is none, the next free vertex takes its neighbour with the fewest.
inline mates karp_sipser(const adjacency& graph) {
  mates mate(graph.vertex_count(), no_vertex);
  // This counts the free neighbours of each free vertex, and is 0 for a matched one.
  std::vector<vertex> choices(graph.vertex_count());
  std::vector<vertex> forced;
  for (const vertex v : graph.vertices()) {
    choices[v] = graph.degree(v);
    if (choices[v] == 1) forced.push_back(v);
  }
  const auto withdraw = [&](vertex matched) {
    for (const vertex v : graph.neighbours(matched)) {
      if (choices[v] == 2) forced.push_back(v);
      choices[v] -= std::min<vertex>(choices[v], 1);
    }
  };
  const auto match = [&](vertex u) {
    if (choices[u] == 0) return;
    vertex best = no_vertex;
    for (const vertex v : graph.neighbours(u)) {
      if (choices[v] > 0 && (best == no_vertex || choices[v] < choices[best])) best = v;
    }
    mate[u] = best;
    mate[best] = u;
    choices[u] = choices[best] = 0;
    withdraw(u);
    withdraw(best);
  };
  std::size_t done = 0;
  for (const vertex v : graph.vertices()) {
    for (; done < forced.size(); ++done) {
      graph.look_ahead(std::span(forced).subspan(done), choices);
      match(forced[done]);
    }
    match(v);
  }
  return mate;
}

}  // namespace graphopt::detail::match

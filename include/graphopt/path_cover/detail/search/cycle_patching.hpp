#pragma once

#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/graph/successor_matching.hpp>
#include <graphopt/path_cover/detail/instance.hpp>
#include <graphopt/path_cover/detail/main_path.hpp>
#include <graphopt/path_cover/detail/search/tuning.hpp>

namespace graphopt::detail::cover {

/// Builds a cover by patching: it solves the assignment relaxation of the heaviest path, breaks the
/// cycles until one path is left, takes that path out, and starts again on the rest. It ends when
/// the paths get short or the pacer is spent. All `values` must be positive.
inline path_list peel_main_paths(adjacency graph, std::vector<double> values, random_source& random,
                                 pacer& pace) {
  std::vector<vertex> next(graph.vertex_count(), no_vertex);
  while (!pace.spent(4 * graph.arc_count())) {
    const adjacency predecessors = reversed(graph);
    successor_matching matching(graph, predecessors);
    matching.maximise(random.permutation(graph.vertex_count()), pace);
    main_path<double> assignment(graph, values, matching.next());
    if (!assignment.solve(pace)) break;
    assignment.break_cycles(search_tuning::bans_tried, random, pace);
    const std::vector<vertex> taken = assignment.next();
    vertex length = 1;
    for (const vertex v : graph.vertices()) {
      if (taken[v] == no_vertex) continue;
      next[v] = taken[v];
      values[v] = 0;
      values[taken[v]] = 0;
      ++length;
    }
    if (length < search_tuning::least_main_path) break;
    graph = build_adjacency(graph.vertex_count(), [&](auto add) {
      for (const vertex u : graph.vertices()) {
        for (const vertex v : graph.neighbours(u)) {
          if (values[u] > 0 && values[v] > 0) add(u, v);
        }
      }
    });
  }
  return paths_along(next);
}

}  // namespace graphopt::detail::cover

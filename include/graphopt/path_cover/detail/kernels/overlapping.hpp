#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/chain_flow.hpp>
#include <graphopt/path_cover/detail/dag_order.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

template <class Weight>
chain_cover kernels<Weight>::overlap(const arc_stream& arcs, const search_options& options) {
  budget limits(options, arcs.context());
  adjacency dag = structure_of(arcs);
  const std::vector<vertex> order = topological_order(dag);
  dag = renumbered(dag, order);
  chain_flow flow(dag);
  pacer pace(limits);
  flow.minimise(pace);

  std::vector<vertex> antichain = flow.antichain();
  path_list paths = flow.take_paths();
  for (vertex& v : antichain) v = order[v];
  for (path& members : paths) {
    for (vertex& v : members) v = order[v];
  }
  const auto count = static_cast<std::int64_t>(paths.size());
  auto found = conclude(goal::minimise, std::move(paths), count,
                        static_cast<std::int64_t>(antichain.size()));
  limits.report(found.objective, found.bound);
  return {std::move(found), std::move(antichain)};
}

template <class Weight>
void kernels<Weight>::check_overlapping(const arc_stream& arcs, const path_list& paths) {
  const adjacency dag = structure_of(arcs);
  topological_order(dag);
  std::vector<bool> is_covered(dag.vertex_count());
  for (const path& members : paths) {
    if (members.empty()) throw invalid_solution("a path is empty");
    for (const vertex v : members) is_covered[v] = true;
  }
  require_arcs(dag, paths);
  for (const vertex v : dag.vertices()) {
    if (!is_covered[v]) throw invalid_solution("vertex {} is in no path", {v});
  }
}

template <class Weight>
bool kernels<Weight>::is_antichain(const arc_stream& arcs, const std::vector<vertex>& members) {
  const adjacency dag = structure_of(arcs);
  std::vector<bool> is_reached(dag.vertex_count());
  std::vector<vertex> queue = members;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const vertex v : dag.neighbours(queue[next])) {
      if (!is_reached[v]) queue.push_back(v);
      is_reached[v] = true;
    }
  }
  for (const vertex v : members) {
    if (is_reached[v]) return false;
    is_reached[v] = true;  // This catches a vertex that is listed twice.
  }
  return true;
}

}  // namespace graphopt::detail::cover

#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/path_cover/detail/dag_order.hpp>
#include <graphopt/path_cover/detail/kernels/checks.hpp>
#include <graphopt/path_cover/detail/solver.hpp>

namespace graphopt::detail::cover {

/// Returns the fewest paths if a largest matching of successors is sure to close no cycle, as the
/// graph is a DAG. It needs none of the structure that the search builds.
template <class Weight>
std::optional<cover_outcome<Weight>> count_paths_of_dag(const arc_stream& arcs,
                                                        const search_options& options) {
  if (!arcs.is_directed()) return std::nullopt;
  budget limits(options, arcs.context());
  const adjacency graph = unsorted_adjacency(arcs.vertex_count(), arc_lister(arcs));
  std::vector<vertex> entries;
  std::vector<vertex> order = order_before_cycles(graph, entries);
  if (order.size() < graph.vertex_count()) return std::nullopt;
  successor_matching matching(graph);
  pacer pace = pacer::deaf_for(proof_tuning::first_matching_passes * sweep_work(graph), limits);
  const bool is_largest = matching.maximise(std::move(order), pace);
  path_list paths = paths_along(matching.next());
  const auto count = static_cast<Weight>(paths.size());
  const Weight bound = is_largest ? count : 1;
  limits.report(count, bound);
  return conclude(goal::minimise, std::move(paths), count, bound,
                  {{"iterations", 0}, {"nodes", 0}});
}

template <class Weight>
auto kernels<Weight>::search(const arc_stream& arcs, rating_list ratings,
                             const search_options& options, proof_effort effort,
                             const path_list* start) -> outcome {
  if (!ratings && start == nullptr) {
    if (auto found = count_paths_of_dag<Weight>(arcs, options)) return *std::move(found);
  }
  return solve_cover(arcs, std::move(ratings), options, [&](const auto& instance, budget& limits) {
    if (start == nullptr) return solve(instance, {}, effort, limits);
    require_path_cover(instance.graph, *start);
    return solve(instance, *start, effort, limits);
  });
}

}  // namespace graphopt::detail::cover

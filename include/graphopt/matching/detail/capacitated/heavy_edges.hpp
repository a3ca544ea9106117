#pragma once

// In a dense graph with small capacities, the edges that are among the heaviest at one of their
// ends mostly hold an optimum. The b-matching is solved on those, and is one of the whole graph if
// its duals cover the other edges. The whole graph is then only read, and never copied.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/matching/detail/capacitated/b_matching_in_mode.hpp>

namespace graphopt::detail::match {

struct heavy_edge_tuning {
  /// A vertex keeps `edges_per_unit` edges for each unit of its capacity, and `spare_edges` more.
  static constexpr size_threshold<std::size_t> edges_per_unit = 2;
  static constexpr size_threshold<std::size_t> spare_edges = 4;
  /// No vertex may keep more, as each that it admits is sorted into those that it has.
  static constexpr std::size_t most_edges_at_a_vertex = 100;
  /// The heavy edges are worth the risk of solving twice if the whole graph has `least_saving`
  /// times as many.
  static constexpr size_threshold<std::size_t> least_saving = 4;
  /// Each further attempt adds the edges that the one before has left uncovered.
  static constexpr int attempts = 3;
};

/// Returns the least signed weight that each vertex keeps, or nothing if they would keep too many.
template <class Weight>
std::optional<std::vector<Weight>> heavy_floors(const edge_stream<Weight>& edges,
                                                const weight_survey<Weight>& survey,
                                                const std::vector<vertex>& capacities) {
  using tuning = heavy_edge_tuning;
  std::vector<std::size_t> row_starts{0};
  for (const vertex capacity : capacities) {
    const std::size_t quota = tuning::edges_per_unit * capacity + tuning::spare_edges;
    row_starts.push_back(row_starts.back() + quota);
    if (quota > tuning::most_edges_at_a_vertex ||
        row_starts.back() * tuning::least_saving > survey.edge_count)
      return std::nullopt;
  }
  // Each row holds the greatest weights so far, in rising order.
  std::vector<Weight> rows(row_starts.back(), -unbounded<Weight>);
  std::vector<Weight> floors(capacities.size(), -unbounded<Weight>);
  const auto admit = [&](vertex v, Weight weight) {
    std::size_t place = row_starts[v];
    for (; place + 1 < row_starts[v + 1] && rows[place + 1] < weight; ++place)
      rows[place] = rows[place + 1];
    rows[place] = weight;
    floors[v] = rows[row_starts[v]];
  };
  edges.for_each_edge([&](vertex u, vertex v, Weight weight) {
    weight *= survey.sign;
    if (weight > floors[u]) admit(u, weight);
    if (weight > floors[v]) admit(v, weight);
  });
  return floors;
}

/// Returns an optimum of all `edges`, if a few attempts on the heavy ones find it.
template <class Weight>
std::optional<b_outcome<Weight>> solve_on_heavy_edges(const edge_stream<Weight>& edges,
                                                      const weight_survey<Weight>& survey,
                                                      const std::vector<vertex>& capacities,
                                                      matching_mode mode, budget& limits) {
  using tuning = heavy_edge_tuning;
  const auto floors = heavy_floors(edges, survey, capacities);
  if (!floors) return std::nullopt;
  std::vector<weighted_edge<Weight>> listed;
  edges.for_each_edge([&, &floor = *floors](vertex u, vertex v, Weight weight) {
    if (survey.sign * weight >= std::min(floor[u], floor[v])) listed.push_back({u, v, weight});
  });
  for (int attempt = 0; attempt < tuning::attempts && !limits.spent() &&
                        listed.size() * tuning::least_saving <= survey.edge_count;
       ++attempt) {
    const auto rule = minimises(mode) ? parallel_edges::lightest : parallel_edges::heaviest;
    const compact_graph<Weight> graph = compress(edges.vertex_count(), listed, rule);
    if (auto outcome = b_matching_in_mode(graph, survey, capacities, mode)
                           .solve_as_part_of(edges, listed, limits))
      return outcome;
  }
  return std::nullopt;
}

}  // namespace graphopt::detail::match

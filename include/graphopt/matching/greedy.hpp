#pragma once

#include <algorithm>

#include <graphopt/core/options.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/classic/edge_scan.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {
namespace detail::match {

template <class Weight>
result<mates, Weight> match_greedily(const compact_graph<Weight>& graph) {
  edge_scan<Weight> scan(graph.vertex_count());
  for (const auto& edge : positive_edges(graph)) scan.offer(edge);
  const Weight weight = matching_weight(graph, scan.matching());
  return conclude(goal::maximise, scan.matching(), weight,
                  std::min(2 * weight, heaviest_edge_bound(graph)));
}

}  // namespace detail::match

/// Takes edges from the heaviest down, which gives at least half the optimum. It is one pass, and
/// runs to its end whatever the limits.
///
/// Throws: `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log m).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> greedy_matching(const Graph& graph, const WeightMap& weights,
                                                  const search_options& options = {}) {
  return detail::match::solve_matching(
      graph, weights, options,
      [](const auto& compact, auto& /*limits*/) { return detail::match::match_greedily(compact); });
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto greedy_matching(const Graph& graph, const search_options& options = {}) {
  return greedy_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

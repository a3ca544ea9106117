#pragma once

#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// Takes edges from the heaviest down, which gives at least half the optimum. It is one pass, and
/// runs to its end whatever the limits.
///
/// Throws: `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log m).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> greedy_matching(const Graph& graph, const WeightMap& weights,
                                                  const search_options& options = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(input.names(), kernels::greedy(input, options));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto greedy_matching(const Graph& graph, const search_options& options = {}) {
  return greedy_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/classic.hpp>
#endif

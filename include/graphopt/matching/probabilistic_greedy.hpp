#pragma once

#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `probabilistic_greedy_matching` takes beside the `search_options`.
struct probabilistic_greedy_parameters {
  /// It ranges from 0, which is a uniform shuffle, to 10^9, which is all but greedy.
  double exponent = 100;  // NOLINT(readability-magic-numbers): the field names it.
};

/// Draws edges with chances proportional to `weight ^ exponent` and takes each that fits, many
/// times over. An iteration is one order; with neither limit there are 1,000, or on a large
/// graph as many as hold 30 million edges in all.
///
/// Stats: as `randomized_matching`.
/// Throws: `invalid_option` for the exponent; `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log m) an iteration, and near O(m) on dense graphs.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> probabilistic_greedy_matching(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const probabilistic_greedy_parameters& parameters = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(
      input.names(), kernels::probabilistic_greedy(input, options, parameters.exponent));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto probabilistic_greedy_matching(const Graph& graph, const search_options& options = {},
                                   const probabilistic_greedy_parameters& parameters = {}) {
  return probabilistic_greedy_matching(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/classic.hpp>
#endif

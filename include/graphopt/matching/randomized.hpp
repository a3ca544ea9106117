#pragma once

#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// Shuffles the edges and takes each that fits, many times over. An iteration is one shuffle; with
/// neither limit there are 10,000. A repeated order is skipped, and a hopeless scan is abandoned.
///
/// Stats: `solutions_generated` (orders drawn), `solutions_tested` (those not skipped), and
/// `basic_operations` (tests of whether a vertex is matched).
/// Throws: `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m) an iteration.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> randomized_matching(const Graph& graph, const WeightMap& weights,
                                                      const search_options& options = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(input.names(), kernels::randomized(input, options));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto randomized_matching(const Graph& graph, const search_options& options = {}) {
  return randomized_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/classic.hpp>
#endif

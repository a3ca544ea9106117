#pragma once

#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// Tries every set of edges that is a matching. An iteration is one such set.
///
/// Stats: `solutions_tested`.
/// Throws: `too_large` above 40 edges of positive weight, unless a limit is given;
/// `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(m 2^m).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> exhaustive_matching(const Graph& graph, const WeightMap& weights,
                                                      const search_options& options = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(input.names(), kernels::exhaustive(input, options));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto exhaustive_matching(const Graph& graph, const search_options& options = {}) {
  return exhaustive_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/classic.hpp>
#endif

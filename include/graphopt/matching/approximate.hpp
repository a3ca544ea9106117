#pragma once

#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// At least half the optimum by guarantee, and mostly within 2% of it, with an upper bound: a few
/// rounds of an auction, then passes of short augmentations. An iteration is one pass. With neither
/// limit there is one, and they end early when one gains nothing. The guarantee holds even if the
/// search is stopped.
///
/// Preconditions: `weights` gives the same value each time, as the edges are read thrice.
/// Stats: `iterations`.
/// Throws: `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m), and as much for each pass.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> approximate_matching(const Graph& graph, const WeightMap& weights,
                                                       const search_options& options = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(input.names(), kernels::approximate(input, options));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto approximate_matching(const Graph& graph, const search_options& options = {}) {
  return approximate_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/approximate.hpp>
#endif

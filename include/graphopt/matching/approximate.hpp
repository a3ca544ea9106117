#pragma once

#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/matching/detail/approximation/match_approximately.hpp>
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
  detail::budget limits(options);
  const detail::numbering names(graph);
  const detail::edge_stream<edge_weight_of<Graph, WeightMap>> edges(graph, names, weights);
  return detail::match::in_descriptors(detail::match::match_approximately(edges, limits), names,
                                       limits);
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto approximate_matching(const Graph& graph, const search_options& options = {}) {
  return approximate_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

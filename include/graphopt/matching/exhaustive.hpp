#pragma once

#include <graphopt/matching/detail/classic/enumeration.hpp>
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
  return detail::match::solve_matching(graph, weights, options,
                                       [](const auto& compact, auto& limits) {
                                         return detail::match::match_exhaustively(compact, limits);
                                       });
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto exhaustive_matching(const Graph& graph, const search_options& options = {}) {
  return exhaustive_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

#pragma once

#include <utility>

#include <graphopt/matching/certificate.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `exact_matching` returns: a `result`, and the proof of it.
template <class Graph, class WeightMap>
struct certified_matching_result : matching_result<Graph, WeightMap> {
  /// The duals bound every matching. If the search ran to its end, `proves_optimal` accepts them.
  matching_certificate<edge_weight_of<Graph, WeightMap>> certificate;
};

/// The optimal matching and its dual solution, by Edmonds' blossom algorithm on one thread. Weights
/// may be zero or negative, and floating ones may differ by any factor: the search runs in
/// integers, and is repeated in wider ones if its rounding mattered. It counts no iterations.
///
/// If stopped it returns a matching and a true bound. In the modes that ask for the most pairs it
/// first completes that matching without regard to weight, which may overrun the time limit.
///
/// Preconditions: `weights` gives the same value each time, as the edges are read several times.
/// Stats: `blossoms` in the dual solution, and `pricing_rounds`.
/// Throws: `infeasible` if a perfect mode finds no perfect matching; `invalid_input` for NaN,
/// infinity or overflow, and under -ffast-math for weights below 2.1e-292.
/// Complexity: polynomial, and near O(m log n) on all families in the benchmark.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
certified_matching_result<Graph, WeightMap> exact_matching(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const matching_parameters& parameters = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  matching_certificate<edge_weight_of<Graph, WeightMap>> certificate;
  auto found = kernels::exact(input, options, parameters.mode, certificate);
  return {detail::match::in_descriptors(input.names(), std::move(found)), std::move(certificate)};
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto exact_matching(const Graph& graph, const search_options& options = {},
                    const matching_parameters& parameters = {}) {
  return exact_matching(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/exact.hpp>
#endif

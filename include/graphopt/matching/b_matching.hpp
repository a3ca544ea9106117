#pragma once

#include <concepts>
#include <cstdint>
#include <utility>

#include <graphopt/matching/b_certificate.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `b_matching` returns: a `result`, and the proof of it.
template <class Graph, class WeightMap>
struct b_matching_result : matching_result<Graph, WeightMap> {
  /// If the search ran to its end, `proves_optimal` accepts these duals.
  b_matching_certificate<edge_weight_of<Graph, WeightMap>> certificate;
};

/// The heaviest set of edges that holds each vertex at most as often as its capacity, or the best
/// in another `matching_mode`. A perfect mode fills every capacity exactly. Two vertices are paired
/// at most once, so of parallel edges the best counts. The graph need not be bipartite.
///
/// Weights and limits are treated as by `exact_matching`. It runs on one thread.
///
/// Stats: `blossoms` in the dual solution, and the `steps` of the search that found it.
/// Throws: `infeasible` if a perfect mode cannot fill every capacity; `invalid_input` for a
/// negative capacity, and for the weights that `exact_matching` refuses.
/// Complexity: polynomial time, and O(n + m) memory whatever the capacities.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities>
b_matching_result<Graph, WeightMap> b_matching(const Graph& graph, const WeightMap& weights,
                                               const Capacities& capacities,
                                               const search_options& options = {},
                                               const matching_parameters& parameters = {}) {
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  b_matching_certificate<edge_weight_of<Graph, WeightMap>> certificate;
  auto found = kernels::exact(input, detail::match::adapt_capacities(input.names(), capacities),
                              options, parameters.mode, certificate);
  return {detail::match::in_descriptors(input.names(), std::move(found)), std::move(certificate)};
}

/// Checks that `solution` is a b-matching of `graph`.
///
/// Throws: `invalid_solution`, naming a pair that is no edge or is listed twice, or a vertex that
/// is over its capacity; `invalid_input` for a negative capacity.
/// Complexity: O(n + m log n).
// As in `evaluate`, the solution's type rules an overload out before a map is tried.
template <undirected_graph Graph, class Capacities,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
  requires capacity_map<Capacities, Graph>
void validate(const Graph& graph, const Capacities& capacities, const matching<Vertex>& solution) {
  const detail::adapted_graph input(graph);
  detail::match::kernels<std::int64_t>::check(
      input, detail::match::adapt_capacities(input.names(), capacities),
      input.names().numbers(solution.pairs));
}

/// The weight of a b-matching.
///
/// Throws: as `validate`, and `invalid_solution` if a perfect mode finds a capacity unfilled;
/// `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities,
          std::same_as<vertex_of<Graph>> Vertex>
edge_weight_of<Graph, WeightMap> evaluate(const Graph& graph, const WeightMap& weights,
                                          const Capacities& capacities,
                                          const matching<Vertex>& solution,
                                          const matching_parameters& parameters = {}) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::kernels_for<Graph, WeightMap>::evaluate(
      input, detail::match::adapt_capacities(input.names(), capacities),
      input.names().numbers(solution.pairs), parameters.mode);
}

/// `b_matching`, but never worse than `start`, even if it is stopped. The search begins afresh.
///
/// Throws: as `evaluate` and `b_matching`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities,
          std::same_as<vertex_of<Graph>> Vertex>
matching_result<Graph, WeightMap> improve(const Graph& graph, const WeightMap& weights,
                                          const Capacities& capacities,
                                          const matching<Vertex>& start,
                                          const search_options& options = {},
                                          const matching_parameters& parameters = {}) {
  const auto weight = evaluate(graph, weights, capacities, start, parameters);
  return detail::match::better_of(
      start, weight, b_matching(graph, weights, capacities, options, parameters), parameters.mode);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/b_matching.hpp>
#endif

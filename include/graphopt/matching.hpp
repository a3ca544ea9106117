#pragma once

#include <concepts>

#include <graphopt/matching/exact.hpp>

namespace graphopt {

/// The heaviest set of edges that share no vertex, or the best in another `matching_mode`.
/// It finds the optimum of `exact_matching`: see there for errors and complexity. As it needs no
/// certificate, it is quicker on dense bipartite graphs, which it copies into a matrix for
/// `assignment`, and beside huge weights.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> max_weight_matching(const Graph& graph, const WeightMap& weights,
                                                      const search_options& options = {},
                                                      const matching_parameters& parameters = {}) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(
      input.names(),
      detail::match::kernels_for<Graph, WeightMap>::best(input, options, parameters.mode));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto max_weight_matching(const Graph& graph, const search_options& options = {},
                         const matching_parameters& parameters = {}) {
  return max_weight_matching(graph, default_weights(graph), options, parameters);
}

/// `max_weight_matching`, but never worse than `start`, even if it is stopped. A matching without
/// its duals is no help to the search, so that begins afresh.
///
/// Throws: as `evaluate` and `exact_matching`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
matching_result<Graph, WeightMap> improve(const Graph& graph, const WeightMap& weights,
                                          const matching<Vertex>& start,
                                          const search_options& options = {},
                                          const matching_parameters& parameters = {}) {
  const auto weight = evaluate(graph, weights, start, parameters);
  return detail::match::better_of(
      start, weight, max_weight_matching(graph, weights, options, parameters), parameters.mode);
}

/// The same with `default_weights`.
template <undirected_graph Graph, std::same_as<vertex_of<Graph>> Vertex>
auto improve(const Graph& graph, const matching<Vertex>& start, const search_options& options = {},
             const matching_parameters& parameters = {}) {
  return improve(graph, default_weights(graph), start, options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/best.hpp>
#endif

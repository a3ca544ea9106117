#pragma once

#include <graphopt/routing_tree/campos.hpp>
#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// A tree of least mean distance that each vertex is in or next to. It is
/// `local_search_routing_tree`, with a fifth of the time for `exact_routing_tree`. Without a
/// limit it ends once the search has settled and no proof is coming; for a tighter bound, give a
/// time limit. See those two for iterations, stats and complexity.
///
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<dominating, Graph, WeightMap> dominating_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<dominating, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<dominating>(
      input.names(), kernels::search(input, options, proof_effort::affordable));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto dominating_routing_tree(const Graph& graph, const search_options& options = {}) {
  return dominating_routing_tree(graph, default_weights(graph), options);
}

/// A spanning tree with the least sum of distances. Otherwise as `dominating_routing_tree`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
routing_result<spanning, Graph, WeightMap> spanning_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<spanning, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<spanning>(
      input.names(), kernels::search(input, options, proof_effort::affordable));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto spanning_routing_tree(const Graph& graph, const search_options& options = {}) {
  return spanning_routing_tree(graph, default_weights(graph), options);
}

/// The search of the two above from `start`, under its objective, and never worse than that.
///
/// Throws: as `evaluate`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, routing_objective Objective>
routing_result<Objective, Graph, WeightMap> improve(
    const Graph& graph, const WeightMap& weights,
    const routing_tree<vertex_of<Graph>, Objective>& start, const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  const auto tree = detail::routing::numbered(input.names(), start);
  return detail::routing::in_descriptors<Objective>(input.names(),
                                                    kernels::improve(input, options, tree));
}

/// The same with `default_weights`.
template <undirected_graph Graph, routing_objective Objective>
auto improve(const Graph& graph, const routing_tree<vertex_of<Graph>, Objective>& start,
             const search_options& options = {}) {
  return improve(graph, default_weights(graph), start, options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/search.hpp>
#endif

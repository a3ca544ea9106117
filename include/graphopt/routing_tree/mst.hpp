#pragma once

#include <graphopt/routing_tree/detail/classic/pruned_mst.hpp>
#include <graphopt/routing_tree/post_processing.hpp>

namespace graphopt {

/// A minimum spanning tree. For the dominating objective, the better of its two prunings. It counts
/// no iterations.
///
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow.
/// Complexity: O(m log n), and that of `prune_leaves`.
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> mst_routing_tree(const Graph& graph,
                                                             const WeightMap& weights,
                                                             const search_options& options = {}) {
  return detail::routing::solve_routing<Objective>(
      graph, weights, options,
      detail::routing::prune_minimum_tree<edge_weight_of<Graph, WeightMap>>);
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto mst_routing_tree(const Graph& graph, const search_options& options = {}) {
  return mst_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

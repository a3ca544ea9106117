#pragma once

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
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(input.names(), kernels::mst(input, options));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto mst_routing_tree(const Graph& graph, const search_options& options = {}) {
  return mst_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

#pragma once

#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// The best shortest-path tree over all roots: for the spanning objective at most twice the
/// optimum, with the sum of all distances as its bound. A dominating tree stops growing when it
/// dominates. An iteration is one root.
///
/// Stats: `iterations`.
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow.
/// Complexity: O(n m log n).
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> wong_routing_tree(const Graph& graph,
                                                              const WeightMap& weights,
                                                              const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(input.names(), kernels::wong(input, options));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto wong_routing_tree(const Graph& graph, const search_options& options = {}) {
  return wong_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

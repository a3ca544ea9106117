#pragma once

#include <graphopt/routing_tree/detail/classic/shortest_path_trees.hpp>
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
  return detail::routing::solve_routing<Objective>(
      graph, weights, options, [](const auto& instance, auto& limits) {
        return detail::routing::best_shortest_path_tree(instance, limits);
      });
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto wong_routing_tree(const Graph& graph, const search_options& options = {}) {
  return wong_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

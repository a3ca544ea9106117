#pragma once

#include <graphopt/routing_tree/campos.hpp>
#include <graphopt/routing_tree/detail/solver.hpp>
#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// Branch and bound on one thread. A local search gets a tenth of the time, to keep the incumbent
/// good. If stopped, it returns the best tree and the bound at the root. A spanning tree is solved
/// in each block apart. A block, or for a dominating tree a graph, of more than 128 vertices gets
/// `local_search_routing_tree` instead. `iterations` limits the nodes, and the runs of that search.
///
/// Stats: `nodes`, and `iterations` of the local search.
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow.
/// Complexity: exponential, with O(n^3) for a node.
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> exact_routing_tree(const Graph& graph,
                                                               const WeightMap& weights,
                                                               const search_options& options = {}) {
  return detail::routing::solve_routing<Objective>(
      graph, weights, options, [](const auto& instance, auto& limits) {
        return detail::routing::solve(instance, {}, detail::proof_effort::full, limits);
      });
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto exact_routing_tree(const Graph& graph, const search_options& options = {}) {
  return exact_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

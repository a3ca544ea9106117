#pragma once

#include <graphopt/routing_tree/campos.hpp>
#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// Anytime search: simulated annealing over edge exchanges, hub moves, and leaves and branches that
/// come and go, from varied starts. An iteration is one run on each thread, for a spanning tree in
/// each block that is not proved; 0 gives a plain local optimum. With neither limit they end
/// once they gain little, or after about a second. A large graph then gets only the descent.
///
/// Stats: `iterations`.
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow.
/// Complexity: O(depth) for a move. Memory is O(n + m), and O(n) more for each thread. The bound on
/// a block of up to 1,200 vertices takes O(n^2).
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> local_search_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {}) {
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(
      input.names(), kernels::search(input, options, proof_effort::none));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto local_search_routing_tree(const Graph& graph, const search_options& options = {}) {
  return local_search_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/search.hpp>
#endif

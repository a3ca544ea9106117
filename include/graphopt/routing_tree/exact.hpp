#pragma once

#include <graphopt/routing_tree/campos.hpp>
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
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(
      input.names(), kernels::search(input, options, proof_effort::full));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto exact_routing_tree(const Graph& graph, const search_options& options = {}) {
  return exact_routing_tree<Objective>(graph, default_weights(graph), options);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/search.hpp>
#endif

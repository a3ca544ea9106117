#pragma once

#include <graphopt/routing_tree/campos_parameters.hpp>
#include <graphopt/routing_tree/solution.hpp>

namespace graphopt {

/// Grows a tree as Prim does, from a well-connected root and with a pull towards it, until the tree
/// is a solution. It is one pass, and runs to its end whatever the limits.
///
/// Throws: `infeasible` for a disconnected graph; `invalid_input` for a negative weight, NaN,
/// infinity or overflow; `invalid_option` for a constant that is not finite.
/// Complexity: O(m log n).
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> campos_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const campos_parameters& parameters = {}) {
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(input.names(),
                                                    kernels::campos(input, options, parameters));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto campos_routing_tree(const Graph& graph, const search_options& options = {},
                         const campos_parameters& parameters = {}) {
  return campos_routing_tree<Objective>(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

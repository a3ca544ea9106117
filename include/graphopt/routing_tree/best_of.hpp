#pragma once

#include <graphopt/routing_tree/campos.hpp>
#include <graphopt/routing_tree/dominating_set.hpp>
#include <graphopt/routing_tree/greedy_add.hpp>
#include <graphopt/routing_tree/middle_expansion.hpp>
#include <graphopt/routing_tree/mst.hpp>
#include <graphopt/routing_tree/post_processing.hpp>

namespace graphopt {

/// The best of the five constructions, each after node expansion and both prunings. For the
/// spanning objective, the best of `campos`, `mst` and `greedy_add`. It counts no iterations.
///
/// Throws: as `campos_routing_tree`.
/// Complexity: that of `greedy_add_routing_tree`.
template <routing_objective Objective = dominating, undirected_graph Graph,
          edge_weight_map<Graph> WeightMap>
routing_result<Objective, Graph, WeightMap> best_of_routing_tree(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const campos_parameters& parameters = {}) {
  using kernels = detail::routing::kernels_for<Objective, Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::routing::in_descriptors<Objective>(input.names(),
                                                    kernels::best_of(input, options, parameters));
}

/// The same with `default_weights`.
template <routing_objective Objective = dominating, undirected_graph Graph>
auto best_of_routing_tree(const Graph& graph, const search_options& options = {},
                          const campos_parameters& parameters = {}) {
  return best_of_routing_tree<Objective>(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#endif

#pragma once

#include <graphopt/routing_tree/detail/classic/best_of.hpp>
#include <graphopt/routing_tree/detail/classic/campos.hpp>
#include <graphopt/routing_tree/detail/classic/dominating_set.hpp>
#include <graphopt/routing_tree/detail/classic/greedy_addition.hpp>
#include <graphopt/routing_tree/detail/classic/leaf_changes.hpp>
#include <graphopt/routing_tree/detail/classic/middle_expansion.hpp>
#include <graphopt/routing_tree/detail/classic/pruned_mst.hpp>
#include <graphopt/routing_tree/detail/classic/shortest_path_trees.hpp>
#include <graphopt/routing_tree/detail/kernels/checks.hpp>

namespace graphopt::detail::routing {

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::campos(const stream& edges, const search_options& options,
                                       const campos_parameters& parameters) -> outcome {
  return solve_routing<Spanning>(edges, options, [&](const auto& instance, budget& /*limits*/) {
    return grow_by_campos(instance, parameters);
  });
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::greedy_add(const stream& edges, const search_options& options,
                                           const campos_parameters& parameters) -> outcome {
  return solve_routing<Spanning>(edges, options, [&](const auto& instance, budget& limits) {
    return add_greedily(instance, parameters, limits);
  });
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::middle_expansion(const stream& edges, const search_options& options,
                                                 const campos_parameters& parameters) -> outcome {
  return solve_routing<Spanning>(edges, options, [&](const auto& instance, budget& /*limits*/) {
    return expand_from_middle(instance, parameters);
  });
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::best_of(const stream& edges, const search_options& options,
                                        const campos_parameters& parameters) -> outcome {
  return solve_routing<Spanning>(edges, options, [&](const auto& instance, budget& limits) {
    return best_of_constructions(instance, parameters, limits);
  });
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::dominating_set(const stream& edges, const search_options& options)
    -> outcome {
  return solve_routing<Spanning>(edges, options, [](const auto& instance, budget& /*limits*/) {
    return connect_dominating_set(instance);
  });
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::mst(const stream& edges, const search_options& options) -> outcome {
  return solve_routing<Spanning>(edges, options, prune_minimum_tree<Weight>);
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::wong(const stream& edges, const search_options& options)
    -> outcome {
  return solve_routing<Spanning>(edges, options, best_shortest_path_tree<Weight>);
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::expand_nodes(const stream& edges, const search_options& options,
                                             const listed_tree& start) -> outcome {
  return solve_routing_from<Spanning>(edges, options, start, add_helpful_leaves<Weight>);
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::prune_leaves(const stream& edges, const search_options& options,
                                             const listed_tree& start) -> outcome {
  return solve_routing_from<Spanning>(edges, options, start, drop_costly_leaves<Weight>);
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::prune_and_regrow(const stream& edges, const search_options& options,
                                                 const listed_tree& start) -> outcome {
  return solve_routing_from<Spanning>(edges, options, start, drop_and_restore_leaves<Weight>);
}

}  // namespace graphopt::detail::routing

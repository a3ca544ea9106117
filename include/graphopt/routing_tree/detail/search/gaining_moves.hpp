#pragma once

#include <cstddef>
#include <vector>

#include <graphopt/routing_tree/detail/movable_tree.hpp>
#include <graphopt/routing_tree/detail/search/edge_exchange.hpp>

namespace graphopt::detail::routing {

/// The moves that would lower the cost of a tree, each if it were the only one. Finding them only
/// reads the tree, so threads can share that, which is most of a descent.
template <class Weight>
struct gaining_moves {
  std::vector<weighted_edge<Weight>>
      edges;                   ///< Each adds a leaf, or takes the place of a tree edge.
  std::vector<vertex> leaves;  ///< These could be removed.
  std::size_t steps = 0;

  /// Adds the moves at the member `u`. `safe_length` is that of the instance.
  void find_at(vertex u, const movable_tree<Weight>& tree, const routing_instance<Weight>& instance,
               Weight safe_length) {
    const tree_cost<Weight> now = tree.cost();
    for (const arc_index arc : instance.graph.arcs(u)) {
      const weighted_edge<Weight> edge{u, instance.graph.head(arc), instance.graph.weight(arc)};
      ++steps;
      if (!tree.contains(edge.target)) {
        if (tree.cost_with(edge, steps).is_below(now)) edges.push_back(edge);
      } else if (u < edge.target && tree.parent(u) != edge.target &&
                 tree.parent(edge.target) != u) {
        const edge_exchange<Weight> exchange(tree, edge, safe_length);
        steps += 2 * exchange.length();
        if (exchange.is_possible() && exchange.change() < 0) edges.push_back(edge);
      }
    }
    if (!instance.spanning && tree.is_spare_leaf(u) && tree.cost_without(u, steps).is_below(now))
      leaves.push_back(u);
  }
};

}  // namespace graphopt::detail::routing

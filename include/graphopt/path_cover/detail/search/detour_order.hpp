#pragma once

#include <algorithm>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/path_cover/detail/instance.hpp>
#include <graphopt/path_cover/detail/search/tuning.hpp>

namespace graphopt::detail::cover {

/// Returns a random order of vertices in which the path `main` goes forward, and so do many of its
/// detours, which leave it and come back to a later vertex of it. The heaviest path that follows
/// the order is therefore no lighter than `main`.
///
/// After a vertex of the path come the new vertices that a depth-first search from it finds off the
/// path. They are in reverse postorder, in which only an arc that closes a cycle goes backward.
inline std::vector<vertex> detour_order(const adjacency& graph, const path& main,
                                        random_source& random, pacer& pace) {
  struct visit {
    vertex at = no_vertex;
    vertex first = 0;  ///< The scan of its successors starts here, and wraps around.
    vertex tried = 0;
  };
  std::vector<bool> is_placed(graph.vertex_count());
  for (const vertex v : main) is_placed[v] = true;
  std::vector<vertex> order;
  std::vector<visit> stack;
  const auto enter = [&](vertex v) {
    is_placed[v] = true;
    stack.push_back({v, random.below(graph.degree(v) + 1)});
    pace.spent(search_tuning::steps_per_detour_vertex + graph.degree(v));
  };
  for (const vertex root : main) {
    if (random.chance(search_tuning::detour_skip_chance)) {
      order.push_back(root);
      continue;
    }
    const auto start = std::ssize(order);
    for (enter(root); !stack.empty();) {
      visit& top = stack.back();
      const auto successors = graph.neighbours(top.at);
      if (top.tried == successors.size()) {
        order.push_back(top.at);
        stack.pop_back();
      } else if (const vertex next = successors[(top.first + top.tried++) % successors.size()];
                 !is_placed[next]) {
        enter(next);
      }
    }
    std::reverse(order.begin() + start, order.end());
  }
  return order;
}

}  // namespace graphopt::detail::cover

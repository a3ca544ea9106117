#pragma once

#include <cstddef>
#include <vector>

#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// Returns the best cover of a few vertices, by dynamic programming over their subsets, in
/// O(2^n m) time.
inline path_list best_cover_by_subsets(const cost_network& network) {
  // For each set, there is a state for each vertex at which an open path has arrived, and one more
  // in which all paths have ended.
  struct state {
    cover_value value{no_vertex, barred};
    std::size_t before = 0;
  };
  const vertex closed = network.size();
  const std::size_t new_path = network.counts_first ? 1 : 0;
  const auto index_of = [&](std::size_t set, vertex last) { return set * (closed + 1) + last; };
  const std::size_t all = (std::size_t{1} << closed) - 1;
  std::vector<state> states(index_of(all, closed) + 1);
  states[closed].value = {};
  for (std::size_t set = 0; set <= all; ++set) {
    for (const vertex last : indices(closed + 1)) {
      const cover_value value = states[index_of(set, last)].value;
      if (value.cost == barred) continue;
      const auto offer = [&](std::size_t to, std::size_t paths, double cost) {
        const cover_value reached{value.paths + paths, value.cost + cost};
        if (reached < states[to].value) states[to] = {reached, index_of(set, last)};
      };
      if (last != closed) {
        offer(index_of(set, closed), 0, network.terminal[forward][last]);
        for (const arc_index arc : network.arcs[forward].arcs(last)) {
          const vertex v = network.arcs[forward].head(arc);
          if ((set >> v) % 2 == 0)
            offer(index_of(set | std::size_t{1} << v, v), 0, network.arcs[forward].weight(arc));
        }
        continue;
      }
      for (const vertex v : indices(closed)) {
        if ((set >> v) % 2 == 1) continue;
        offer(index_of(set | std::size_t{1} << v, v), new_path, network.terminal[backward][v]);
        offer(index_of(set | std::size_t{1} << v, closed), new_path, network.cost_alone(v));
      }
    }
  }
  std::vector<vertex> next(closed, no_vertex);
  for (std::size_t at = index_of(all, closed); at != closed; at = states[at].before) {
    const auto head = static_cast<vertex>(at % (closed + 1));
    const auto tail = static_cast<vertex>(states[at].before % (closed + 1));
    if (head != closed && tail != closed) next[tail] = head;
  }
  return paths_along(next);
}

}  // namespace graphopt::detail::cover

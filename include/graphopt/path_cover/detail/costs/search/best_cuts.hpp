#pragma once

#include <cstddef>
#include <vector>

#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// Returns the cheapest cover that uses no other arcs than `paths`, by dynamic programming along
/// each. It can leave out a whole stretch where no single vertex would pay to go.
inline path_list with_best_cuts(const cost_network& network, const path_list& paths) {
  path_list pieces;
  std::vector<std::size_t> piece_start;
  for (const path& members : paths) {
    // The least costs of the vertices so far, if their last piece has ended and if it goes on.
    double ended = 0;
    double going_on = barred;
    std::size_t open_start = 0;
    piece_start.clear();
    for (std::size_t i = 0; i < members.size(); ++i) {
      const vertex v = members[i];
      if (i > 0) going_on += network.cost(members[i - 1], v);
      const double alone = ended + network.cost_alone(v);
      const double as_last = going_on + network.terminal[forward][v];
      piece_start.push_back(as_last <= alone ? open_start : i);
      if (const double anew = ended + network.terminal[backward][v]; anew < going_on) {
        going_on = anew;
        open_start = i;
      }
      ended = as_last <= alone ? as_last : alone;
    }
    for (std::size_t end = members.size(); end > 0; end = piece_start[end - 1])
      pieces.emplace_back(members.data() + piece_start[end - 1], members.data() + end);
  }
  return pieces;
}

}  // namespace graphopt::detail::cover

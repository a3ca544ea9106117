#pragma once

#include <algorithm>
#include <vector>

#include <graphopt/core/weight.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail::cover {

/// Returns for each vertex the most vertices on a walk through it whose `costs` add up to at most
/// `allowance`, or its entry in `reach` if that is less. No cost is negative. It takes O(k (n + m))
/// for walks of up to k vertices.
inline std::vector<vertex> longest_affordable_walks(const adjacency& graph,
                                                    const std::vector<double>& costs,
                                                    double allowance, std::vector<vertex> reach,
                                                    pacer& pace) {
  const vertex most = *std::max_element(reach.begin(), reach.end());
  // Row k holds the least cost of k vertices that lead up to each vertex, or on from it.
  std::vector<std::vector<double>> before{std::vector<double>(costs.size())};
  std::vector<std::vector<double>> after = before;
  for (bool has_grown = true; has_grown && before.size() < most;) {
    has_grown = false;
    std::vector<double> to(costs.size(), unbounded<double>);
    std::vector<double> from = to;
    for (const vertex u : graph.vertices()) {
      for (const vertex v : graph.neighbours(u)) {
        to[v] = std::min(to[v], before.back()[u] + costs[u]);
        from[u] = std::min(from[u], after.back()[v] + costs[v]);
      }
      has_grown = has_grown || from[u] + costs[u] <= allowance;
    }
    before.push_back(std::move(to));
    after.push_back(std::move(from));
    pace.spent(graph.arc_count() + graph.vertex_count());
  }
  for (const vertex v : graph.vertices()) {
    vertex longest = 0;
    auto behind = static_cast<vertex>(after.size());
    for (const vertex ahead : indices(before.size())) {
      while (behind > 0 && before[ahead][v] + costs[v] + after[behind - 1][v] > allowance) --behind;
      if (behind > 0) longest = std::max(longest, ahead + behind);
    }
    reach[v] = std::min(reach[v], longest);
  }
  return reach;
}

}  // namespace graphopt::detail::cover

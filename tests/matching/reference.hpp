#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching/mode.hpp>

inline constexpr auto modes = [] {
  using enum graphopt::matching_mode;
  return std::array{max_weight, max_cardinality, max_perfect, min_perfect, min_cost};
}();

constexpr bool is_cost(graphopt::matching_mode mode) {
  return mode == graphopt::matching_mode::min_perfect || mode == graphopt::matching_mode::min_cost;
}

/// The greatest weight of a matching for each number of pairs that there can be, by trying all.
template <class Weight>
std::vector<Weight> best_by_pairs(const graphopt::edge_list_graph<Weight>& graph, Weight sign = 1) {
  std::vector<std::optional<Weight>> covering(std::size_t{1} << graph.vertex_count());
  covering[0] = 0;
  std::vector<Weight> best;
  for (unsigned set = 0; set < covering.size(); ++set) {
    const auto weight = covering[set];
    if (!weight) continue;
    const auto pairs = static_cast<std::size_t>(std::popcount(set) / 2);
    if (pairs == best.size()) best.push_back(*weight);
    best[pairs] = std::max(best[pairs], *weight);
    for (const auto& [u, v, w] : graph.edge_list()) {
      const unsigned ends = (1U << u) | (1U << v);
      if ((set & ends) == 0)
        covering[set | ends] = std::max(covering[set | ends], std::optional(*weight + sign * w));
    }
  }
  return best;
}

template <class Weight>
Weight heaviest_matching(const graphopt::edge_list_graph<Weight>& graph) {
  const auto best = best_by_pairs(graph);
  return *std::max_element(best.begin(), best.end());
}

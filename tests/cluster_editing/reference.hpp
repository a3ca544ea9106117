#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/kernels/cost.hpp>
#include <graphopt/cluster_editing/detail/kernels/modularity.hpp>
#include <graphopt/cluster_editing/solution.hpp>
#include <graphopt/core/edge_list_graph.hpp>

#include "support/small_graphs.hpp"

/// The least cost over all partitions, by subsets. `weight(u, v)` is negative for a pair that
/// repels.
template <class PairWeight>
double least_editing_cost(std::uint32_t n, PairWeight weight) {
  double all_cut = 0;
  std::vector<double> inside(std::size_t{1} << n);
  std::vector<double> best(inside.size());
  for (unsigned set = 1; set < inside.size(); ++set) {
    const auto u = static_cast<std::uint32_t>(std::countr_zero(set));
    const unsigned others = set & (set - 1);
    inside[set] = inside[others];
    for (std::uint32_t v = u + 1; v < n; ++v)
      inside[set] += (set >> v & 1U) != 0 ? static_cast<double>(weight(u, v)) : 0;
    if (std::popcount(set) == 2) all_cut += std::max(inside[set], 0.0);
    best[set] = inside[set];
    for (unsigned rest = others; rest != 0; rest = (rest - 1) & others)
      best[set] = std::max(best[set], inside[set ^ rest] + best[rest]);
  }
  return all_cut - best.back();
}

template <class Weight>
auto instance_of(const graphopt::edge_list_graph<Weight>& graph, double cost) {
  return graphopt::detail::editing::instance_for_editing(
      graphopt::detail::adapted_graph(graph, graph.weights()), cost);
}

template <class Weight>
struct editing_case {
  graphopt::edge_list_graph<Weight> graph;
  double non_edge_cost = 1;

  /// By turns unweighted, weighted, signed, and signed with a cost; with zeros and ties.
  explicit editing_case(std::uint64_t seed, std::uint32_t max_vertices = 9)
      : non_edge_cost(seed % 4 == 2 ? 0 : 1) {
    const auto kind = seed % 4;
    const int least = std::array{1, 0, -3, -3}[kind];
    graph = support::small_graph<Weight>(seed, {max_vertices, least, kind == 0 ? 1 : 4});
    if (!std::is_integral_v<Weight>) non_edge_cost /= 10;
  }

  [[nodiscard]] double optimum() const {
    const std::uint32_t n = graph.vertex_count();
    std::vector<double> weights(std::size_t{n} * n, -non_edge_cost);
    for (const auto& [u, v, weight] : graph.edge_list())
      weights[u * n + v] = static_cast<double>(weight);
    return least_editing_cost(n,
                              [&](std::uint32_t u, std::uint32_t v) { return weights[u * n + v]; });
  }
};

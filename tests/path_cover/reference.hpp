#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/path_cover/detail/kernels/checks.hpp>
#include <graphopt/path_cover/solution.hpp>

/// Both optima: lists the vertex sets of all paths by walking, then tries every partition into
/// them.
struct cover_optima {
  double team_score = 0;
  int paths = 0;

  template <class Weight, class Direction, class Rating>
  cover_optima(const graphopt::edge_list_graph<Weight, Direction>& graph,
               const std::vector<Rating>& ratings) {
    const std::uint32_t n = graph.vertex_count();
    std::vector<unsigned> ends(std::size_t{1} << n);
    for (std::uint32_t v = 0; v < n; ++v) ends[1U << v] = 1U << v;
    std::vector<double> own(ends.size());
    std::vector<double> best(ends.size());
    std::vector<int> fewest(ends.size());
    for (unsigned set = 1; set < ends.size(); ++set) {
      const auto step = [&](std::uint32_t u, std::uint32_t v) {
        if ((ends[set] >> u & 1U) != 0 && (set >> v & 1U) == 0) ends[set | 1U << v] |= 1U << v;
      };
      for (const auto& [u, v, weight] : graph.edge_list()) {
        step(u, v);
        if (std::is_same_v<Direction, boost::undirectedS>) step(v, u);
      }
      own[set] = own[set & (set - 1)] + static_cast<double>(ratings[std::countr_zero(set)]);
      fewest[set] = 99;
      for (unsigned part = set; part != 0; part = (part - 1) & set) {
        if (ends[part] == 0) continue;
        best[set] = std::max(best[set], std::popcount(part) * own[part] + best[set ^ part]);
        fewest[set] = std::min(fewest[set], 1 + fewest[set ^ part]);
      }
    }
    team_score = best.back();
    paths = fewest.back();
  }
};

/// A tree with a few more edges: connected, and seldom with a path through all.
template <class Direction>
graphopt::edge_list_graph<int, Direction> sparse_graph(std::uint64_t seed,
                                                       std::uint32_t max_vertices,
                                                       bool is_tree = false) {
  graphopt::detail::random_source random(seed);
  const std::uint32_t n = random.between(2U, max_vertices);
  graphopt::edge_list_graph<int, Direction> graph(n);
  for (std::uint32_t v = 1; v < n; ++v) {
    const std::uint32_t parent = random.below(v);
    const std::uint32_t way = random.below(5);
    if (way < 3) graph.add_edge(parent, v);
    if (way > 1) graph.add_edge(v, parent);
  }
  for (std::uint32_t extra = is_tree ? 0 : random.below(n + 1); extra > 0; --extra) {
    const std::uint32_t tail = random.below(n);
    graph.add_edge(tail, random.below(n));
  }
  return graph;
}

/// With zeros and ties, in tenths for a floating type.
template <class Rating>
std::vector<Rating> random_ratings(std::uint64_t seed, std::uint32_t count) {
  graphopt::detail::random_source random(seed, 1);
  std::vector<Rating> ratings(count);
  for (Rating& rating : ratings)
    rating = static_cast<Rating>(random.below(seed % 2 == 0 ? 3 : 50)) /
             (std::is_integral_v<Rating> ? 1 : 10);
  return ratings;
}

template <class Graph, class Ratings>
auto cover_instance_of(const Graph& graph, const Ratings& ratings) {
  using namespace graphopt::detail;
  const adapted_graph input(graph);
  return cover::checked_instance(input, cover::adapt_ratings(input.names(), ratings));
}

#pragma once

// Graphs as users bring them, which the library's generators do not make, and the forms in
// which the problems need a graph.

#include <cstdint>
#include <vector>

#include <graphopt/detail/search/random.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/random_graph.hpp>

namespace bench::gauntlet {

/// The pixels of a square picture with soft patches of all sizes. An edge weighs 1,000 times the
/// log-odds that no boundary crosses it.
graphopt::generated_graph picture_graph(std::uint32_t pixels, std::uint64_t seed = 1);

/// Points in space, in clouds of unequal size, each joined to its 15 nearest neighbours or so. The
/// nearer weigh more.
graphopt::generated_graph neighbour_graph(std::uint32_t points, std::uint64_t seed = 1);

/// A road map: a grid in which three edges in ten are missing, but which is connected, with its
/// vertices in random order.
graphopt::generated_graph road_graph(std::uint32_t crossings, std::uint64_t seed = 1);

/// Each edge points one way or the other at random, and a third of them point both ways. A vertex
/// is rated by the weight of one of its edges, so the ratings are distributed as the weights are.
struct rated_digraph {
  graphopt::generated_digraph arcs;
  std::vector<double> ratings;  ///< Integer scores would overflow on the largest graphs.

  explicit rated_digraph(const graphopt::generated_graph& graph)
      : arcs(graph.vertex_count()), ratings(graph.vertex_count(), 1) {
    graphopt::detail::random_source random(2);
    for (const auto& [u, v, weight] : graph.edge_list()) {
      const std::uint32_t way = random.below(3);
      if (way != 0) arcs.add_edge(u, v, weight);
      if (way != 1) arcs.add_edge(v, u, weight);
      ratings[u] = ratings[v] = static_cast<double>(weight);
    }
  }

  [[nodiscard]] auto rating_map() const {
    return [this](std::uint32_t v) { return ratings[v]; };
  }

  [[nodiscard]] double score(const std::vector<std::vector<std::uint32_t>>& paths) const {
    double total = 0;
    for (const auto& path : paths) {
      for (const std::uint32_t v : path) total += ratings[v] * static_cast<double>(path.size());
    }
    return total;
  }
};

/// Joins each stray component to the others by an edge of the greatest weight. The weights become
/// floating, since the sum of all distances can overflow integers on the largest graphs.
graphopt::edge_list_graph<double> connected_copy(const graphopt::generated_graph& graph);

}  // namespace bench::gauntlet

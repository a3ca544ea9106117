#pragma once

// Random instances of paths with costs, and their optima by brute force.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/weighted_paths.hpp>

#include "support/stress.hpp"

namespace costs {

using vertex = std::uint32_t;
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

/// A graph of up to ten vertices with a request. It may be acyclic, complete or in pieces, and has
/// loops, parallel arcs, costs of both signs, and any of the four kinds of cost at vertices.
template <class Weight, class Direction>
struct instance {
  graphopt::edge_list_graph<Weight, Direction> graph;
  graphopt::path_cost_request<vertex> request;
  bool maximises;
  double noise = 0;  ///< Sums may be rounded by this much, if their terms can cancel.

  explicit instance(graphopt::detail::random_source& random)
      : graph(random.between(0, 10)), maximises(random.chance(0.3)) {
    support::weight_source<Weight> size(random);
    const double negative_share = random.chance(0.5) ? 0 : random.fraction();
    const auto draw = [&] {
      const Weight drawn = random.chance(0.05) ? 0 : size();
      if (negative_share > 0 || maximises) noise += 1e-15 * static_cast<double>(drawn);
      return random.chance(negative_share) ? -drawn : drawn;
    };
    add_arcs(random, draw);
    if (random.chance(0.7)) add_vertex_costs(random, draw);
  }

  void add_arcs(graphopt::detail::random_source& random, const auto& draw) {
    const vertex n = graph.vertex_count();
    const double density = random.chance(0.15) ? 1 : random.log_uniform(0.1, 0.7);
    const bool is_acyclic = random.chance(0.2);
    const double two_way_share = is_acyclic || random.chance(0.5) ? 0 : random.fraction();
    for (vertex u = 0; u < n; ++u) {
      for (vertex v = is_acyclic ? u : 0; v < n; ++v) {
        if (!random.chance(density)) continue;
        const Weight weight = draw();
        graph.add_edge(u, v, weight);
        if (random.chance(two_way_share)) graph.add_edge(v, u, weight);
      }
    }
  }

  void add_vertex_costs(graphopt::detail::random_source& random, const auto& draw) {
    if (random.chance(0.5)) request.path_cost = static_cast<double>(draw());
    for (auto* cost : {&request.start_cost, &request.end_cost, &request.skip_cost}) {
      if (random.chance(0.5)) continue;
      const double forbidden_share = random.chance(0.5) ? 0 : random.fraction();
      std::vector<double> table(graph.vertex_count());
      for (double& each : table)
        each = random.chance(forbidden_share) ? forbidden : static_cast<double>(draw());
      *cost = [table](vertex v) { return table[v]; };
    }
  }

  [[nodiscard]] bool counts_first() const {
    return !maximises && !request.path_cost && !request.start_cost && !request.end_cost &&
           !request.skip_cost;
  }

  /// Returns the least cost of a cover with at most k paths, for each k. Gains count as negative.
  [[nodiscard]] std::vector<long double> least_costs() const {
    const vertex n = graph.vertex_count();
    const std::vector<long double> one_path = cheapest_single_paths();
    std::vector<long double> cover(one_path.size());
    for (vertex set = 0; set < cover.size(); ++set) {
      for (vertex v = 0; v < n; ++v) {
        if ((set >> v) % 2 == 1) cover[set] += request.skip_cost ? request.skip_cost(v) : forbidden;
      }
    }
    std::vector<long double> least{cover.back()};
    for (vertex paths = 1; paths <= n; ++paths) {
      for (auto set = static_cast<vertex>(cover.size() - 1); set > 0; --set) {
        for (vertex last = set; last > 0; last = (last - 1) & set) {
          if (one_path[last] < never && cover[set ^ last] < never)
            cover[set] = std::min(cover[set], cover[set ^ last] + one_path[last]);
        }
      }
      least.push_back(cover.back());
    }
    return least;
  }

  /// A cost from this up is that of no cover.
  static constexpr long double never = 1e200;

 private:
  /// Returns the least cost of one path through each set of vertices.
  [[nodiscard]] std::vector<long double> cheapest_single_paths() const {
    const vertex n = graph.vertex_count();
    std::vector<std::vector<long double>> ending_at(1U << n, std::vector<long double>(n, never));
    std::vector<long double> one_path(ending_at.size(), never);
    for (vertex v = 0; v < n; ++v)
      ending_at[1U << v][v] = std::min<long double>(
          never, request.path_cost.value_or(0) + (request.start_cost ? request.start_cost(v) : 0));
    for (vertex set = 1; set < one_path.size(); ++set) {
      const auto step = [&](vertex u, vertex v, Weight weight) {
        if ((set >> v) % 2 == 1 || ending_at[set][u] == never) return;
        long double& reached = ending_at[set | 1U << v][v];
        reached = std::min(
            reached, ending_at[set][u] + static_cast<long double>(maximises ? -weight : weight));
      };
      for (const auto& [u, v, weight] : graph.edge_list()) {
        step(u, v, weight);
        if (std::is_same_v<Direction, boost::undirectedS>) step(v, u, weight);
      }
      for (vertex v = 0; v < n; ++v) {
        const double ending = request.end_cost ? request.end_cost(v) : 0;
        if (ending_at[set][v] < never && ending != forbidden)
          one_path[set] = std::min(one_path[set], ending_at[set][v] + ending);
      }
    }
    return one_path;
  }
};

}  // namespace costs

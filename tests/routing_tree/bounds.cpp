// The split into blocks and each bound alone, against dynamic programming and Floyd's algorithm.

#include <algorithm>
#include <cstdint>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/routing_tree.hpp>
#include <graphopt/routing_tree/detail/solve.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::routing;

namespace {

template <class Weight>
routing_instance<Weight> as_instance(const edge_list_graph<Weight>& graph, bool spans = true) {
  return checked_instance(compress(adapted_graph(graph, graph.weights()), parallel_edges::lightest),
                          spans);
}

/// A random tree with some more edges, which mostly has several blocks.
template <class Weight>
edge_list_graph<Weight> tree_with_chords(std::uint64_t seed, vertex n, vertex chords, vertex most) {
  random_source random(seed);
  const auto weight = [&] { return static_cast<Weight>(most == 1 ? 1 : random.below(most)); };
  edge_list_graph<Weight> graph(n);
  for (vertex v = 1; v < n + chords; ++v) {
    const vertex u = random.below(std::min(v, n));
    const vertex other = v < n ? v : random.below(n);
    graph.add_edge(u, other, weight());
  }
  return graph;
}

std::int64_t all_distances(const routing_instance<std::int64_t>& instance) {
  const vertex n = instance.size();
  std::vector distance(n, std::vector<std::int64_t>(n, 1'000'000));
  instance.graph.for_each_edge(
      [&](vertex u, vertex v, std::int64_t weight) { distance[u][v] = distance[v][u] = weight; });
  for (const vertex via : indices(n)) {
    for (auto& row : distance) {
      for (const vertex v : indices(n)) row[v] = std::min(row[v], row[via] + distance[via][v]);
    }
  }
  std::int64_t total = 0;
  for (const vertex u : indices(n)) {
    for (const vertex v : indices(u)) total += instance.mass(u) * instance.mass(v) * distance[u][v];
  }
  return total;
}

}  // namespace

TEST_CASE_TEMPLATE("the optima of the blocks add up to the optimum, by either exact search", Weight,
                   std::int64_t, double) {
  for (const auto seed : support::seeds(120)) {
    CAPTURE(seed);
    const auto graph = tree_with_chords<Weight>(seed, 10, 1 + seed % 12, seed % 3 == 0 ? 1 : 20);
    const auto whole = as_instance(graph);
    const auto split = split_into_blocks(whole, minimum_spanning_tree(whole, seed % 10));
    Weight total = split.bridge_total;
    for (const auto& [instance, names, start] : split.blocks) {
      REQUIRE(instance.total_mass() == 10);
      budget limits({});
      tree_branching<Weight> by_links(instance, instance.cost(start), unlimited, limits);
      by_links.advance(unlimited);
      const Weight optimum = by_links.incumbent().total;
      total += optimum;
      for (const Weight incumbent : {optimum + optimum / 2 + 20, optimum}) {
        detour_search<Weight> by_edges(instance, unlimited, limits);
        while (by_edges.can_go_on()) {
          by_edges.advance(2000, incumbent);
          REQUIRE(by_edges.bound() <= optimum);
        }
        REQUIRE(by_edges.bound() == optimum);
      }
      if (const auto ring = best_tree_of_ring(instance, start))
        REQUIRE(instance.cost(*ring).total == optimum);
    }
    REQUIRE(support::same(static_cast<double>(total), routing_optima(graph).spanning));
  }
}

TEST_CASE("the sum of distances is exact, with and without weights, on any threads") {
  for (const auto seed : support::seeds(8)) {
    auto instance = as_instance(tree_with_chords<std::int64_t>(seed, 150, 60, seed % 2 * 8 + 1));
    for (const vertex v : indices(seed % 4 < 2 ? 0 : 150)) instance.masses.push_back(1 + v % 7);
    budget limits({.threads = static_cast<unsigned>(1 + seed % 3)});
    distance_sum<std::int64_t> sum(instance, limits);
    CHECK(sum.is_bit_parallel() == (seed % 2 == 0));
    while (!sum.is_finished()) sum.advance(20'000);
    REQUIRE(sum.total() == all_distances(instance));
    landmark_bound<std::int64_t> landmarks(instance, 64, limits);
    while (!landmarks.is_finished()) landmarks.advance();
    REQUIRE(landmarks.bound().value() <= static_cast<double>(sum.total()));
    REQUIRE(landmarks.bound().value() > 0.7 * static_cast<double>(sum.total()));
  }
}

TEST_CASE("detours bound a complete graph by its star, far above its distances") {
  edge_list_graph<std::int64_t> graph(140);
  for (const vertex u : indices(140)) {
    for (const vertex v : indices(u)) graph.add_edge(u, v, 1);
  }
  const auto instance = as_instance(graph);
  budget limits({});
  detour_search<std::int64_t> detours(instance, 0, limits);
  detours.advance(20'000'000, std::int64_t{139} * 139);
  CHECK(detours.bound() > 0.9 * 139 * 139);
}

TEST_CASE("a long chain of rings is proved, and so is one long ring") {
  for (const vertex ring : {5, 3000}) {
    generated_graph graph(6001);
    for (vertex v = 1; v <= 6000; ++v) {
      graph.add_edge(v - 1, v, 1 + v % 13);
      if (v % ring == 0) graph.add_edge(v - ring, v, 3);
    }
    CHECK(spanning_routing_tree(graph, graph.weights()).status == status::optimal);
  }
}

TEST_CASE("the spread of a dominating tree is a bound, and says something on a grid") {
  const auto spread_of = [](const auto& instance) {
    spread_bound bound(instance.graph);
    while (!bound.is_finished()) bound.advance();
    return bound.mean();
  };
  for (const auto seed : support::seeds(150)) {
    CAPTURE(seed);
    const auto graph = tree_with_chords<std::int64_t>(seed, 10, seed % 6, seed % 2 == 0 ? 1 : 20);
    const double optimum = routing_optima(graph).dominating;
    if (optimum > 0) REQUIRE(spread_of(as_instance(graph, false)) <= optimum);
  }
  const auto grid = grid_graph(30, 30, 1);
  const auto found = dominating_routing_tree(grid, grid.weights(), {.iterations = 1});
  CHECK(found.bound > found.objective / 5);
}

TEST_CASE("the first tree of a grid has its root near the centre") {
  const auto instance = as_instance(grid_graph(41, 41, 1));
  budget limits({});
  pacer pace(limits);
  const vertex root = central_tree(instance, shortest_path_tree(instance, 0), pace).root;
  for (const vertex coordinate : {root / 41, root % 41})
    CHECK((coordinate > 12 && coordinate < 28));
}

TEST_CASE("a far vertex rounds no level of a dominating tree's bound up") {
  const edge_list_graph<double> graph(6, {{0, 1, 3e13},
                                          {1, 2, 0.07},
                                          {1, 3, 1e-15},
                                          {2, 4, 7.2e11},
                                          {1, 5, 6e-15},
                                          {0, 2, 6.2e-4},
                                          {0, 5, 8e-5}});
  const auto instance = as_instance(graph, false);
  spread_bound<double> bound(instance.graph);
  while (!bound.is_finished()) bound.advance();
  CHECK(bound.mean() <= routing_optima(graph).dominating);
}

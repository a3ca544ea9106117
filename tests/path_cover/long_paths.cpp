// The operators that serve paths too long for annealing, on graphs whose best path is known.

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/detail/proof/undirected/linear_forest.hpp>
#include <graphopt/path_cover/detail/search/cover_search.hpp>
#include <graphopt/path_cover/local_search.hpp>

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::cover;

namespace {

/// A cycle through all vertices in a random order, hidden among as many random edges that go both
/// ways.
generated_digraph hidden_cycle(vertex count) {
  random_source random(count);
  const std::vector<vertex> order = random.permutation(count);
  generated_digraph graph(count);
  for (const vertex i : indices(count)) {
    graph.add_edge(order[i], order[(i + 1) % count]);
    const vertex other = random.below(count);
    graph.add_edge(order[i], other);
    graph.add_edge(other, order[i]);
  }
  return graph;
}

std::size_t longest_of(const path_list& paths) {
  return std::ranges::max(paths, {}, &path::size).size();
}

}  // namespace

TEST_CASE("an auction gives each vertex its own successor, and closes no short cycle") {
  const auto cycle = hidden_cycle(2000);
  const adjacency graph = structure_of(adapted_graph(cycle));
  budget limits({});
  for (const std::uint64_t quota : {std::uint64_t{10'000}, unlimited}) {
    pacer pace(limits, quota);
    const auto next = cycle_auction(graph, std::vector<float>(2000, 1), 0.02F).run(pace);
    CHECK((std::ranges::count(next, no_vertex) == 0) == (quota == unlimited));
    vertex held = 0;
    for (const vertex v : graph.vertices()) {
      if (next[v] == no_vertex || next[v] == v) continue;
      REQUIRE(graph.has_arc(v, next[v]));
      REQUIRE(std::ranges::count(next, next[v]) == 1);
      REQUIRE(next[next[v]] != v);
      ++held;
    }
    // An auction loses at most its increment on each vertex.
    if (quota == unlimited) CHECK(held >= 1960);
  }
}

TEST_CASE("lengthening takes every detour of a chain of detours") {
  constexpr vertex links = 200;
  generated_digraph chain(3 * links + 1);
  path shortcut{0};
  for (vertex v = 0; v < 3 * links; ++v) {
    chain.add_edge(v, v + 1);
    if (v % 3 != 0) continue;
    chain.add_edge(v, v + 3);
    shortcut.push_back(v + 3);
  }
  const cover_instance<std::int64_t> instance{structure_of(adapted_graph(chain)),
                                              std::vector<std::int64_t>(3 * links + 1, 1)};
  const cover_network network(instance.graph);
  random_source random(1);
  budget limits({});
  pacer pace(limits);
  path all(instance.size());
  std::iota(all.begin(), all.end(), vertex{0});
  CHECK(path_peeling<std::int64_t>(instance, network, random, pace).lengthen(shortcut) == all);
}

TEST_CASE("two rounds put nearly all of a large graph on one path") {
  const auto check = [](const auto& graph) {
    const auto rating = [](vertex v) { return 1 + v % 5; };
    const auto found = local_search_path_cover(graph, rating, {.iterations = 2});
    CHECK(found.objective == evaluate(graph, rating, found.solution));
    CHECK(longest_of(found.solution.paths) > graph.vertex_count() * 9 / 10);
  };
  check(hidden_cycle(6000));
  check(geometric_graph(4000, 10, 1));
}

TEST_CASE("cycles that lie side by side are spliced into one path") {
  // The graph is a ladder, and the cycles are every other one of its squares.
  constexpr vertex squares = 10;
  generated_graph ladder(4 * squares);
  path_list cycles;
  for (vertex v = 0; v < 4 * squares; ++v) {
    if (v % 2 == 0) ladder.add_edge(v, v + 1);
    if (v + 2 < 4 * squares) ladder.add_edge(v, v + 2);
    if (v % 4 == 0) cycles.push_back({v, v + 1, v + 3, v + 2});
  }
  const adjacency graph = structure_of(adapted_graph(ladder));
  const path_list paths = open_cycles(graph, two_matching::of_cycles(4 * squares, cycles));
  CHECK(paths.size() == 1);
  CHECK(is_path_cover(graph, paths));
}

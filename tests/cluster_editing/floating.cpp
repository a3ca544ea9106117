// Floating weights whose spread would defeat a bound that is rounded, or taken as a difference.

#include <algorithm>
#include <cstdint>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/cluster_editing/constrained.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/ball_separation.hpp>
#include <graphopt/cluster_editing/exact.hpp>
#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/matching.hpp>

#include "ruled_case.hpp"
#include "support/seeds.hpp"

using namespace graphopt;

namespace {

/// A chain of squares with weights from `unit` to twice that. It has no triangle, so where joining
/// unlisted pairs is dear, its best clustering is a matching.
edge_list_graph<double> chain_of_squares(std::uint32_t squares, double unit) {
  detail::random_source random(1);
  edge_list_graph<double> graph(2 * squares + 4);
  const auto join = [&](auto u, auto v) { graph.add_edge(u, v, unit * (1 + random.fraction())); };
  for (std::uint32_t v = 0; v <= 2 * squares; v += 2) {
    join(v, v + 1);
    if (v == 0) continue;
    join(v - 2, v);
    join(v - 1, v + 1);
  }
  return graph;
}

}  // namespace

TEST_CASE("a large component keeps its small weights beside a huge non-edge cost") {
  for (const auto& [unit, non_edge_cost] : {std::pair(1.0, 1e16), {1e-15, 1.0}, {1e-14, 1.0}}) {
    CAPTURE(unit);
    edge_list_graph<double> graph = chain_of_squares(400, unit);
    double optimum = -max_weight_matching(graph).objective;
    for (const auto& edge : graph.edge_list()) optimum += edge.weight;
    // One heavy pair keeps the solver from lowering the non-edge cost.
    graph.add_edge(graph.vertex_count() - 2, graph.vertex_count() - 1, non_edge_cost);
    const auto found = exact_cluster_editing(graph, graph.weights(), {}, {non_edge_cost});
    CHECK(found.status == status::optimal);
    CHECK(nearly_equal(found.objective, optimum));
  }
}

TEST_CASE("a search under rules that is stopped at once claims no bound above an optimum of 0") {
  for (const auto seed : support::seeds(8)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    edge_list_graph<double> triangles(9000);
    rules_type rules;
    for (std::uint32_t v = 0; v < triangles.vertex_count(); v += 3) {
      for (const std::uint32_t i : {0, 1, 2})
        triangles.add_edge(v + i, v + (i + 1) % 3, 1e9 * (1 + random.fraction()));
      if (v % 7 == 0) rules.must_link.emplace_back(v, v + 2);
    }
    const search_options stopped_at_once{.time_limit = seconds(0)};
    CHECK(cluster_editing(triangles, triangles.weights(), rules, stopped_at_once).bound == 0);
  }
}

TEST_CASE("no progress report under rules has a bound above the optimum") {
  for (const auto seed : support::seeds(200)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    edge_list_graph<double> graph(10);
    for (std::uint32_t v = 0; v < 10; ++v) {
      for (std::uint32_t u = 0; u < v; ++u) {
        const double weight =
            (random.chance(0.5) ? 1e9 : random.fraction()) * (random.chance(0.2) ? -1 : 1);
        if (random.chance(0.35)) graph.add_edge(u, v, weight);
      }
    }
    const rules_type rules{.cannot_link = {{3, 6}}};
    double highest = 0;
    const auto note = [&](const progress& now) { highest = std::max(highest, *now.bound); };
    const auto found = cluster_editing(graph, graph.weights(), rules, {.on_progress = note}, {0});
    REQUIRE(found.status == status::optimal);
    CHECK(nearly_equal(highest, found.objective));
  }
}

TEST_CASE("a ball closes a cycle for each of more sought pairs than there are vertices") {
  using namespace detail::editing;
  // The support is a star whose edges are all together, and every two of its leaves repel.
  constexpr std::uint32_t leaves = 5;
  cut_pool cuts;
  relaxation lp(cuts, 1, 0);
  std::vector<sought_pair> sought;
  for (std::uint32_t v = 1; v <= leaves; ++v) {
    lp.add_pair({0, v}, 1, 1, 1);
    for (std::uint32_t u = 1; u < v; ++u) sought.push_back({{u, v}, 1});
  }
  support_graph star(leaves + 1, lp, 0);
  detail::budget limits({});
  detail::pacer pace(limits);
  ball_separation balls(star, sought, pace);
  std::size_t cycles = 0;
  while (balls.separate_around(0, 1000, cuts)) ++cycles;
  CHECK(cycles == sought.size());
}

TEST_CASE("the invariants hold where old communities hide an edge that dwarfs the rest") {
  const edge_list_graph<double> graph(7, {{0, 4, 1.9e-9},
                                          {0, 6, 1.7e-9},
                                          {1, 4, 1},
                                          {2, 4, 3.3e-9},
                                          {3, 4, 1.5e-9},
                                          {3, 5, 1e-9},
                                          {4, 5, 1.7e-9},
                                          {4, 6, 1.4e-9},
                                          {5, 5, 1.1e-9}});
  for (const auto seed : support::seeds(60)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    vertex_labels label(7);
    for (std::uint32_t& cluster : label) cluster = random.below(4);
    communities<std::uint32_t> old{{detail::group_by_label(label)}};
    old.clusters.pop_back();
    const auto found = extend(graph, graph.weights(), old, old_clusters::revise, {}, {}, {0.5});
    CHECK(found.objective == doctest::Approx(0.5));
  }
}

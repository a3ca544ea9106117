#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include <doctest/doctest.h>

#include <graphopt/generators/random_graph.hpp>
#include <graphopt/matching/approximate.hpp>
#include <graphopt/matching/detail/approximation/match_approximately.hpp>
#include <graphopt/matching/exhaustive.hpp>
#include <graphopt/matching/greedy.hpp>
#include <graphopt/matching/probabilistic_greedy.hpp>
#include <graphopt/matching/randomized.hpp>
#include <graphopt/matching/subset_greedy.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;

TEST_CASE_TEMPLATE("each matching heuristic is valid, and keeps its promise", Weight, std::int64_t,
                   double) {
  for (const auto seed : support::seeds(400)) {
    CAPTURE(seed);
    const auto graph = support::small_graph<Weight>(seed, {.max_vertices = 9, .least_weight = -2});
    const auto best = static_cast<double>(heaviest_matching(graph));
    const auto check = [&](const auto& found, double share) {
      REQUIRE(support::same(evaluate(graph, graph.weights(), found.solution), found.objective));
      REQUIRE(static_cast<double>(found.objective) >= share * best - 1e-9);
      REQUIRE(static_cast<double>(found.bound.value_or(-1)) >= best - 1e-9);
    };
    const search_options few{.iterations = 5, .seed = seed};
    check(greedy_matching(graph, graph.weights()), 0.5);
    check(approximate_matching(graph, graph.weights()), 0.5);
    check(approximate_matching(graph, graph.weights(), {.iterations = 0}), 0.5);
    check(randomized_matching(graph, graph.weights(), few), 0);
    check(probabilistic_greedy_matching(graph, graph.weights(), few), 0);
    check(subset_greedy_matching(graph, graph.weights(), few, {.subsets = 1}), 0.5);
    check(exhaustive_matching(graph, graph.weights(), few), 0);
    const auto exhaustive = exhaustive_matching(graph, graph.weights());
    check(exhaustive, 1);
    REQUIRE(exhaustive.status == status::optimal);
  }
}

TEST_CASE("path growing alone gives half the optimum") {
  for (const auto seed : support::seeds(400)) {
    const auto graph = support::small_graph(seed, {.max_vertices = 9});
    const detail::match::arc_table<std::int64_t> arcs(graph.vertex_count(), [&](auto add) {
      for (const auto& [u, v, weight] : graph.edge_list()) add(u, v, weight);
    });
    const matching<std::uint32_t> found{
        detail::match::matched_pairs(detail::match::grow_paths(arcs))};
    REQUIRE(2 * evaluate(graph, graph.weights(), found) >= heaviest_matching(graph));
  }
}

TEST_CASE("approximate matching keeps its guarantee when it is stopped at once") {
  const auto graph = random_graph_with_edges(50'000, 200'000, 1);
  const auto found = approximate_matching(graph, graph.weights(), {.time_limit = seconds(0)});
  CHECK(found.objective == evaluate(graph, graph.weights(), found.solution));
  CHECK(2 * found.objective >= found.bound);
  CHECK(found.bound >= approximate_matching(graph, graph.weights()).objective);
}

TEST_CASE(
    "without a limit, probabilistic greedy counts its orders from the edges and not the clock") {
  // All weights are 1, and the star has one pair at most, so no order meets the bound.
  edge_list_graph<int> star(100'000);
  for (std::uint32_t leaf = 1; leaf < star.vertex_count(); ++leaf) star.add_edge(0, leaf, 1);
  CHECK(probabilistic_greedy_matching(star).stats.at("solutions_generated") == 300);
}

TEST_CASE("probabilistic greedy draws an edge in proportion to its weight's power, at any scale") {
  constexpr int draws = 6000;
  constexpr double chi_square_limit =
      16.3;  // Exceeded once in 1,000 with three degrees of freedom.
  const std::array<double, 4> shares{0.97, 0.98, 0.99, 1};
  for (const double exponent : {0.0, 30.0, 100.0}) {
    for (const double scale : {1e-200, 1.0, 1e200}) {
      edge_list_graph<double> star(5);
      for (std::uint32_t leaf = 0; leaf < 4; ++leaf) star.add_edge(leaf, 4, scale * shares[leaf]);
      std::array<int, 4> taken{};
      for (std::uint64_t seed = 0; seed < draws; ++seed) {
        const auto found = probabilistic_greedy_matching(
            star, star.weights(), {.iterations = 1, .seed = seed}, {exponent});
        ++taken[found.solution.pairs.at(0).first];
      }
      double total = 0;
      for (const double share : shares) total += std::pow(share, exponent);
      double chi_square = 0;
      for (std::size_t leaf = 0; leaf < 4; ++leaf) {
        const double expected = draws * std::pow(shares[leaf], exponent) / total;
        chi_square += std::pow(taken[leaf] - expected, 2) / expected;
      }
      CHECK(chi_square < chi_square_limit);
    }
  }
}

TEST_CASE("batches do not change the order: a huge exponent is greedy") {
  const auto graph = random_graph(200, 0.5, 1, {1, 1'000'000'000});
  const auto found =
      probabilistic_greedy_matching(graph, graph.weights(), {.iterations = 1}, {.exponent = 1e9});
  CHECK(found.solution == greedy_matching(graph, graph.weights()).solution);
}

TEST_CASE("repeated orders are skipped, and the counters say so") {
  const edge_list_graph<int> triangle(3, {{0, 1, 4}, {1, 2, 5}, {0, 2, 6}});
  const auto stats = randomized_matching(triangle, triangle.weights()).stats;
  CHECK(stats.at("solutions_generated") == 10000);
  CHECK(stats.at("solutions_tested") == 6);
  CHECK(stats.at("basic_operations") >= 12);
  CHECK(stats.at("basic_operations") <= 36);
}

TEST_CASE("a stop takes effect inside an iteration") {
  const auto graph = random_graph(600, 0.9, 1);
  const auto found =
      randomized_matching(graph, graph.weights(), {.should_stop = [] { return true; }});
  CHECK(found.stats.at("basic_operations") < num_edges(graph) / 4);
  CHECK(found.objective == evaluate(graph, graph.weights(), found.solution));
}

TEST_CASE("random scans give the same matching on any number of threads") {
  const auto graph = random_graph(60, 0.3, 1);
  const auto solve = [&](unsigned threads) {
    const search_options options{.iterations = 200, .seed = 5, .threads = threads};
    return std::array{randomized_matching(graph, graph.weights(), options).solution,
                      probabilistic_greedy_matching(graph, graph.weights(), options).solution,
                      subset_greedy_matching(graph, graph.weights(), options).solution};
  };
  CHECK(solve(1) == solve(3));
}

TEST_CASE("bad parameters, sizes and solutions are refused") {
  const auto graph = random_graph(20, 1, 1);
  CHECK_THROWS_AS(exhaustive_matching(graph, graph.weights()), too_large);
  CHECK_THROWS_AS(probabilistic_greedy_matching(graph, graph.weights(), {}, {-1}), invalid_option);
  CHECK_THROWS_AS(subset_greedy_matching(graph, graph.weights(), {}, {0}), invalid_option);
  CHECK_THROWS_WITH_AS(validate(graph, matching<std::uint32_t>{{{0, 1}, {1, 2}}}),
                       "vertex 1 is matched twice", invalid_solution);
  CHECK_THROWS_AS(validate(graph, matching<std::uint32_t>{{{0, 0}}}), invalid_solution);
  CHECK_THROWS_AS(validate(graph, matching<std::uint32_t>{{{0, 20}}}), invalid_solution);
}

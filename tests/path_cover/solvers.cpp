#include <cstdint>
#include <stdexcept>
#include <vector>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <doctest/doctest.h>

#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/brute_force.hpp>
#include <graphopt/path_cover/exact.hpp>
#include <graphopt/path_cover/local_search.hpp>
#include <graphopt/path_cover/lookahead.hpp>

#include "reference.hpp"
#include "support/graph_kinds.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;
using partition = path_partition<std::uint32_t>;

namespace {

template <class Graph, class RatingMap>
void check_all(const Graph& graph, const RatingMap& ratings, double best) {
  const double sign = std::is_same_v<RatingMap, fewest_paths_t> ? -1 : 1;
  const auto check = [&](const auto& found) {
    REQUIRE(support::same(evaluate(graph, ratings, found.solution), found.objective));
    REQUIRE(sign * static_cast<double>(found.bound.value_or(0)) >= sign * best - 1e-9);
    return support::same(static_cast<double>(found.objective), best);
  };
  const auto proves = [&](const auto& found) {
    return check(found) && found.status == status::optimal;
  };
  check(lookahead_path_cover(graph, ratings));
  check(path_cover(graph, ratings, {.time_limit = seconds(0)}));
  REQUIRE(check(local_search_path_cover(graph, ratings)));
  REQUIRE(proves(brute_force_path_cover(graph, ratings)));
  REQUIRE(proves(exact_path_cover(graph, ratings)));
}

template <class Direction, class Rating>
void check_small_graphs() {
  for (const auto seed : support::seeds(200)) {
    CAPTURE(seed);
    const auto graph = seed % 3 == 0 ? support::small_graph<int, Direction>(seed)
                                     : sparse_graph<Direction>(seed, 11);
    const auto ratings = random_ratings<Rating>(seed, graph.vertex_count());
    const cover_optima best(graph, ratings);
    check_all(graph, [&](std::uint32_t v) { return ratings[v]; }, best.team_score);
    check_all(graph, fewest_paths, best.paths);
  }
}

}  // namespace

TEST_CASE("each path cover algorithm against brute force, directed") {
  check_small_graphs<boost::directedS, std::int64_t>();
}

TEST_CASE("each path cover algorithm against brute force, undirected") {
  check_small_graphs<boost::undirectedS, double>();
}

TEST_CASE("lookahead sees three steps, and takes a hub outright") {
  const edge_list_graph<int, boost::directedS> fork(
      7, {{0, 1}, {0, 2}, {2, 3}, {3, 4}, {1, 5}, {1, 6}});
  const std::vector<int> values{1, 5, 0, 0, 9, 1, 1};
  const auto first_path = [&](lookahead_parameters parameters) {
    return lookahead_path_cover(
               fork, [&](std::uint32_t v) { return values[v]; }, {.iterations = 1}, parameters)
        .solution.paths.front();
  };
  CHECK(first_path({}) == std::vector<std::uint32_t>{0, 2, 3, 4});
  CHECK(first_path({.steps = 2}) == std::vector<std::uint32_t>{0, 1, 5});
  CHECK(first_path({.hub_degree = 1}) == std::vector<std::uint32_t>{0, 1, 5});
}

TEST_CASE("large graphs with a polynomial answer are proved") {
  CHECK(min_path_cover(random_dag(30'000, 90'000, 1)).status == status::optimal);
  CHECK(min_path_cover(power_law_graph(30'000, 1, 1)).status == status::optimal);
  CHECK(path_cover(power_law_graph(3000, 1, 1), [](std::uint32_t v) { return v % 10; }).status ==
        status::optimal);
}

TEST_CASE("a hidden path through all vertices is found") {
  CHECK(min_path_cover(planted_path(400, 800, 1)).objective == 1);
  CHECK(min_path_cover(grid_graph(20, 21, 1)).objective == 1);
  CHECK(path_cover(planted_path(300, 40'000, 1), unweighted()).objective == 300 * 300);
}

TEST_CASE("a cover search repeats itself on the same threads, improves, and lets exceptions out") {
  const auto graph = random_dag(1200, 4000, 1);
  const auto ratings = [](std::uint32_t v) { return v % 100; };
  const search_options two{.iterations = 4, .threads = 2};
  const auto found = path_cover(graph, ratings, two);
  CHECK(found.solution == path_cover(graph, ratings, two).solution);
  CHECK(found.objective > lookahead_path_cover(graph, ratings, two).objective);
  CHECK(lookahead_path_cover(graph, ratings, two).solution ==
        lookahead_path_cover(graph, ratings, {.iterations = 4}).solution);
  CHECK(improve(graph, ratings, found.solution, {.time_limit = seconds(0)}).objective >=
        found.objective);
  int polls = 0;
  const auto should_stop = [&] { return ++polls < 200 ? false : throw std::range_error("mine"); };
  CHECK_THROWS_AS(path_cover(graph, ratings, {.threads = 3, .should_stop = should_stop}),
                  std::range_error);
}

TEST_CASE("many small components share the default budget, and each gets its optimum") {
  constexpr std::uint32_t copies = 30;
  generated_graph graph(20 * copies);
  for (std::uint32_t hub = 0; hub < 20 * copies; hub += 20) {
    for (std::uint32_t v = 1; v < 20; ++v) {
      graph.add_edge(hub, hub + v);
      for (std::uint32_t u = 1; u < v; ++u) {
        if (u % 3 == v % 3) graph.add_edge(hub + u, hub + v);
      }
    }
  }
  CHECK(min_path_cover(graph, {.iterations = 3}).objective == 2 * copies);
}

TEST_CASE(
    "an ample time limit gives many small components all that no limit gives, in as few steps") {
  edge_list_graph<int> graph(20 * 40);
  detail::random_source random(1);
  for (std::uint32_t first = 0; first < graph.vertex_count(); first += 20) {
    for (std::uint32_t v = 1; v < 20; ++v) graph.add_edge(first + random.below(v), first + v);
    for (std::uint32_t chord = 0; chord < 6; ++chord)
      graph.add_edge(first + chord, first + random.below(20));
  }
  // The polls of `should_stop` come at fixed amounts of work, so they serve as a clock.
  std::uint64_t polls = 0;
  const auto free = path_cover(graph, unweighted(), {.should_stop = [&] { return ++polls == 0; }});
  REQUIRE(free.status == status::optimal);
  REQUIRE(free.stats.at("nodes") > 0);
  const auto limited =
      path_cover(graph, unweighted(),
                 {.time_limit = seconds(1e6), .should_stop = [&] { return polls-- == 0; }});
  CHECK(limited.status == status::optimal);
  CHECK(limited.solution == free.solution);
}

TEST_CASE("a cover is proved at any scale of the ratings") {
  const auto graph = sparse_graph<boost::undirectedS>(3, 30);
  const auto proved_at = [&](double scale) {
    const auto found = exact_path_cover(graph, [&](std::uint32_t v) { return scale * (v % 7); });
    CHECK(found.status == status::optimal);
    return found.objective / scale;
  };
  CHECK(proved_at(1e-295) == doctest::Approx(proved_at(1)));
  CHECK(proved_at(1e295) == doctest::Approx(proved_at(1)));
}

TEST_CASE("progress counts paths, and not their negative") {
  double told = 0;
  const auto found = min_path_cover(
      random_dag(50, 60, 1), {.on_progress = [&](const progress& now) { told = now.objective; }});
  CHECK(told == found.objective);
}

TEST_CASE("bad ratings, sizes and covers are refused") {
  const edge_list_graph<int, boost::directedS> arc(2, {{0, 1}});
  CHECK_THROWS_WITH_AS(path_cover(arc, [](std::uint32_t v) { return v == 1 ? -1 : 1; }),
                       "the rating of vertex 1 is negative", invalid_input);
  CHECK_THROWS_AS(path_cover(arc, [](std::uint32_t) { return std::int64_t{1} << 62; }),
                  invalid_input);
  CHECK_THROWS_AS(brute_force_path_cover(random_dag(15, 20, 1), fewest_paths), too_large);
  CHECK_THROWS_WITH_AS(validate(arc, partition{{{1, 0}}}), "no edge leads from 1 to 0",
                       invalid_solution);
  CHECK_THROWS_WITH_AS(validate(arc, partition{{{0, 1}, {1}}}), "vertex 1 occurs twice",
                       invalid_solution);
  CHECK(min_path_cover(generated_graph()).objective == 0);
}

TEST_CASE("path cover works on every kind of graph") {
  const std::vector<weighted_edge<int>> edges{{0, 1}, {2, 1}, {1, 3}, {3, 4}, {5, 4}};
  const auto expects = [](std::int64_t paths) {
    return [paths](const auto& graph, const auto& /*weights*/) {
      CHECK(evaluate(graph, fewest_paths, min_path_cover(graph).solution) == paths);
    };
  };
  support::for_each_graph_kind(edge_list_graph<int, boost::directedS>(6, edges), expects(3));
  support::for_each_graph_kind(edge_list_graph<int>(6, edges), expects(2));
  const std::vector<std::pair<int, int>> arcs{{0, 1}, {1, 2}, {3, 2}};
  const boost::compressed_sparse_row_graph<> rows(boost::edges_are_sorted, arcs.begin(), arcs.end(),
                                                  4);
  CHECK(path_cover(rows, get(boost::vertex_index, rows)).objective == 12);
}

// The call without a limit: its first answer, the walk of ends, its regions, and its threads.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include <doctest/doctest.h>

#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/detail/search/end_walk.hpp>

#include "support/default_calls.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::cover;

namespace {

/// A grid in which streets are missing or one-way, each with the given chance.
edge_list_graph<std::int64_t, boost::directedS> town(vertex side, double missing, double one_way,
                                                     std::uint64_t seed) {
  random_source random(seed);
  edge_list_graph<std::int64_t, boost::directedS> streets(side * side);
  const generated_graph grid = grid_graph(side, side, seed);
  for (const auto& [u, v, weight] : grid.edge_list()) {
    if (random.chance(missing)) continue;
    const bool is_two_way = !random.chance(one_way);
    const bool goes_forward = random.chance(0.5);
    if (is_two_way || goes_forward) streets.add_edge(u, v);
    if (is_two_way || !goes_forward) streets.add_edge(v, u);
  }
  return streets;
}

path_list after_walk(const adjacency& graph, const path_list& start, std::uint64_t seed,
                     std::uint64_t steps) {
  budget endless({});
  pacer pace(endless, steps);
  random_source random(seed);
  return end_walk(graph, cover_network(graph), start, random, pace).run(1);
}

}  // namespace

TEST_CASE("a walk of the ends keeps a cover, and never adds a path") {
  for (const auto seed : support::seeds(60)) {
    CAPTURE(seed);
    const adjacency graph = structure_of(
        adapted_graph(town(3 + seed % 5, 0.15, static_cast<double>(seed % 3) / 2, seed)));
    path_list paths = single_vertex_paths(graph.vertex_count());
    for (std::uint64_t leg = 0; leg < 10; ++leg) {
      const std::size_t before = paths.size();
      paths = after_walk(graph, paths, leg, 300);
      REQUIRE(is_path_cover(graph, paths));
      REQUIRE(paths.size() <= before);
    }
  }
}

TEST_CASE("a walk of the ends turns a two-way stretch round to suit a one-way arc") {
  // The only path through all is 2, 1, 0, 3, 4.
  const edge_list_graph<int, boost::directedS> arcs(
      5, {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {0, 3}, {3, 4}});
  CHECK(after_walk(structure_of(adapted_graph(arcs)), {{0, 1, 2}, {3, 4}}, 1, 10'000) ==
        path_list{{2, 1, 0, 3, 4}});
}

TEST_CASE("a path cover that is stopped at once is within reach of the default call's") {
  const auto streets = town(60, 0.3, 0.3, 1);
  const auto stopped = min_path_cover(streets, support::stopped_at_once());
  validate(streets, stopped.solution);
  CHECK(0.7 * static_cast<double>(stopped.objective) <
        static_cast<double>(min_path_cover(streets).objective));
  CHECK(stopped.bound > 1);
}

TEST_CASE("a stop before the first round still lengthens the main path") {
  const auto streets = town(60, 0.1, 0.3, 1);
  const auto stopped =
      path_cover(streets, [](vertex /*v*/) { return 1; }, support::stopped_at_once());
  CHECK(stopped.stats.at("last_lengthening.gains") == 1);
}

TEST_CASE("each path cover method keeps accounts, and can be switched off") {
  const auto streets = town(14, 0.2, 0.5, 1);
  const auto solve = [&](std::string_view method) {
    adapted_graph input(streets);
    input.context().switched_off = method;
    const auto found = kernels<std::int64_t>::search(input, std::nullopt, {.iterations = 4},
                                                     proof_effort::affordable, nullptr);
    CHECK(found.objective == kernels<std::int64_t>::evaluate(input, std::nullopt, found.solution));
    return found.stats;
  };
  support::check_switches(solve,
                          {"cautious_walks", "first_walk", "walk", "join", "cover_branching"});
}

TEST_CASE("a large town is searched in regions, with the same answer on any number of threads") {
  const auto streets = town(250, 0.3, 0.3, 1);
  const auto alone = min_path_cover(streets, {.iterations = 1}, {.proof = proof_effort::none});
  validate(streets, alone.solution);
  CHECK(alone.stats.at("regions.gains") == 1);
  CHECK(min_path_cover(streets, {.iterations = 1, .threads = 2}, {.proof = proof_effort::none})
            .solution == alone.solution);
}

TEST_CASE("threads that share the regions of a path cover repeat themselves") {
  const auto streets = town(14, 0.3, 0.3, 1);
  const auto rating = [](vertex v) { return v % 7; };
  support::check_that_threads_repeat([&](const search_options& options) {
    auto found = path_cover(streets, rating, options);
    CHECK(found.objective == evaluate(streets, rating, found.solution));
    return found;
  });
}

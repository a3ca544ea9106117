#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/generators/random_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/matching/b_matching.hpp>

#include "lemon_flow.hpp"
#include "reference.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;
using enum matching_mode;

namespace {

constexpr int sign_of(matching_mode mode) {
  return mode == min_perfect || mode == min_cost ? -1 : 1;
}

struct capacity_list {
  std::vector<std::uint32_t> values;

  capacity_list(std::uint32_t count, std::uint32_t least, std::uint32_t most, std::uint64_t seed)
      : values(count) {
    detail::random_source random(seed);
    for (std::uint32_t& each : values) each = random.between(least, most);
  }
  std::uint32_t operator()(std::uint32_t v) const { return values[v]; }
};

/// Tries every set of edges of a simple graph.
template <class Weight>
std::optional<Weight> optimum(const edge_list_graph<Weight>& graph, std::vector<std::uint32_t> room,
                              matching_mode mode) {
  std::optional<std::pair<int, Weight>> best;
  const auto extend = [&](const auto& self, std::size_t next, int pairs, Weight weight) -> void {
    if (next == graph.edge_list().size()) {
      const bool is_full = std::all_of(room.begin(), room.end(), [](auto r) { return r == 0; });
      if (!is_full && (mode == max_perfect || mode == min_perfect)) return;
      best = std::max(best, std::optional(std::pair(mode == max_weight ? 0 : pairs, weight)));
      return;
    }
    self(self, next + 1, pairs, weight);
    const auto [u, v, each] = graph.edge_list()[next];
    if (room[u] == 0 || room[v] == 0) return;
    --room[u];
    --room[v];
    self(self, next + 1, pairs + 1, weight + sign_of(mode) * each);
    ++room[u];
    ++room[v];
  };
  extend(extend, 0, 0, 0);
  return best ? std::optional(sign_of(mode) * best->second) : std::nullopt;
}

template <class Weight>
Weight proved_weight(const edge_list_graph<Weight>& graph, const capacity_list& room,
                     matching_mode mode) {
  const auto found = b_matching(graph, graph.weights(), room, {}, {mode});
  REQUIRE(found.status == status::optimal);
  REQUIRE(evaluate(graph, graph.weights(), room, found.solution, {mode}) == found.objective);
  REQUIRE(proves_optimal(graph, graph.weights(), room, found.solution, found.certificate));
  return found.objective;
}

}  // namespace

TEST_CASE_TEMPLATE("b-matching agrees with brute force in every mode", Weight, std::int64_t,
                   double) {
  for (const auto seed : support::seeds(600)) {
    CAPTURE(seed);
    const auto graph = support::small_graph<Weight>(seed, {.max_vertices = 6, .least_weight = -3});
    const capacity_list room(graph.vertex_count(), seed % 3, 2 + seed % 2, seed);
    for (const auto mode : modes) {
      CAPTURE(mode);
      if (const auto expected = optimum(graph, room.values, mode)) {
        REQUIRE(support::same(proved_weight(graph, room, mode), *expected));
      } else {
        REQUIRE_THROWS_AS(b_matching(graph, graph.weights(), room, {}, {mode}), infeasible);
      }
    }
  }
}

TEST_CASE("b-matchings of graphs that are rich in blossoms come with a proof") {
  for (const auto seed : support::seeds(1000)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    const std::uint32_t n = random.between(5U, 120U);
    const std::int64_t most = random.pick(std::array{1, 2, 5, 100, 1'000'000});
    const double degree = 2 + 8 * random.fraction();
    const auto graph = seed % 2 == 0 ? geometric_graph(n, degree, seed)
                                     : random_graph(n, std::min(1.0, degree / n), seed, {1, most});
    const capacity_list room(n, 1, random.between(1U, 5U), seed);
    for (const auto mode : {max_weight, max_cardinality, min_cost})
      proved_weight(graph, room, mode);
  }
}

TEST_CASE_TEMPLATE("a dense b-matching is proved on the whole graph, whichever edges hold it",
                   Weight, std::int64_t, double) {
  for (const auto seed : support::seeds(40)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    const auto dense = random_graph(90, 0.95, seed, {1, seed % 3 == 0 ? 100 : 10'000});
    // Popular vertices draw the heavy edges to them, and repeated edges fill a vertex's quota.
    const capacity_list popularity(90, 0, random.pick(std::array{0U, 10U, 1000U, 20'000U}), seed);
    edge_list_graph<Weight> graph(90);
    for (const auto& [u, v, weight] : dense.edge_list()) {
      const auto popular = static_cast<Weight>(weight + popularity(u) + popularity(v));
      for (int copies = u == 0 ? 12 : 1; copies > 0; --copies) graph.add_edge(u, v, popular);
    }
    const capacity_list room(90, seed % 2, 3, seed + 1);
    for (const auto mode : {max_weight, max_cardinality, min_cost})
      proved_weight(graph, room, mode);
  }
}

#ifdef GRAPHOPT_HAS_LEMON
TEST_CASE("b-matching agrees with LEMON's network simplex on bipartite graphs") {
  for (const auto seed : support::seeds(200)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    const std::uint32_t left = random.between(1U, 40U);
    const capacity_list room(80, 0, random.between(1U, 30U), seed);
    const auto whole = random_graph(80, random.fraction(), seed, {-2, seed % 2 == 0 ? 5 : 1000});
    generated_graph graph(80);
    peers::lemon_flow lemon(room.values, left);
    for (const auto& [u, v, weight] : whole.edge_list()) {
      if ((u < left) == (v < left)) continue;
      graph.add_edge(u, v, weight);
      lemon.add_edge(std::min(u, v), std::max(u, v), weight);
    }
    REQUIRE(proved_weight(graph, room, max_weight) == lemon.max_weight());
  }
}
#endif

TEST_CASE("a b-matching's certificate proves nothing once it or the solution is changed") {
  // Each corner of the triangle has a leaf. Without a blossom, half edges would weigh 45.
  const edge_list_graph<int> net(
      6, {{0, 1, 10}, {1, 2, 10}, {0, 2, 10}, {0, 3, 10}, {1, 4, 10}, {2, 5, 10}});
  auto found = b_matching(net, net.weights(), 2);
  auto& proof = found.certificate;
  REQUIRE(found.objective == 40);
  REQUIRE(proves_optimal(net, net.weights(), 2, found.solution, proof));
  int capacity = 2;
  SUBCASE("a pair less") { found.solution.pairs.pop_back(); }
  SUBCASE("more capacity") { capacity = 3; }
  SUBCASE("no blossom dual") { proof.duals.blossoms.at(0).dual = 0; }
  SUBCASE("a base edge that is no edge") { proof.base_edges.emplace_back(3, 4); }
  SUBCASE("a base edge outside the graph") { proof.base_edges.emplace_back(9, 0); }
  SUBCASE("too few duals") { proof.duals.vertex_duals.pop_back(); }
  SUBCASE("another mode") { proof.duals.mode = max_perfect; }
  CHECK_FALSE(proves_optimal(net, net.weights(), capacity, found.solution, proof));
}

TEST_CASE("a stopped b-matching is a solution of its mode, with a true bound") {
  const auto graph = geometric_graph(3000, 12, 1);
  for (const auto mode : {max_weight, min_cost}) {
    const auto best = b_matching(graph, graph.weights(), 3, {}, {mode});
    for (const int polls : {0, 5, 12, 20, 30}) {
      int asked = 0;
      const auto found = b_matching(graph, graph.weights(), 3,
                                    {.should_stop = [&] { return asked++ >= polls; }}, {mode});
      CHECK(evaluate(graph, graph.weights(), 3, found.solution, {mode}) == found.objective);
      CHECK(sign_of(mode) * found.objective <= sign_of(mode) * best.objective);
      CHECK(sign_of(mode) * found.bound.value_or(0) >= sign_of(mode) * best.objective);
      if (mode == min_cost) CHECK(found.solution.pairs.size() == best.solution.pairs.size());
      if (polls == 0) CHECK(found.status == status::feasible);
    }
    CHECK(improve(graph, graph.weights(), 3, best.solution, {.time_limit = seconds(0)}, {mode})
              .objective == best.objective);
  }
}

TEST_CASE("capacities and solutions are checked") {
  const edge_list_graph<int> star(4, {{0, 1, 1}, {1, 0, 4}, {0, 2, 2}, {0, 3, 3}, {0, 0, 9}});
  using pairs = matching<std::uint32_t>;
  CHECK(b_matching(star, star.weights(), std::numeric_limits<std::uint64_t>::max()).objective == 9);
  CHECK(b_matching(star, star.weights(), 0).solution.pairs.empty());
  CHECK_THROWS_AS(b_matching(star, star.weights(), -1), invalid_input);
  CHECK_THROWS_AS(b_matching(star, star.weights(), 3, {}, {max_perfect}), infeasible);
  CHECK_NOTHROW(validate(star, 2, pairs{{{0, 1}, {2, 0}}}));
  CHECK_THROWS_AS(validate(star, 2, pairs{{{0, 1}, {1, 0}}}), invalid_solution);
  CHECK_THROWS_AS(validate(star, 2, pairs{{{1, 2}}}), invalid_solution);
  CHECK_THROWS_AS(validate(star, 2, pairs{{{0, 1}, {0, 2}, {0, 3}}}), invalid_solution);
}

TEST_CASE("a b-matching tells tiny weights apart beside huge ones") {
  const edge_list_graph<double> graph(
      5, {{0, 1, 1e200}, {0, 2, 1e-9}, {0, 3, 2e-9}, {1, 2, 3e-9}, {1, 4, 1e-9}, {2, 3, -1e300}});
  const capacity_list room(5, 2, 2, 0);
  const auto found = b_matching(graph, graph.weights(), room);
  CHECK(found.solution == matching<std::uint32_t>{{{0, 1}, {0, 3}, {1, 2}}});
  CHECK(support::same(proved_weight(graph, room, max_cardinality) * 1e9, 7.0));
}

TEST_CASE("b-matchings of floating weights that differ by huge factors come with a proof") {
  for (const auto seed : support::seeds(60)) {
    CAPTURE(seed);
    detail::random_source random(seed);
    const auto shape = geometric_graph(20, 7, seed);
    edge_list_graph<double> graph(shape.vertex_count());
    for (const auto& [u, v, length] : shape.edge_list()) {
      const double factor = seed % 2 == 0 ? 0.1 : random.pick(std::array{1e-30, 0.1, 0.1, 1e36});
      graph.add_edge(u, v, factor * static_cast<double>(length));
    }
    const capacity_list room(graph.vertex_count(), 1, 3, seed);
    for (const auto mode : {max_weight, max_cardinality, min_cost})
      proved_weight(graph, room, mode);
  }
}

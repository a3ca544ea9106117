#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

#include <doctest/doctest.h>

#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/matching.hpp>

#include "reference.hpp"
#include "support/graph_kinds.hpp"
#include "support/lemon_oracle.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;
using enum matching_mode;

namespace {

template <class Weight>
std::optional<Weight> optimum(const edge_list_graph<Weight>& graph, matching_mode mode) {
  if (mode == max_weight) return heaviest_matching(graph);
  const Weight sign = is_cost(mode) ? -1 : 1;
  const auto best = best_by_pairs(graph, sign);
  if (mode != max_cardinality && mode != min_cost && 2 * (best.size() - 1) != graph.vertex_count())
    return std::nullopt;
  return sign * best.back();
}

template <class Weight>
void check_exact(const edge_list_graph<Weight>& graph, matching_mode mode,
                 std::optional<Weight> expected) {
  CAPTURE(mode);
  if (!expected) {
    REQUIRE_THROWS_AS(max_weight_matching(graph, graph.weights(), {}, {mode}), infeasible);
    return;
  }
  const auto found = exact_matching(graph, graph.weights(), {}, {mode});
  REQUIRE(found.status == status::optimal);
  REQUIRE(support::same(found.objective, *expected));
  REQUIRE(support::same(evaluate(graph, graph.weights(), found.solution, {mode}), *expected));
  REQUIRE(proves_optimal(graph, graph.weights(), found.solution, found.certificate));
}

/// Mixed sizes, densities and ties. Some are dense enough for pricing, and the geometric ones
/// are rich in blossoms.
generated_graph mixed_graph(std::uint64_t seed) {
  detail::random_source random(seed);
  const std::uint32_t n = random.between(2U, seed % 20 == 0 ? 120U : 40U);
  const std::int64_t most = random.pick(std::array{1, 2, 5, 100, 1'000'000});
  if (seed % 7 == 3) return geometric_graph(2 * n, 2 + 10 * random.fraction(), seed);
  const double density =
      seed % 2 == 0 ? random.fraction() : std::min(1.0, 6 * random.fraction() / n);
  return random_graph(n, density, seed, {seed % 3 == 0 ? -most : most / 2, most});
}

}  // namespace

TEST_CASE_TEMPLATE("exact matching agrees with brute force in every mode", Weight, std::int64_t,
                   double) {
  for (const auto seed : support::seeds(1000)) {
    CAPTURE(seed);
    const auto graph = support::small_graph<Weight>(seed, {.max_vertices = 10, .least_weight = -3});
    for (const auto mode : modes) check_exact(graph, mode, optimum(graph, mode));
  }
}

#ifdef GRAPHOPT_HAS_LEMON
TEST_CASE("exact matching agrees with LEMON in every mode") {
  for (const auto seed : support::seeds(1000)) {
    CAPTURE(seed);
    const auto graph = mixed_graph(seed);
    for (const auto mode : modes) check_exact(graph, mode, support::lemon_optimum(graph, mode));
  }
}
#endif

TEST_CASE("a large geometric graph, which is solved region by region, comes with a proof") {
  for (const auto seed : support::seeds(4)) {
    CAPTURE(seed);
    const auto fine = geometric_graph(7000, 5 + static_cast<double>(seed % 8), seed);
    const auto& edges = fine.edge_list();
    const std::int64_t longest = std::max_element(edges.begin(), edges.end(), [](auto a, auto b) {
                                   return a.weight < b.weight;
                                 })->weight;
    generated_graph coarse(fine.vertex_count());
    for (const auto& [u, v, weight] : edges) coarse.add_edge(u, v, 4 * weight / longest);
    for (const auto& graph : {fine, coarse}) {
      for (const auto mode : {max_weight, min_cost}) {
        const auto found = exact_matching(graph, graph.weights(), {}, {mode});
        REQUIRE(proves_optimal(graph, graph.weights(), found.solution, found.certificate));
      }
    }
  }
}

TEST_CASE("a certificate proves nothing once it or the matching is changed") {
  const edge_list_graph<int> triangles(
      6, {{0, 1, 8}, {1, 2, 8}, {0, 2, 8}, {3, 4, 8}, {4, 5, 8}, {3, 5, 8}, {2, 3, 1}});
  auto found = exact_matching(triangles, triangles.weights());
  auto& proof = found.certificate;
  REQUIRE(found.objective == 17);
  REQUIRE(proves_optimal(triangles, triangles.weights(), found.solution, proof));
  SUBCASE("a pair less") { found.solution.pairs.pop_back(); }
  SUBCASE("a higher dual") { ++proof.vertex_duals[0]; }
  SUBCASE("an uncovered edge") {
    --proof.blossoms.at(0).dual;
    ++proof.vertex_duals[0];
  }
  SUBCASE("a blossom inside itself") { proof.blossoms.at(0).parent = 0; }
  SUBCASE("too few duals") { proof.vertex_duals.pop_back(); }
  SUBCASE("another mode") { proof.mode = min_perfect; }
  CHECK_FALSE(proves_optimal(triangles, triangles.weights(), found.solution, proof));
}

TEST_CASE("the heaviest matching is not passed off as the largest") {
  const edge_list_graph<int> path(4, {{0, 1, 1}, {1, 2, 5}, {2, 3, 1}});
  auto found = exact_matching(path, path.weights());
  found.certificate.mode = max_cardinality;
  CHECK_FALSE(proves_optimal(path, path.weights(), found.solution, found.certificate));
}

TEST_CASE("a stopped search gives a solution of its mode and a true bound") {
  for (const auto& graph : {geometric_graph(3000, 25, 1), geometric_graph(7000, 20, 3),
                            geometric_graph(400, 3000, 2)}) {
    for (const auto mode : modes) {
      const auto best = max_weight_matching(graph, graph.weights(), {}, {mode});
      for (const int polls : {0, 1, 3, 8, 20}) {
        int asked = 0;
        const auto found = max_weight_matching(
            graph, graph.weights(), {.should_stop = [&] { return asked++ >= polls; }}, {mode});
        const int sign = is_cost(mode) ? -1 : 1;
        CHECK(evaluate(graph, graph.weights(), found.solution, {mode}) == found.objective);
        CHECK(sign * found.objective <= sign * best.objective);
        CHECK(sign * found.bound.value_or(0) >= sign * best.objective);
        if (polls == 0) CHECK(found.status == status::feasible);
      }
      CHECK(improve(graph, graph.weights(), best.solution, {.time_limit = seconds(0)}, {mode})
                .objective == best.objective);
    }
  }
}

TEST_CASE("blossoms nested 100,000 deep need no stack") {
  constexpr std::uint32_t depth = 100'000;
  generated_graph graph(2 * depth + 1);
  for (std::uint32_t level = 0; level < depth; ++level) {
    const std::uint32_t v = 2 * level + 1;
    const std::int64_t weight = 4 * std::int64_t{depth} - level;
    graph.add_edge(v, v + 1, weight);
    graph.add_edge(v, v < 2 ? 0 : v - 2, weight);
    graph.add_edge(v + 1, v - 1, weight);
  }
  const auto found = exact_matching(graph, graph.weights());
  CHECK(found.solution.pairs.size() == depth);
  CHECK(proves_optimal(graph, graph.weights(), found.solution, found.certificate));
}

TEST_CASE("weights of extreme size are exact or refused") {
  const std::int64_t huge = std::int64_t{1} << 56;
  const generated_graph path(4, {{0, 1, huge / 2}, {1, 2, huge}, {2, 3, huge / 2 + 1}});
  CHECK(max_weight_matching(path, path.weights()).objective == huge + 1);
  const generated_graph overflowing(2, {{0, 1, std::numeric_limits<std::int64_t>::max()}});
  CHECK_THROWS_AS(max_weight_matching(overflowing, overflowing.weights()), invalid_input);

  for (const double unit : {1e-300, 1.0, 1e280}) {
    const edge_list_graph<double> forbidden(
        4,
        {{0, 1, unit}, {2, 3, unit}, {0, 2, unit}, {1, 3, 0.999999 * unit}, {0, 3, 1e18 * unit}});
    const auto found = max_weight_matching(forbidden, forbidden.weights(), {}, {min_perfect});
    CHECK(found.objective / unit == doctest::Approx(1.999999).epsilon(1e-12));
  }
  const edge_list_graph<double> not_a_number(2, {{0, 1, std::nan("")}});
  CHECK_THROWS_AS(max_weight_matching(not_a_number, not_a_number.weights()), invalid_input);
}

TEST_CASE("loops are ignored, and the best of parallel edges counts") {
  const edge_list_graph<int> graph(2, {{0, 0, 99}, {0, 1, 3}, {1, 0, 7}, {0, 1, 5}});
  CHECK(max_weight_matching(graph, graph.weights()).objective == 7);
  CHECK(max_weight_matching(graph, graph.weights(), {}, {min_perfect}).objective == 3);
}

TEST_CASE("matching works on every kind of graph") {
  const edge_list_graph<int> sample(5, {{0, 1, 4}, {1, 2, 6}, {2, 3, 4}, {3, 4, 1}, {0, 2, 2}});
  support::for_each_graph_kind(sample, [](const auto& graph, const auto& weights) {
    const auto found = exact_matching(graph, weights);
    CHECK(found.objective == 8);
    CHECK(proves_optimal(graph, weights, found.solution, found.certificate));
  });
}

TEST_CASE("another problem's call does not try its map on an edge") {
  const edge_list_graph<int> graph(2, {{0, 1, 3}});
  const auto of_vertex = [](auto v) { return v % 2; };  // On an edge this is a hard error.
  struct other_solution {};
  const auto evaluates = [&](const auto& map, const auto& given) {
    return requires { evaluate(graph, map, given); } || requires { improve(graph, map, given); };
  };
  CHECK_FALSE(evaluates(of_vertex, other_solution{}));
  CHECK(evaluate(graph, graph.weights(), {{{0, 1}}}) == 3);
  CHECK(improve(graph, graph.weights(), {}).objective == 3);
}

TEST_CASE("a start one unit worse than the optimum is neither kept nor proved") {
  const edge_list_graph<int> square(4, {{0, 1, 5}, {2, 3, 5}, {1, 2, 5}, {3, 0, 6}});
  for (const auto mode : modes) {
    const matching<std::uint32_t> lighter{{{0, 1}, {2, 3}}};
    const matching<std::uint32_t> heavier{{{0, 3}, {1, 2}}};
    const auto& start = is_cost(mode) ? heavier : lighter;
    CHECK(improve(square, square.weights(), start, {}, {mode}).objective ==
          (is_cost(mode) ? 10 : 11));
    const auto proof = exact_matching(square, square.weights(), {}, {mode}).certificate;
    CHECK_FALSE(proves_optimal(square, square.weights(), start, proof));
  }
}

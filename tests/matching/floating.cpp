// Floating weights of any spread, against brute force in exact arithmetic.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/matching/approximate.hpp>
#include <graphopt/matching/exhaustive.hpp>
#include <graphopt/matching/greedy.hpp>
#include <graphopt/matching/randomized.hpp>

#include "exact_number.hpp"
#include "reference.hpp"
#include "support/seeds.hpp"

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

using namespace graphopt;
using enum matching_mode;

namespace {

using real_graph = edge_list_graph<double>;
using solution = matching<std::uint32_t>;

constexpr auto none = matching_certificate<double>::none;
constexpr double float_max = std::numeric_limits<float>::max();
constexpr double double_max = std::numeric_limits<double>::max();

struct weighed_matching {
  solution edges;
  exact_number weight;  ///< It is negated if it is a cost.
};

/// Lists every matching of a simple graph that is a solution in the mode, the best one first.
std::vector<weighed_matching> all_solutions(const real_graph& graph, matching_mode mode) {
  std::vector<weighed_matching> all(1);
  for (const auto& edge : graph.edge_list()) {
    const auto touches = [&](auto pair) {
      return pair.first == edge.source || pair.first == edge.target || pair.second == edge.source ||
             pair.second == edge.target;
    };
    for (std::size_t i = all.size(); i-- > 0;) {
      if (std::ranges::any_of(all[i].edges.pairs, touches)) continue;
      weighed_matching larger = all[i];
      larger.edges.pairs.emplace_back(edge.source, edge.target);
      larger.weight += exactly(is_cost(mode) ? -edge.weight : edge.weight);
      all.push_back(larger);
    }
  }
  std::size_t most = 0;
  for (const auto& each : all) most = std::max(most, each.edges.pairs.size());
  if (mode == max_perfect || mode == min_perfect) most = (graph.vertex_count() + 1) / 2;
  if (mode != max_weight)
    std::erase_if(all, [&](const auto& each) { return each.edges.pairs.size() != most; });
  const auto lighter = [](const auto& a, const auto& b) { return a.weight < b.weight; };
  if (!all.empty()) std::iter_swap(all.begin(), std::max_element(all.begin(), all.end(), lighter));
  return all;
}

exact_number weight_of(const real_graph& graph, const solution& found, matching_mode mode) {
  exact_number total = 0;
  for (const auto& [u, v, weight] : graph.edge_list()) {
    if (std::ranges::count(found.pairs, std::pair(std::min(u, v), std::max(u, v))) == 1)
      total += exactly(is_cost(mode) ? -weight : weight);
  }
  return total;
}

bool is_within_tolerance(const exact_number& weight, const exact_number& best) {
  return abs(best - weight) * 10'000'000'000 <= abs(weight);
}

/// Weights come in up to three tiers of magnitude. Those of a tier are often equal, so they cancel.
real_graph tiered_graph(std::uint64_t seed) {
  constexpr std::array magnitudes{5e-324, 1e-295, 1e-40, 0.1,       1.0,
                                  1e12,   1e18,   1e36,  float_max, 1e290};
  detail::random_source random(seed);
  const std::array tiers{random.pick(magnitudes), random.pick(magnitudes), random.pick(magnitudes)};
  const double negative_share = random.pick(std::array{0.0, 0.5, 1.0});
  const double density = 0.3 + 0.6 * random.fraction();
  real_graph graph(random.between(2U, 8U));
  for (const auto v : detail::indices(graph.vertex_count())) {
    for (const auto u : detail::indices(v)) {
      const double factor = random.chance(0.5) ? 1 : 9 * random.fraction();
      const double sign = random.chance(negative_share) ? -1 : 1;
      if (random.chance(density)) graph.add_edge(u, v, sign * factor * random.pick(tiers));
    }
  }
  return graph;
}

real_graph in_tenths(const generated_graph& graph) {
  real_graph copy(graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edge_list())
    copy.add_edge(u, v, static_cast<double>(weight) / 10);
  return copy;
}

auto solve_and_check(const real_graph& graph, matching_mode mode) {
  auto found = exact_matching(graph, graph.weights(), {}, {mode});
  REQUIRE(found.status == status::optimal);
  REQUIRE(evaluate(graph, graph.weights(), found.solution, {mode}) == found.objective);
  REQUIRE(proves_optimal(graph, graph.weights(), found.solution, found.certificate));
  return found;
}

}  // namespace

TEST_CASE("weights of any spread give the optimum, and a certificate that passes nothing worse") {
  for (const auto seed : support::seeds(600)) {
    CAPTURE(seed);
    const auto graph = tiered_graph(seed);
    for (const auto mode : modes) {
      CAPTURE(mode);
      const auto all = all_solutions(graph, mode);
      if (all.empty()) {
        REQUIRE_THROWS_AS(exact_matching(graph, graph.weights(), {}, {mode}), infeasible);
        continue;
      }
      const auto found = solve_and_check(graph, mode);
      REQUIRE(is_within_tolerance(weight_of(graph, found.solution, mode), all[0].weight));
      const double objective = is_cost(mode) ? -found.objective : found.objective;
      REQUIRE(is_within_tolerance(exactly(objective), all[0].weight));
      for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / 8) {
        if (is_within_tolerance(all[i].weight, all[0].weight)) continue;
        REQUIRE_FALSE(proves_optimal(graph, graph.weights(), all[i].edges, found.certificate));
      }
    }
  }
}

TEST_CASE("a huge cost is avoided unless it gains a pair") {
  for (const double huge : {1e12, 1e36, float_max, 1e300, double_max}) {
    CAPTURE(huge);
    const real_graph costs(4, {{0, 1, 1}, {2, 3, 1}, {1, 2, 2}, {3, 0, 2}, {0, 2, huge}});
    CHECK(solve_and_check(costs, min_perfect).objective == 2);
    const real_graph gains(5, {{0, 1, 1}, {2, 3, 1}, {1, 2, 2}, {3, 0, 2}, {0, 2, -huge}});
    CHECK(solve_and_check(gains, max_weight).objective == 4);
    CHECK(solve_and_check(gains, max_cardinality).objective == 4);
    CHECK(greedy_matching(gains, gains.weights()).objective == 4);
  }
  const real_graph path(4, {{0, 1, 1e36}, {1, 2, 1}, {2, 3, 0}});
  CHECK(solve_and_check(path, min_cost).objective == 1e36);
  const real_graph unavoidable(2, {{0, 1, double_max}});
  for (const auto mode : modes)
    CHECK_THROWS_AS(exact_matching(unavoidable, unavoidable.weights(), {}, {mode}), invalid_input);
  CHECK_THROWS_AS(evaluate(unavoidable, unavoidable.weights(), {{{0, 1}}}), invalid_input);
}

TEST_CASE("huge edges change nothing in the rest of a large graph") {
  for (const auto& plain :
       {in_tenths(geometric_graph(1000, 20, 1)), in_tenths(geometric_graph(100, 700, 2))}) {
    const std::uint32_t n = plain.vertex_count();
    for (const auto mode : modes) {
      CAPTURE(mode);
      const double best = solve_and_check(plain, mode).objective;
      const double gain = is_cost(mode) ? -1 : 1;
      real_graph forbidding(n + 2, plain.edge_list());
      forbidding.add_edge(n, n + 1, 0);
      forbidding.add_edge(0, n, -gain * float_max);
      forbidding.add_edge(1, n + 1, -gain * 1e200);
      CHECK(solve_and_check(forbidding, mode).objective == doctest::Approx(best).epsilon(1e-12));

      real_graph forcing(n + 2, plain.edge_list());
      forcing.add_edge(n, n + 1, gain * 1e36);
      auto rest = solve_and_check(forcing, mode).solution;
      std::erase(rest.pairs, std::pair(n, n + 1));
      CHECK(evaluate(plain, plain.weights(), rest, {mode}) == doctest::Approx(best).epsilon(1e-12));
    }
  }
}

TEST_CASE("huge edges that cancel leave the small ones as the objective") {
  const real_graph graph(8,
                         {{0, 1, 1e36}, {2, 3, 1}, {4, 5, 1}, {3, 4, 2}, {5, 2, 2}, {6, 7, -1e36}});
  CHECK(solve_and_check(graph, min_perfect).objective == 2);
  CHECK(solve_and_check(graph, max_perfect).objective == 4);
}

TEST_CASE("a search that is stopped on any grid keeps a true bound") {
  const auto plain = in_tenths(geometric_graph(600, 25, 1));
  real_graph graph(604, plain.edge_list());
  graph.add_edge(600, 601, 1e60);
  graph.add_edge(602, 603, -1e60);
  const double best = max_weight_matching(plain, plain.weights(), {}, {min_perfect}).objective;
  int unproved = 0;
  for (const int polls : {0, 1, 2, 4, 8, 12, 16, 24}) {
    int asked = 0;
    const auto found = max_weight_matching(
        graph, graph.weights(), {.should_stop = [&] { return asked++ >= polls; }}, {min_perfect});
    CHECK(found.bound.value() <= best);
    CHECK(found.objective >= best);
    if (found.status == status::optimal) CHECK(found.objective == best);
    if (found.status == status::feasible) ++unproved;
  }
  CHECK(unproved > 0);
}

TEST_CASE("no forged certificate passes a worse matching") {
  const real_graph graph(4, {{0, 1, 286}, {2, 3, 286}, {1, 2, 374}, {3, 0, 374}, {0, 2, 1e12}});
  const solution worse{{{1, 2}, {0, 3}}};
  auto proof = solve_and_check(graph, min_perfect).certificate;
  CHECK_FALSE(proves_optimal(graph, graph.weights(), worse, proof));
  for (const auto mode : {min_perfect, max_weight}) {
    for (const double dual : {0.0, 1e20, double_max, -1.0, std::nan(""), HUGE_VAL}) {
      proof = {mode, dual, std::vector(4, dual), std::vector(4, none), {}};
      CHECK_FALSE(proves_optimal(graph, graph.weights(), worse, proof));
      // The same duals are hidden in blossoms of one vertex, or in one of all four.
      proof = {mode, dual, std::vector(4, 0.0), {0, 1, 2, 3}, {4, {none, dual}}};
      CHECK_FALSE(proves_optimal(graph, graph.weights(), worse, proof));
      proof = {mode, dual, std::vector(4, 0.0), {0, 0, 0, 0}, {{none, 2 * dual}}};
      CHECK_FALSE(proves_optimal(graph, graph.weights(), worse, proof));
    }
  }
  // A large bonus does not prove that there is no larger matching if it leaves edges uncovered.
  const real_graph path(4, {{0, 1, 1}, {1, 2, 5}, {2, 3, 1}});
  proof = {max_cardinality, 1e20, {0, 1e20, 1e20, 0}, std::vector(4, none), {}};
  CHECK_FALSE(proves_optimal(path, path.weights(), {{{1, 2}}}, proof));
}

TEST_CASE("the heuristics' bounds and proofs hold for weights of any spread") {
  for (const auto seed : support::seeds(600)) {
    CAPTURE(seed);
    const auto graph = tiered_graph(seed);
    const exact_number best = all_solutions(graph, max_weight)[0].weight;
    const auto check = [&](const auto& found) {
      REQUIRE(found.objective == evaluate(graph, graph.weights(), found.solution));
      if (found.status == status::optimal) {
        REQUIRE(is_within_tolerance(weight_of(graph, found.solution, max_weight), best));
      } else {
        REQUIRE(exactly(std::nextafter(found.bound.value(), double_max)) > best);
      }
    };
    check(approximate_matching(graph, graph.weights()));
    check(greedy_matching(graph, graph.weights()));
    check(randomized_matching(graph, graph.weights(), {.iterations = 1}));
    check(exhaustive_matching(graph, graph.weights()));
  }
}

#if defined(__SSE2__)
TEST_CASE("where subnormal numbers are flushed to zero, tiny weights are right or refused") {
  const auto square = [](double unit) {
    return real_graph(4, {{0, 1, unit}, {2, 3, unit}, {1, 2, 2 * unit}, {3, 0, 2 * unit}});
  };
  const real_graph tiny = square(1e-290);
  const real_graph too_tiny = square(1e-295);
  const unsigned saved = _mm_getcsr();
  _mm_setcsr(saved | 0x8040U);  // These are the two flags that -ffast-math sets at start-up.
  const auto found = exact_matching(tiny, tiny.weights(), {}, {min_perfect});
  CHECK(found.objective == 2e-290);
  CHECK(proves_optimal(tiny, tiny.weights(), found.solution, found.certificate));
  CHECK_THROWS_AS(exact_matching(too_tiny, too_tiny.weights()), invalid_input);
  CHECK_THROWS_AS(approximate_matching(too_tiny, too_tiny.weights()), invalid_input);
  CHECK_THROWS_AS(greedy_matching(too_tiny, too_tiny.weights()), invalid_input);
  _mm_setcsr(saved);
}
#endif

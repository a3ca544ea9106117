#include "support/stress.hpp"

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include <doctest/doctest.h>

#include <graphopt/matching.hpp>
#include <graphopt/matching/approximate.hpp>
#include <graphopt/matching/b_matching.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"

using namespace graphopt;

TEST_CASE_TEMPLATE("stress: matchings claim nothing false", Weight, std::int64_t, double) {
  int proved = 0;
  for (const auto seed : support::seeds(400)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    detail::random_source random(seed, 3);
    support::weight_source<Weight> weight(random);
    const std::uint32_t n = random.between(2U, 11U);
    const double density = random.fraction();
    edge_list_graph<Weight> graph(n);
    for (const std::uint32_t v : detail::indices(n)) {
      for (const std::uint32_t u : detail::indices(v)) {
        if (random.chance(density)) graph.add_edge(u, v, weight());
      }
    }
    const matching_mode mode = random.pick(modes);
    const int sign = is_cost(mode) ? -1 : 1;
    const auto best = best_by_pairs<Weight>(graph, sign);
    if (detail::match::is_perfect(mode) && 2 * (best.size() - 1) != n) continue;
    const Weight optimum =
        mode == matching_mode::max_weight ? std::ranges::max(best) : sign * best.back();
    support::referee judge(optimum, -sign, std::is_integral_v<Weight>);

    const auto plain = exact_matching(graph, graph.weights(), judge.options(random), {mode});
    REQUIRE(evaluate(graph, graph.weights(), plain.solution, {mode}) == plain.objective);
    proved += judge.check(plain) ? 1 : 0;
    if (proves_optimal(graph, graph.weights(), plain.solution, plain.certificate))
      judge.check_optimal(plain.objective);

    const auto capped = b_matching(graph, graph.weights(), 1, judge.options(random), {mode});
    REQUIRE(evaluate(graph, graph.weights(), 1, capped.solution, {mode}) == capped.objective);
    proved += judge.check(capped) ? 1 : 0;
    if (mode == matching_mode::max_weight)
      judge.check(approximate_matching(graph, graph.weights(), judge.options(random)));
  }
  CHECK(proved > 200);
}

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching/t_join.hpp>

#include "support/seeds.hpp"
#include "support/stress.hpp"

namespace t_joins {
namespace {

using namespace graphopt;
using join = t_join<std::uint32_t>;

/// Returns the weight of each set of edges whose vertices of odd degree are the bits of
/// `terminals`.
template <class Weight>
std::vector<std::pair<long double, join>> all_joins(const edge_list_graph<Weight>& graph,
                                                    std::uint32_t terminals) {
  std::vector<std::pair<long double, join>> joins;
  for (std::uint32_t chosen = 0; chosen < 1U << num_edges(graph); ++chosen) {
    std::pair<long double, join> tried;
    std::uint32_t odd = 0;
    std::uint32_t place = 0;
    for (const auto& [u, v, weight] : graph.edge_list()) {
      if ((chosen >> place++) % 2 == 0 || u == v) continue;
      odd ^= 1U << u ^ 1U << v;
      tried.first += static_cast<long double>(weight);
      tried.second.edges.emplace_back(u, v);
    }
    if (odd == terminals) joins.push_back(std::move(tried));
  }
  return joins;
}

}  // namespace

TEST_CASE_TEMPLATE("stress: a T-join equals brute force, and only then has a proof", Weight,
                   std::int64_t, double) {
  int refused = 0;
  for (const auto seed : support::seeds(400)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    detail::random_source random(seed, 12);
    const std::uint32_t n = random.between(1U, 7U);
    edge_list_graph<Weight> graph(n);
    std::uint32_t bits = 0;
    for (std::uint32_t left = random.below(12); left > 0; --left) {
      const std::uint32_t u = random.chance(0.3) ? 0 : random.below(n);
      const std::uint32_t v = random.below(n);
      graph.add_edge(u, v, static_cast<Weight>(random.below(80) / 4.0 - 4));
      bits ^= 1U << u ^ 1U << v;
    }
    terminal_set<std::uint32_t> terminals;
    if (random.chance(0.7)) {
      bits = random.below(1U << n);
      terminals.listed.emplace();
      for (std::uint32_t v = 0; v < n; ++v) {
        if ((bits >> v) % 2 == 1) terminals.listed->push_back(v);
      }
    }
    const auto joins = all_joins(graph, bits);
    if (joins.empty()) {
      REQUIRE_THROWS_AS(min_t_join(graph, graph.weights(), terminals), infeasible);
      continue;
    }
    const long double least =
        std::ranges::min(joins, {}, &std::pair<long double, join>::first).first;
    const auto found = min_t_join(graph, graph.weights(), terminals);
    REQUIRE(found.objective == least);
    REQUIRE(found.status == status::optimal);
    REQUIRE(evaluate(graph, graph.weights(), found.solution, terminals) == found.objective);
    REQUIRE(proves_optimal(graph, graph.weights(), found.solution, found.certificate, terminals));

    const join& other = random.pick(joins).second;
    const Weight weight = evaluate(graph, graph.weights(), other, terminals);
    REQUIRE(proves_optimal(graph, graph.weights(), other, found.certificate, terminals) ==
            (weight == least));
    refused += weight == least ? 0 : 1;
    support::referee judge(least, 1, true);
    const auto improved = improve(graph, graph.weights(), other, terminals, judge.options(random));
    judge.check(improved);
    REQUIRE(improved.objective <= weight);
    validate(graph, improved.solution, terminals);
  }
  CHECK(refused > 50);
}

TEST_CASE("faults of terminals and of T-joins are named") {
  const edge_list_graph<int> graph(5, {{0, 1, 1}, {1, 2, 1}, {3, 4, 1}});
  CHECK(min_t_join(graph, graph.weights(), std::vector<std::uint32_t>()).solution.edges.empty());
  CHECK_THROWS_WITH_AS(min_t_join(graph, graph.weights(), {0, 2, 4}),
                       "the component of 4 has an odd number of terminals", infeasible);
  CHECK_THROWS_WITH_AS(min_t_join(graph, graph.weights(), {2, 2}), "terminal 2 is listed twice",
                       invalid_input);
  CHECK_THROWS_AS(min_t_join(graph, graph.weights(), {0, 5}), invalid_input);
  CHECK_THROWS_WITH_AS(validate(graph, join{{{0, 2}}}, {0, 2}), "no edge joins 0 and 2",
                       invalid_solution);
  CHECK_THROWS_WITH_AS(validate(graph, join{{{0, 1}, {1, 0}}}),
                       "0 and 1 are listed more often than edges join them", invalid_solution);
  CHECK_THROWS_WITH_AS(validate(graph, join{}), "terminal 0 meets an even number of the edges",
                       invalid_solution);
}

}  // namespace t_joins

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching/capacity_range.hpp>

#include "support/seeds.hpp"
#include "support/stress.hpp"

namespace least_loads {
namespace {

using namespace graphopt;
using load_range = capacity_range<std::vector<int>, std::vector<int>>;

struct candidate {
  std::pair<std::size_t, double> merit;  ///< The pairs if those come first, and the signed weight.
  matching<std::uint32_t> solution;
};

template <class Weight>
std::vector<candidate> all_solutions(const edge_list_graph<Weight>& graph, const load_range& range,
                                     matching_mode mode) {
  const std::vector<int>& least = detail::match::is_perfect(mode) ? range.most : range.least;
  std::vector<candidate> all;
  for (std::uint32_t chosen = 0; chosen < 1U << num_edges(graph); ++chosen) {
    candidate tried;
    std::vector<int> load(graph.vertex_count());
    std::uint32_t place = 0;
    for (const auto& [u, v, weight] : graph.edge_list()) {
      if ((chosen >> place++) % 2 == 0) continue;
      ++load[u];
      ++load[v];
      tried.merit.first += mode == matching_mode::max_weight ? 0 : 1;
      tried.merit.second += static_cast<double>(minimises(mode) ? -weight : weight);
      tried.solution.pairs.emplace_back(u, v);
    }
    if (std::ranges::equal(least, load, std::less_equal()) &&
        std::ranges::equal(load, range.most, std::less_equal()))
      all.push_back(std::move(tried));
  }
  return all;
}

}  // namespace

TEST_CASE_TEMPLATE("stress: least loads equal brute force, and only then have a proof", Weight,
                   std::int64_t, double) {
  int refused = 0;
  for (const auto seed : support::seeds(1500)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    detail::random_source random(seed, 14);
    edge_list_graph<Weight> graph(random.between(1U, 7U));
    load_range range;
    for (std::uint32_t u = 0; u < graph.vertex_count(); ++u) {
      range.most.push_back(random.between(0, 4));
      range.least.push_back(random.between(0, std::min(range.most.back(), 2)));
      for (std::uint32_t v = 0; v < u && num_edges(graph) < 12; ++v) {
        if (random.chance(0.7))
          graph.add_edge(u, v, static_cast<Weight>(random.below(80) / 4.0 - 10));
      }
    }
    const matching_parameters asked{static_cast<matching_mode>(random.below(7) % 5)};
    const auto all = all_solutions(graph, range, asked.mode);
    if (all.empty()) {
      REQUIRE_THROWS_AS(b_matching(graph, graph.weights(), range, {}, asked), infeasible);
      continue;
    }
    const auto best = std::ranges::max(all, {}, &candidate::merit).merit;
    const int sign = minimises(asked.mode) ? -1 : 1;
    const auto found = b_matching(graph, graph.weights(), range, {}, asked);
    REQUIRE(found.status == status::optimal);
    REQUIRE(sign * found.objective == best.second);
    REQUIRE(evaluate(graph, graph.weights(), range, found.solution, asked) == found.objective);
    REQUIRE(proves_optimal(graph, graph.weights(), range, found.solution, found.certificate));

    const candidate& other = random.pick(all);
    if (other.merit != best) {
      ++refused;
      REQUIRE_FALSE(
          proves_optimal(graph, graph.weights(), range, other.solution, found.certificate));
    }
    support::referee judge(found.objective, -sign, true);
    const auto improved =
        improve(graph, graph.weights(), range, other.solution, judge.options(random), asked);
    judge.check(improved);
    validate(graph, range, improved.solution);
  }
  CHECK(refused > 50);
}

TEST_CASE("faults of least loads are named") {
  const edge_list_graph<int> star(4, {{0, 1, 1}, {0, 2, 1}, {0, 3, 1}});
  CHECK_THROWS_WITH_AS(b_matching(star, star.weights(), capacity_range{2, 1}),
                       "the least load of vertex 0 is above its capacity", invalid_input);
  CHECK_THROWS_WITH_AS(b_matching(star, star.weights(), capacity_range{2, 3}),
                       "vertex 1 has fewer neighbours than its least load", infeasible);
  CHECK_THROWS_AS(b_matching(star, star.weights(), capacity_range{1, 2}), infeasible);
  CHECK_THROWS_WITH_AS(validate(star, capacity_range{1, 3}, matching<std::uint32_t>{{{0, 1}}}),
                       "vertex 2 is below its least load", invalid_solution);
}

}  // namespace least_loads

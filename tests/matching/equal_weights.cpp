// Boost's matching sorts with a buffer that libstdc++ 12 itself calls deprecated, as Clang reports.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#endif

#include <cstdint>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/max_cardinality_matching.hpp>
#include <doctest/doctest.h>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching.hpp>

#include "support/seeds.hpp"
#include "support/stress.hpp"

namespace equal_weights {
namespace {

using namespace graphopt;

/// A sparse graph that is general, or bipartite with its sides in order or mixed. Short edges make
/// deep blossoms.
template <class Weight>
edge_list_graph<Weight> sparse_graph(detail::random_source& random, Weight weight) {
  const auto n = static_cast<std::uint32_t>(random.log_uniform(2, 600));
  const std::uint32_t kind = random.below(4);
  const std::uint32_t rows = random.between(1U, n - 1);
  edge_list_graph<Weight> graph(n);
  for (auto left = static_cast<int>(n * random.log_uniform(0.5, 3)); left >= 0; --left) {
    const std::uint32_t u = random.below(kind == 0 ? rows : n);
    const std::uint32_t v =
        kind == 0 ? random.between(rows, n - 1) : (u + random.below(kind == 1 ? 6 : n)) % n;
    if (kind != 2 || (u + v) % 2 == 1) graph.add_edge(u, v, weight);
  }
  return graph;
}

template <class Weight>
std::size_t most_pairs(const edge_list_graph<Weight>& graph) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> copy(graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edge_list()) {
    if (u != v) add_edge(u, v, copy);
  }
  std::vector<std::size_t> mate(graph.vertex_count());
  boost::edmonds_maximum_cardinality_matching(copy, mate.data());
  return boost::matching_size(copy, mate.data());
}

}  // namespace

TEST_CASE_TEMPLATE("stress: equal weights give Boost's largest matching, with a proof", Weight,
                   std::int64_t, double) {
  for (const auto seed : support::seeds(600)) {
    CAPTURE(seed);
    detail::random_source random(seed, 11);
    const auto mode = static_cast<matching_mode>(random.below(5));
    const auto weight = static_cast<Weight>(
        mode == matching_mode::max_weight ? 2.7 : 2.7 * (random.below(3) - 1.0));
    const auto graph = sparse_graph(random, weight);
    const std::size_t pairs = most_pairs(graph);
    if (detail::match::is_perfect(mode) && 2 * pairs < graph.vertex_count()) {
      REQUIRE_THROWS_AS(max_weight_matching(graph, {}, {mode}), infeasible);
      continue;
    }
    const auto found = exact_matching(graph, {}, {mode});
    REQUIRE(found.solution.pairs.size() == pairs);
    REQUIRE(found.status == status::optimal);
    REQUIRE(evaluate(graph, found.solution, {mode}) == found.objective);
    REQUIRE(proves_optimal(graph, found.solution, found.certificate));

    const support::lowered_thresholds lowered(seed);
    const auto stopped = max_weight_matching(graph, {.time_limit = seconds(0)}, {mode});
    REQUIRE(evaluate(graph, stopped.solution, {mode}) == stopped.objective);
    REQUIRE((mode == matching_mode::max_weight ? stopped.bound >= found.objective
                                               : stopped.solution.pairs.size() == pairs));
  }
}

TEST_CASE("one other weight at the very end is noticed") {
  edge_list_graph<int> path(1001);
  for (std::uint32_t v = 0; v < 1000; ++v) path.add_edge(v, v + 1, v == 999 ? 5 : 1);
  CHECK(max_weight_matching(path).objective == 504);
}

}  // namespace equal_weights

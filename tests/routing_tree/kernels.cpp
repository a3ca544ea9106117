// The exact search and the moves alone, with no other heuristic to hide a fault.

#include <cstdint>
#include <numeric>
#include <optional>

#include <doctest/doctest.h>

#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/random_graph.hpp>
#include <graphopt/routing_tree/detail/solve.hpp>
#include <graphopt/routing_tree/solution.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::routing;

namespace {

template <class Weight>
routing_instance<Weight> instance_of(const edge_list_graph<Weight>& graph, bool spans) {
  return checked_instance(compress(adapted_graph(graph, graph.weights()), parallel_edges::lightest),
                          spans);
}

/// Runs branch and bound with a pause at every node, and returns the cost of the last tree that it
/// finds.
template <class Weight>
std::optional<tree_cost<Weight>> by_branching(const routing_instance<Weight>& instance,
                                              tree_cost<Weight> incumbent) {
  budget limits({});
  tree_branching<Weight> search(instance, incumbent, unlimited, limits);
  while (!search.is_finished()) search.advance(1);
  const auto found = search.take_discovery();
  if (!found) return std::nullopt;
  return instance.cost(*found);
}

}  // namespace

TEST_CASE("branch and bound finds the optimum from one unit above it, and nothing beyond it") {
  for (const auto seed : support::seeds(250)) {
    CAPTURE(seed);
    const auto graph =
        power_law_graph(8 + seed % 4, 1 + seed % 3, seed, {seed % 2, seed % 5 == 0 ? 2 : 100});
    const routing_optima best(graph);
    for (const bool spans : {false, true}) {
      const auto instance = instance_of(graph, spans);
      const auto optimum = by_branching(instance, {1'000'000, 1}).value();
      REQUIRE(support::same(optimum.value(), spans ? best.spanning : best.dominating));
      // All sums of distances are multiples of the weights' greatest common divisor.
      std::int64_t unit = 0;
      for (const std::int64_t weight : instance.graph.weights()) unit = std::gcd(unit, weight);
      const auto again =
          by_branching(instance, {optimum.total + std::max<std::int64_t>(unit, 1), optimum.pairs});
      REQUIRE(support::same(again.value().value(), optimum.value()));
      REQUIRE_FALSE(by_branching(instance, optimum));
    }
    root_bound bound(instance_of(graph, false), 2 * best.dominating);
    while (!bound.is_finished()) bound.advance();
    REQUIRE(bound.mean() <= best.dominating);
  }
}

TEST_CASE("branch and bound keeps its tolerance beside edges of a huge weight") {
  for (const auto seed : support::seeds(150)) {
    CAPTURE(seed);
    auto graph = support::small_graph<double>(seed, {.connected = true});
    for (std::uint32_t v = 3; v < graph.vertex_count(); v += 2) graph.add_edge(v - 3, v, 1e36);
    const routing_optima best(graph);
    for (const bool spans : {false, true}) {
      const double optimum = spans ? best.spanning : best.dominating;
      if (optimum == 0) continue;
      for (const double incumbent : {1e37, optimum * (1 + relative_tolerance)})
        REQUIRE(nearly_equal(
            by_branching(instance_of(graph, spans), {incumbent, 1}).value().value(), optimum));
    }
  }
}

TEST_CASE("a paused search takes up a better incumbent") {
  const auto instance = instance_of(power_law_graph(14, 2, 1), true);
  const auto optimum = by_branching(instance, {1'000'000, 1}).value();
  budget limits({});
  tree_branching<std::int64_t> search(instance, {1'000'000, 1}, unlimited, limits);
  search.advance(1);
  search.lower_incumbent(optimum);
  search.advance(unlimited);
  CHECK(search.is_finished());
  CHECK_FALSE(search.take_discovery());
}

TEST_CASE("a bound above a tree's cost fails an assertion") {
  const tree_cost<std::int64_t> cost{10, 3};
  CHECK(cost.meets({20, 6}));
  CHECK_FALSE(cost.meets({9, 3}));
  CHECK_THROWS_AS(static_cast<void>(cost.meets({11, 3})), internal_error);
  CHECK_THROWS_AS(static_cast<void>(cost.meets({4, 1})), internal_error);
}

TEST_CASE_TEMPLATE("every move keeps the tree's cost, even after a huge edge has left it", Weight,
                   std::int64_t, double) {
  edge_list_graph<Weight> graph(40);
  const auto sample = random_graph(40, 0.3, 1);
  for (const auto& [u, v, weight] : sample.edge_list()) {
    const double huge = std::is_integral_v<Weight> ? 1e9 : 1e36;
    graph.add_edge(u, v, static_cast<Weight>(weight % 9 == 0 ? huge : static_cast<double>(weight)));
  }
  for (const bool spans : {false, true}) {
    const auto instance = instance_of(graph, spans);
    const light_edges<Weight> light(instance.graph);
    for (const auto seed : support::seeds(20)) {
      tree_growth<Weight> heaviest(instance, seed % 40);
      heaviest.grow_to_solution([](const auto& edge) { return -edge.weight; });
      budget limits({});
      random_source random(seed);
      tree_annealer<Weight> annealer(instance, light, heaviest.tree(), random, limits);
      annealer.anneal({0.1, 0.001}, 0.5, 50'000);
      REQUIRE(annealer.best_cost().value() < 1e6);
      REQUIRE(nearly_equal(annealer.best_cost().total, instance.cost(annealer.best()).total));
    }
  }
}

TEST_CASE("removing the needless edges keeps the optimum, and the edges of a given tree") {
  int reduced_graphs = 0;
  for (const auto seed : support::seeds(150)) {
    CAPTURE(seed);
    const auto graph = power_law_graph(9, 3, seed, {seed % 2, seed % 3 == 0 ? 4 : 100});
    const auto instance = instance_of(graph, true);
    const auto kept = minimum_spanning_tree(instance, 0);
    budget limits({});
    const auto reduced = without_needless_edges(instance, kept, limits);
    if (!reduced) continue;
    ++reduced_graphs;
    REQUIRE(reduced->graph.arc_count() < instance.graph.arc_count());
    REQUIRE(is_solution(*reduced, kept));
    REQUIRE(by_branching(*reduced, {1'000'000, 1}).value().value() ==
            routing_optima(graph).spanning);
  }
  CHECK(reduced_graphs > 100);
}

TEST_CASE("the best hub has the most vertices close by, and not the most neighbours") {
  edge_list_graph<std::int64_t> graph(40);
  for (std::uint32_t v = 1; v < 40; ++v) graph.add_edge(0, v, 1000);
  for (std::uint32_t v = 2; v < 40; ++v) graph.add_edge(v < 8 ? 1 : v - 6, v, 1);
  CHECK(ranked_hubs(instance_of(graph, true).graph).front() != 0);
  CHECK(ranked_hubs(instance_of(graph, true).graph).front() < 8);
}

TEST_CASE("a covering tree takes the neighbour that dominates most, of those equally near") {
  const edge_list_graph<std::int64_t> graph(
      7, {{0, 1, 1}, {0, 2, 1}, {0, 3, 1}, {1, 4, 5}, {2, 5, 5}, {3, 4, 5}, {3, 5, 5}, {3, 6, 5}});
  const auto tree = covering_tree(instance_of(graph, false), 0, 5);
  REQUIRE(tree.size() == 2);
  CHECK(tree.edges.front().target == 3);
}

#include "support/stress.hpp"

#include <cstdint>
#include <type_traits>

#include <doctest/doctest.h>

#include <graphopt/routing_tree.hpp>
#include <graphopt/routing_tree/detail/checked_graph.hpp>
#include <graphopt/routing_tree/detail/proof/tree_proof.hpp>
#include <graphopt/routing_tree/exact.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::routing;

namespace {

/// A connected graph. Its first edges are a random spanning tree, which makes a poor start.
template <class Weight>
edge_list_graph<Weight> stress_graph(random_source& random) {
  const vertex n = random.between(3U, 9U);
  support::weight_source<Weight> weight(random);
  edge_list_graph<Weight> graph(n);
  std::vector<vertex> parent(n);
  const auto join = [&](vertex u, vertex v) {
    graph.add_edge(u, v, random.chance(0.03) ? 0 : weight());
  };
  for (const vertex v : index_range(1, n)) join(parent[v] = random.below(v), v);
  const double density = random.fraction() * random.fraction();
  for (const vertex v : indices(n)) {
    for (const vertex u : indices(v)) {
      if (u != parent[v] && random.chance(density)) join(u, v);
    }
  }
  return graph;
}

template <class Objective, class Weight>
routing_tree<vertex, Objective> first_edges(const edge_list_graph<Weight>& graph) {
  routing_tree<vertex, Objective> tree{{0}, {}};
  for (const vertex v : index_range(1, graph.vertex_count())) {
    tree.vertices.push_back(v);
    tree.edges.emplace_back(graph.edge_list()[v - 1].source, v);
  }
  return tree;
}

/// Runs the proof with no search beside it, in turns of any length.
template <class Weight>
void prove_alone(const routing_instance<Weight>& instance, const rooted_tree<Weight>& start,
                 random_source& random, const support::referee& judge) {
  budget limits({.seed = random(), .threads = random.chance(0.1) ? 2U : 1U});
  tree_cost<Weight> cost = instance.cost(start);
  tree_proof<Weight> proof(instance, cost, {}, random.chance(0.7), limits);
  for (int turn = 0; turn < 100 && proof.can_go_on() && !cost.meets(proof.bound()); ++turn) {
    proof.advance(static_cast<std::uint64_t>(random.log_uniform(1, 1e5)), cost);
    if (const auto found = proof.take_discovery()) cost = instance.cost(*found);
    judge.check_bound(proof.bound().value());
  }
}

template <class Objective, class Weight>
bool survives(const edge_list_graph<Weight>& graph, double optimum, random_source& random) {
  constexpr bool spans = std::is_same_v<Objective, spanning>;
  CAPTURE(spans);
  support::referee judge(optimum, 1, spans && std::is_integral_v<Weight>);
  const auto start = first_edges<Objective>(graph);
  const auto instance = checked_instance(compress(adapted_graph(graph, graph.weights())), spans);
  // The solver finds a dominating tree of one vertex before it starts a proof.
  if (spans || optimum > 0)
    prove_alone(instance, checked_tree(instance, start.vertices, start.edges), random, judge);
  const search_options options = judge.options(random);
  const auto found = random.chance(0.5)
                         ? improve(graph, graph.weights(), start, options)
                         : exact_routing_tree<Objective>(graph, graph.weights(), options);
  REQUIRE(nearly_equal(evaluate(graph, graph.weights(), found.solution), found.objective));
  return judge.check(found);
}

}  // namespace

TEST_CASE_TEMPLATE("stress: routing trees claim nothing false", Weight, std::int64_t, double) {
  int proved = 0;
  for (const auto seed : support::seeds(200)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    random_source random(seed, 3);
    const auto graph = stress_graph<Weight>(random);
    const routing_optima best(graph);
    proved += survives<spanning>(graph, best.spanning, random) ? 1 : 0;
    proved += survives<dominating>(graph, best.dominating, random) ? 1 : 0;
  }
  CHECK(proved > 100);
}

#include <cmath>
#include <cstdint>
#include <stdexcept>

#include <doctest/doctest.h>

#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/routing_tree.hpp>
#include <graphopt/routing_tree/best_of.hpp>
#include <graphopt/routing_tree/exact.hpp>
#include <graphopt/routing_tree/local_search.hpp>
#include <graphopt/routing_tree/wong.hpp>

#include "reference.hpp"
#include "support/graph_kinds.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;
using plain_tree = routing_tree<std::uint32_t>;

namespace {

/// Returns whether `found` is optimal.
template <class Graph, class Result>
bool check_tree(const Graph& graph, const Result& found, double best) {
  REQUIRE(support::same(evaluate(graph, graph.weights(), found.solution), found.objective));
  REQUIRE(static_cast<double>(found.bound.value_or(1e9)) <= best + 1e-9);
  return support::same(static_cast<double>(found.objective), best);
}

template <class Objective, class Graph>
void check_all(const Graph& graph, double best) {
  const auto weights = graph.weights();
  check_tree(graph, campos_routing_tree<Objective>(graph, weights), best);
  check_tree(graph, greedy_add_routing_tree<Objective>(graph, weights), best);
  check_tree(graph, mst_routing_tree<Objective>(graph, weights), best);
  check_tree(graph, best_of_routing_tree<Objective>(graph, weights), best);
  check_tree(graph, wong_routing_tree<Objective>(graph, weights), best);
  check_tree(graph, exact_routing_tree<Objective>(graph, weights, {.iterations = 0}), best);
  REQUIRE(check_tree(graph, local_search_routing_tree<Objective>(graph, weights), best));
  const auto exact = exact_routing_tree<Objective>(graph, weights);
  REQUIRE(check_tree(graph, exact, best));
  REQUIRE(exact.status == status::optimal);
}

}  // namespace

TEST_CASE_TEMPLATE("each routing tree algorithm against brute force", Weight, std::int64_t,
                   double) {
  for (const auto seed : support::seeds(150)) {
    CAPTURE(seed);
    const auto graph = support::small_graph<Weight>(
        seed, {.max_vertices = 8, .least_weight = 0, .connected = true});
    const routing_optima best(graph);
    check_all<dominating>(graph, best.dominating);
    check_all<spanning>(graph, best.spanning);
    check_tree(graph, middle_expansion_routing_tree(graph, graph.weights()), best.dominating);
    check_tree(graph, dominating_set_routing_tree(graph, graph.weights()), best.dominating);
    REQUIRE(static_cast<double>(wong_routing_tree<spanning>(graph, graph.weights()).objective) <=
            2 * best.spanning + 1e-9);
  }
}

TEST_CASE("pruning keeps a leaf that alone dominates a vertex outside the tree") {
  const edge_list_graph<int> graph(5, {{0, 1, 1}, {1, 2, 50}, {2, 3, 1}, {1, 4, 40}});
  const plain_tree start{{0, 1, 2, 4}, {{0, 1}, {1, 2}, {1, 4}}};
  CHECK(prune_leaves(graph, graph.weights(), start).objective == doctest::Approx(102.0 / 3));
  CHECK(prune_and_regrow(graph, graph.weights(), start).objective == doctest::Approx(102.0 / 3));
  CHECK(expand_nodes(graph, graph.weights(), plain_tree{{1, 2}, {{1, 2}}}).objective ==
        doctest::Approx(102.0 / 3));
}

TEST_CASE("Campos starts from the best connected vertex, and stops when the tree dominates") {
  const edge_list_graph<int> graph(
      7, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 2}, {3, 5, 2}, {3, 6, 2}});
  CHECK(campos_routing_tree(graph, graph.weights(), {}, {.c1 = 0.1}).solution.vertices.front() ==
        1);
  CHECK(campos_routing_tree(graph, graph.weights()).solution ==
        plain_tree{{3, 2, 1}, {{3, 2}, {2, 1}}});
}

TEST_CASE("a graph that has no tree, or a tree that is none, is refused by a vertex") {
  const edge_list_graph<int> apart(3, {{0, 1, 1}});
  CHECK_THROWS_WITH_AS(
      dominating_routing_tree(apart, apart.weights()),
      "the graph is disconnected: no path joins 0 and 2; its 2 components have 2 and 1 vertices",
      infeasible);
  const edge_list_graph<int> negative(2, {{0, 1, -1}});
  CHECK_THROWS_WITH_AS(spanning_routing_tree(negative, negative.weights()),
                       "the weight between 0 and 1 is negative", invalid_input);
  const auto ring = grid_graph(2, 2, 1);
  CHECK_THROWS_WITH_AS(validate(ring, plain_tree{{0}, {}}),
                       "vertex 3 is neither in the tree nor next to it", invalid_solution);
  CHECK_THROWS_AS(validate(ring, plain_tree{{0, 3}, {}}), invalid_solution);
  CHECK_THROWS_AS(validate(ring, plain_tree{{0, 3}, {{0, 3}}}), invalid_solution);
  CHECK_THROWS_AS(validate(ring, plain_tree{{0, 1, 2, 3}, {{0, 1}, {1, 3}, {3, 2}, {2, 0}}}),
                  invalid_solution);
  CHECK_THROWS_AS(validate(ring, routing_tree<std::uint32_t, spanning>{{0, 1}, {{0, 1}}}),
                  invalid_solution);
}

TEST_CASE("large graphs with a plain answer are proved") {
  const auto large_tree = power_law_graph(20'000, 1, 1);
  CHECK(spanning_routing_tree(large_tree, large_tree.weights()).status == status::optimal);
  const auto complete = random_graph(200, 1, 1);
  CHECK(dominating_routing_tree(complete, complete.weights()).bound == 0);
  CHECK(dominating_routing_tree(complete, complete.weights()).status == status::optimal);
  CHECK(spanning_routing_tree(generated_graph(), unweighted()).solution.vertices.empty());
}

TEST_CASE("a tree search repeats itself on the same threads, improves, and lets exceptions out") {
  const auto graph = grid_graph(15, 15, 1);
  const search_options two{.iterations = 6, .threads = 2};
  const auto found = dominating_routing_tree(graph, graph.weights(), two);
  CHECK(found.solution == dominating_routing_tree(graph, graph.weights(), two).solution);
  CHECK(found.objective < best_of_routing_tree(graph, graph.weights()).objective);
  CHECK(improve(graph, graph.weights(), found.solution, {.time_limit = seconds(0)}).objective <=
        found.objective);
  int polls = 0;
  const auto should_stop = [&] { return ++polls < 300 ? false : throw std::range_error("mine"); };
  CHECK_THROWS_AS(
      spanning_routing_tree(graph, graph.weights(), {.threads = 3, .should_stop = should_stop}),
      std::range_error);
}

TEST_CASE("a proof holds at any scale of the weights, or the scale is refused") {
  const auto graph = grid_graph(4, 4, 1);
  const auto proved_at = [&](double scale) {
    const auto scaled = [&](auto edge) { return scale * static_cast<double>(edge->weight); };
    const auto found = exact_routing_tree(graph, scaled);
    CHECK(found.status == status::optimal);
    return found.objective / scale;
  };
  CHECK(proved_at(1e290) == doctest::Approx(proved_at(1)));
  CHECK(proved_at(1e-295) == doctest::Approx(proved_at(1)));
  CHECK_THROWS_AS(proved_at(1e300), invalid_input);
}

TEST_CASE_TEMPLATE("edges that a huge weight forbids do not change the optimum", Weight,
                   std::int64_t, double) {
  for (const auto seed : support::seeds(40)) {
    CAPTURE(seed);
    const auto allowed = support::small_graph<Weight>(seed, {.connected = true});
    const double huge = seed % 2 == 0 ? 1e36 : 1e308;
    const auto forbidden = static_cast<Weight>(std::is_integral_v<Weight> ? 9e18 : huge);
    auto graph = allowed;
    for (std::uint32_t v = 2; v < graph.vertex_count(); ++v) graph.add_edge(v - 2, v, forbidden);
    const auto found = exact_routing_tree<spanning>(graph, graph.weights());
    REQUIRE(check_tree(graph, found, routing_optima(allowed).spanning));
    REQUIRE(found.status == status::optimal);
    // A forbidden edge still dominates, so here the reference needs the whole graph.
    auto lighter = allowed;
    for (std::uint32_t v = 2; v < graph.vertex_count(); ++v) lighter.add_edge(v - 2, v, 1'000'000);
    const auto backbone = exact_routing_tree(graph, graph.weights());
    REQUIRE(check_tree(graph, backbone, routing_optima(lighter).dominating));
    REQUIRE(backbone.status == status::optimal);
  }
}

TEST_CASE("only a cost that really overflows is refused") {
  // With these weights a path would overflow, and so would n^2 times the weight of any tree.
  constexpr std::uint32_t n = 1000;
  constexpr std::int64_t weight = 1'000'000'000'000;
  edge_list_graph<std::int64_t> fan(n);
  edge_list_graph<std::int64_t> line(n);
  for (std::uint32_t v = 1; v < n; ++v) {
    fan.add_edge(0, v, weight);
    fan.add_edge(v - 1, v, weight);
    line.add_edge(v - 1, v, weight);
  }
  CHECK(spanning_routing_tree(fan, fan.weights(), {.iterations = 3}).objective ==
        weight * (n - 1) * (n - 1));
  // An edge so heavy that the search sees it capped still gets its true price.
  constexpr std::int64_t heavy = 1'000'000'000'000'000;
  edge_list_graph<std::int64_t> star(n);
  for (std::uint32_t v = 1; v < n; ++v) star.add_edge(0, v, v == 1 ? heavy : 0);
  CHECK(spanning_routing_tree(star, star.weights()).objective == heavy * (n - 1));
  CHECK_THROWS_AS(spanning_routing_tree(line, line.weights()), invalid_input);
  CHECK_THROWS_AS(dominating_routing_tree(line, line.weights(), {.iterations = 3}), invalid_input);
}

TEST_CASE("an ample time limit gives a tree all that no limit gives, in as few steps") {
  // The smaller grid is proved, and the larger is beyond the exact search.
  for (const std::uint32_t side : {5, 12}) {
    const auto graph = grid_graph(side, side, 1);
    // The polls of `should_stop` come at fixed amounts of work, so they serve as a clock.
    std::uint64_t polls = 0;
    const auto free = dominating_routing_tree(graph, graph.weights(),
                                              {.should_stop = [&] { return ++polls == 0; }});
    const auto limited = dominating_routing_tree(
        graph, graph.weights(),
        {.time_limit = seconds(1e6), .should_stop = [&] { return polls-- == 0; }});
    CHECK((free.status == status::optimal) == (side == 5));
    CHECK(limited.objective <= free.objective);
    CHECK(limited.bound >= free.bound);
  }
}

TEST_CASE("a hub beside a long path does not keep node expansion from its stop") {
  constexpr std::uint32_t hub = 3000;
  generated_graph fan(hub + 1);
  plain_tree path;
  for (std::uint32_t v = 0; v < hub; ++v) {
    fan.add_edge(v, hub);
    path.vertices.push_back(v);
    if (v > 0) fan.add_edge(v - 1, v);
    if (v > 0) path.edges.emplace_back(v - 1, v);
  }
  int polls = 0;
  expand_nodes(fan, fan.weights(), path, {.should_stop = [&] { return ++polls < 0; }});
  CHECK(polls > 50);
}

TEST_CASE("routing trees work on every kind of graph") {
  const edge_list_graph<int> sample(5, {{0, 1, 4}, {1, 2, 6}, {2, 3, 2}, {3, 4, 3}, {4, 0, 9}});
  support::for_each_graph_kind(sample, [](const auto& graph, const auto& weights) {
    CHECK(evaluate(graph, weights, spanning_routing_tree(graph, weights).solution) == 76);
    CHECK(dominating_routing_tree(graph, weights).objective == doctest::Approx(10.0 / 3));
  });
}

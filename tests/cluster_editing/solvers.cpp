#include <array>
#include <cstdint>
#include <stdexcept>

#include <doctest/doctest.h>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/cluster_editing/branching.hpp>
#include <graphopt/cluster_editing/detail/search/regions.hpp>
#include <graphopt/cluster_editing/exact.hpp>
#include <graphopt/cluster_editing/local_search.hpp>
#include <graphopt/cluster_editing/sampling.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>

#include "reference.hpp"
#include "support/graph_kinds.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using clusters = clustering<std::uint32_t>;

TEST_CASE_TEMPLATE("each cluster editing algorithm against brute force", Weight, std::int64_t,
                   double) {
  for (const auto seed : support::seeds(300)) {
    CAPTURE(seed);
    const editing_case<Weight> test(seed);
    const auto& graph = test.graph;
    const double cost = test.non_edge_cost;
    const double best = test.optimum();
    const auto check = [&](const auto& found) {
      REQUIRE(
          support::same(evaluate(graph, graph.weights(), found.solution, {cost}), found.objective));
      REQUIRE(static_cast<double>(found.bound.value_or(1000)) <= best + 1e-9);
      return support::same(static_cast<double>(found.objective), best);
    };
    const auto proves = [&](const auto& found) {
      return check(found) && found.status == status::optimal;
    };
    const search_options few{.iterations = 2, .seed = seed};
    check(sparse_cluster_editing(graph, graph.weights(), few, {cost}));
    check(dense_cluster_editing(graph, graph.weights(), few, {cost}));
    check(sampling_cluster_editing(graph, graph.weights(), few, {cost}));
    check(branching_cluster_editing(graph, graph.weights(), few, {cost}));
    check(exact_cluster_editing(graph, graph.weights(), {.time_limit = seconds(0)}, {cost}));
    REQUIRE(check(local_search_cluster_editing(graph, graph.weights(), {}, {cost})));
    REQUIRE(proves(branching_cluster_editing(graph, graph.weights(), {}, {cost})));
    REQUIRE(proves(exact_cluster_editing(graph, graph.weights(), {}, {cost})));
    REQUIRE(proves(cluster_editing(graph, graph.weights(), {}, {cost})));
  }
}

TEST_CASE("huge floating weights that stand for rules change no optimum and fake no proof") {
  for (const auto seed : support::seeds(24)) {
    CAPTURE(seed);
    // A million is as good as infinite here, and is exact in integers.
    const auto graph =
        with_signed_weights(random_graph(seed % 2 == 0 ? 10 : 22, 0.6, seed), 0.4, seed);
    const auto with_rules = [&](auto huge) {
      return [huge](auto edge) {
        const auto weight = static_cast<decltype(huge)>(edge->weight);
        if (edge->source + edge->target == 1) return huge;
        return weight < 0 && (edge->source + edge->target) % 3 == 0 ? -huge : weight;
      };
    };
    const bool forbids_unlisted = seed % 3 == 0;
    const auto exact =
        exact_cluster_editing(graph, with_rules(1'000'000), {}, {forbids_unlisted ? 1e6 : 0});
    for (const double huge : {1e12, 1e36, 1e300}) {
      const auto found =
          cluster_editing(graph, with_rules(huge), {}, {forbids_unlisted ? huge : 0});
      REQUIRE(found.objective == static_cast<double>(exact.objective));
      REQUIRE(found.status == status::optimal);
    }
  }
}

TEST_CASE("no single move improves what the search returns") {
  const auto graph = power_law_graph(120, 3, 1, {-2, 6});
  for (const double cost : {0.0, 1.0}) {
    const auto found =
        local_search_cluster_editing(graph, graph.weights(), {.iterations = 0}, {cost});
    const detail::numbering names(graph);
    const auto instance =
        detail::editing::instance_for_editing(detail::adapted_graph(graph, graph.weights()), cost);
    const auto label = detail::editing::checked_labels(names, found.solution);
    std::int64_t least = found.objective;
    for (const std::uint32_t v : detail::indices(120)) {
      auto moved = label;
      for (moved[v] = 0; moved[v] <= found.solution.clusters.size(); ++moved[v])
        least = std::min(least, detail::editing::editing_cost(instance, moved));
    }
    CHECK(least == found.objective);
  }
}

TEST_CASE("a path of rising weights descends to its pairs") {
  generated_graph path(100'000);
  for (std::uint32_t v = 1; v < 100'000; ++v) path.add_edge(v - 1, v, v);
  const auto found =
      local_search_cluster_editing(path, path.weights(), {.iterations = 0}, {.non_edge_cost = 1e6});
  CHECK(found.solution.clusters.size() <= 50'001);
}

TEST_CASE("a search repeats itself on the same threads, and random orders on any") {
  const auto graph = planted_clusters(900, 6, 0.5, 1);
  const search_options two{.iterations = 12, .seed = 4, .threads = 2};
  CHECK(cluster_editing(graph, two).solution == cluster_editing(graph, two).solution);
  CHECK(sampling_cluster_editing(graph, two).solution ==
        sampling_cluster_editing(graph, {.iterations = 12, .seed = 4}).solution);
}

TEST_CASE("threads share out the regions of a large graph that parts well") {
  const auto graph = geometric_graph(6000, 8, 1);
  const search_options two{.iterations = 6, .threads = 2};
  const auto found = local_search_cluster_editing(graph, two);
  CHECK(found.objective == evaluate(graph, found.solution));
  CHECK(found.solution == local_search_cluster_editing(graph, two).solution);
  CHECK(found.objective < local_search_cluster_editing(graph, {.iterations = 0}).objective);
  const auto share_between = [](const auto& whole) {
    const auto structure = detail::structure_of(detail::adapted_graph(whole));
    return detail::region_map(structure, detail::editing::singletons(6000), 0, 2).share_between();
  };
  CHECK(share_between(graph) < 0.05);
  CHECK(share_between(power_law_graph(6000, 4, 1)) > 0.2);
}

TEST_CASE("threads that do not keep step still count rounds and report true, falling costs") {
  // They keep step for the rounds of the default budget, which on this graph are few.
  const auto graph = with_signed_weights(power_law_graph(30'000, 4, 1), 0.5, 1);
  std::vector<double> costs;
  const auto note = [&](const progress& now) { costs.push_back(now.objective); };
  const auto found = local_search_cluster_editing(
      graph, graph.weights(),
      {.time_limit = seconds(600), .iterations = 6, .threads = 3, .on_progress = note});
  CHECK(found.stats.at("iterations") == 6);
  CHECK(found.objective == evaluate(graph, graph.weights(), found.solution));
  CHECK(std::is_sorted(costs.rbegin(), costs.rend()));
  CHECK(costs.back() == static_cast<double>(found.objective));
  CHECK(costs.back() < costs.front());
  const auto fail_on_gain = [&](const progress& now) {
    if (now.objective < costs.front()) throw std::range_error("mine");
  };
  CHECK_THROWS_AS(
      local_search_cluster_editing(
          graph, {.time_limit = seconds(600), .threads = 3, .on_progress = fail_on_gain}),
      std::range_error);
}

TEST_CASE("a callback's exception leaves the threads and reaches the caller") {
  const auto graph = planted_clusters(900, 6, 0.5, 1);
  int polls = 0;
  const auto should_stop = [&] { return ++polls < 100 ? false : throw std::range_error("mine"); };
  CHECK_THROWS_AS(cluster_editing(graph, {.threads = 3, .should_stop = should_stop}),
                  std::range_error);
}

TEST_CASE("improve is never worse than its start") {
  const auto graph = planted_clusters(900, 6, 0.5, 2);
  const auto good = local_search_cluster_editing(graph, {.iterations = 10});
  CHECK(improve(graph, good.solution, {.time_limit = seconds(0)}).objective <= good.objective);
  const auto poor = sparse_cluster_editing(graph);
  CHECK(improve(graph, poor.solution, {.iterations = 1}).objective < poor.objective);
}

TEST_CASE("small components are proved beside one that is too large for it") {
  constexpr std::int64_t heavy = 1'000'000;
  generated_graph graph(5020, power_law_graph(5000, 2, 1, {1, 1}).edge_list());
  for (std::uint32_t leaf = 1; leaf <= 19; ++leaf) graph.add_edge(5000, 5000 + leaf, heavy);
  const auto exact = exact_cluster_editing(graph, graph.weights(), {.iterations = 10}, {heavy});
  CHECK(exact.status == status::feasible);
  // The star costs 18 heavy edges, of which conflict triples show 9. All else is less than one.
  CHECK(exact.objective / heavy == 18);
  CHECK(exact.bound.value() / heavy == 18);
}

TEST_CASE("the non-edge cost follows the signs, and parallel edges add up or count once") {
  const edge_list_graph<int> path(3, {{0, 1, 2}, {1, 0, 3}, {1, 2, 4}, {2, 2, -1}});
  const clusters one{{{0, 1, 2}}};
  const clusters apart{{{0}, {1}, {2}}};
  CHECK(evaluate(path, path.weights(), one) == 1);
  CHECK(evaluate(path, path.weights(), one, {.non_edge_cost = 7}) == 7);
  CHECK(evaluate(path, path.weights(), apart) == 9);
  CHECK(evaluate(path, apart) == 2);
  const edge_list_graph<int> signed_path(3, {{0, 1, 2}, {1, 2, -4}});
  CHECK(evaluate(signed_path, signed_path.weights(), one) == 4);
  CHECK_THROWS_AS(cluster_editing(path, {}, {.non_edge_cost = 0.5}), invalid_option);
  CHECK_THROWS_AS(cluster_editing(path, {}, {.non_edge_cost = -1}), invalid_option);
  CHECK_THROWS_WITH_AS(validate(path, clusters{{{0, 1}}}), "vertex 2 is in no cluster",
                       invalid_solution);
}

TEST_CASE("edits lead back to their clustering, and others are refused") {
  for (const auto seed : support::seeds(200)) {
    const editing_case<std::int64_t> test(seed);
    const auto& graph = test.graph;
    const editing_parameters cost{test.non_edge_cost};
    const auto found =
        dense_cluster_editing(graph, graph.weights(), {.iterations = 1}, {test.non_edge_cost});
    auto [pairs, deletions] = edits(graph, graph.weights(), found.solution, cost);
    pairs.insert(pairs.end(), deletions.begin(), deletions.end());
    if (seed % 4 == 0) REQUIRE(std::ssize(pairs) == found.objective);
    REQUIRE(evaluate(graph, graph.weights(), apply_edits(graph, graph.weights(), pairs, cost),
                     cost) == found.objective);
  }
  const edge_list_graph<int> path(3, {{0, 1, 1}, {1, 2, 1}});
  CHECK_THROWS_WITH_AS(apply_edits(path, {}),
                       "after the edits, 0 and 2 are connected but not adjacent", invalid_solution);
  CHECK_THROWS_AS(apply_edits(path, {{0, 1}, {1, 0}}), invalid_solution);
  CHECK_THROWS_AS(apply_edits(path, {{0, 2}, {0, 1}}), invalid_solution);
}

TEST_CASE("cluster editing works on every kind of graph, and on none") {
  const edge_list_graph<int> sample(5, {{0, 1, 4}, {1, 2, 6}, {0, 2, 5}, {2, 3, 2}, {3, 4, 3}});
  support::for_each_graph_kind(sample, [](const auto& graph, const auto& weights) {
    CHECK(cluster_editing(graph, weights).objective == 2);
    CHECK(evaluate(graph, cluster_editing(graph).solution) == 1);
  });
  CHECK(cluster_editing(generated_graph()).status == status::optimal);
  CHECK(sampling_cluster_editing(generated_graph()).solution.clusters.empty());
}

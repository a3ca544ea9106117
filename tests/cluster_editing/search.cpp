// The parts of the search, each against the cost worked out afresh, and the kinds of graph on which
// single vertex moves are not enough.

#include <array>
#include <cstdint>

#include <doctest/doctest.h>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/cluster_editing/detail/search/cluster_search.hpp>
#include <graphopt/cluster_editing/exact.hpp>
#include <graphopt/cluster_editing/local_search.hpp>
#include <graphopt/generators/component_graph.hpp>
#include <graphopt/generators/duplicate_records.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::editing;

namespace {

labels random_labels(vertex n, vertex clusters, random_source& random) {
  labels label(n);
  for (auto& cluster : label) cluster = random.below(std::min(n, clusters));
  return canonical(label);
}

generated_graph signed_complete_graph(std::uint32_t n, std::uint64_t seed) {
  return with_signed_weights(random_graph(n, 1, seed), 0.5, seed);
}

/// Runs the gain table's sweeps with vectors of a given width.
template <class Cell, std::size_t Bytes>
labels swept(const generated_graph& graph) {
  const vertex n = graph.vertex_count();
  padded_matrix<Cell> weights(n, n);
  for (const auto& [u, v, weight] : graph.edge_list())
    weights[u][v] = weights[v][u] = static_cast<Cell>(weight);
  random_source random(1);
  std::vector<Cell> thresholds(256);
  for (Cell& each : thresholds) each = static_cast<Cell>(random.below(150));
  gain_table<Cell> table(weights, singletons(n));
  const auto instance = instance_of(graph, 0);
  const auto attraction = editing_cost(instance, singletons(n));
  for (int sweep = 0; sweep < 20; ++sweep) {
    table.template run<Bytes>(thresholds, random);
    if (table.is_wasteful()) table.drop_empty_clusters();
    REQUIRE(table.kept() == attraction - editing_cost(instance, table.clustering()));
  }
  REQUIRE(table.kept() > 0);
  return canonical(table.clustering());
}

}  // namespace

TEST_CASE("a move in a contraction saves what moving its group does") {
  for (const auto seed : support::seeds(300)) {
    CAPTURE(seed);
    const editing_case<std::int64_t> test(seed, 14);
    const auto fine = instance_of(test.graph, test.non_edge_cost);
    random_source random(seed);
    const auto middle = contract(fine, random_labels(fine.size(), 9, random));
    const auto coarse = contract(middle.instance, random_labels(middle.instance.size(), 6, random));
    const vertex n = coarse.instance.size();
    vertex_mover<std::int64_t> mover(coarse.instance, random_labels(n, 3, random));
    const auto cost = [&] {
      return editing_cost(fine, middle.expand(coarse.expand(mover.clustering())));
    };
    const auto before = cost();
    const auto saved = mover.move_to(random.below(n), random.below(n));
    REQUIRE(before - cost() == saved);
  }
}

TEST_CASE("fusion takes the better patch of a worse rival, inside one large cluster") {
  // On a path, the best clustering is wrong at one end, and the rival is worse at the other.
  generated_graph path(20);
  for (vertex v = 1; v < 20; ++v) path.add_edge(v - 1, v, v == 2 ? -3 : 10);
  const auto instance = instance_of(path, 0);
  labels rival(20, 2);
  rival[0] = rival[1] = 0;
  rival[18] = rival[19] = 18;
  vertex_mover<std::int64_t> mover(instance, labels(20, 0));
  CHECK(fuse(mover, rival) == 3);
  CHECK(editing_cost(instance, mover.clustering()) == 0);
}

TEST_CASE("no operator makes a clustering worse, and each can improve a local optimum") {
  for (unsigned chosen = 0; chosen <= unsigned(variation_operator::cool_slowly); ++chosen) {
    CAPTURE(chosen);
    bool has_improved = false;
    for (const double cost : {0.0, 20.0}) {
      const auto instance =
          instance_of(with_signed_weights(geometric_graph(150, 7, 1), 0.4, 1), cost);
      budget limits({});
      pacer pace(limits);
      variation<std::int64_t> varier(instance, weight_units(instance), false, random_source(1),
                                     limits);
      // No move of one vertex gains here, so an operator that did no more than descend would fail.
      labels label = canonical(descended(instance, singletons(150), pace));
      for (unsigned round = 0; round < 3; ++round) {
        const auto before = editing_cost(instance, label);
        label = varier.apply({variation_operator(chosen), 20'000, round}, label);
        REQUIRE(label == canonical(label));
        REQUIRE(editing_cost(instance, label) <= before);
        has_improved = has_improved || editing_cost(instance, label) < before;
      }
    }
    CHECK(has_improved);
  }
}

TEST_CASE(
    "on noise, one slow cooling beats many short runs of the same work, over several graphs") {
  std::int64_t lead = 0;
  for (const auto seed : support::seeds(6)) {
    const auto instance =
        instance_of(with_signed_weights(random_graph_with_edges(500, 5000, seed), 0.5, seed), 0);
    const std::uint64_t work = 20 * sweep_work(instance.graph);
    budget limits({});
    variation<std::int64_t> varier(instance, weight_units(instance), true, random_source(seed),
                                   limits);
    const labels start = varier.apply({variation_operator::anneal_levels, work}, singletons(500));
    labels hasty = start;
    for (int run = 0; run < 30; ++run)
      hasty = varier.apply({variation_operator::anneal_levels, work}, hasty);
    const labels slow = varier.apply({variation_operator::cool_slowly, 30 * work}, start);
    lead += editing_cost(instance, hasty) - editing_cost(instance, slow);
  }
  CHECK(lead > 0);
}

TEST_CASE("runs of slow cooling grow, and fit into the rounds and the time that are left") {
  const budget endless({});
  const std::uint64_t sweep = 10;
  cooling_runs runs;
  CHECK(runs.next_length(7, sweep, endless) == 7);
  CHECK(runs.next_length(unlimited, sweep, budget({.time_limit = seconds(0)})) == 0);
  REQUIRE(runs.next_length(unlimited, sweep, endless) == 3);
  // A round of 100 sweeps now takes 1,000 seconds.
  runs.record(3, 2999, seconds(3000));
  CHECK(runs.next_length(unlimited, sweep, endless) == 12);
  CHECK(runs.next_length(unlimited, sweep, budget({.time_limit = seconds(7000)})) == 5);
  CHECK(runs.next_length(2, sweep, endless) == 0);
}

TEST_CASE("a search with slow cooling keeps to its iterations, and repeats itself on two threads") {
  const auto graph = with_signed_weights(random_graph_with_edges(300, 3000, 1), 0.5, 1);
  const auto solve = [&] {
    return local_search_cluster_editing(graph, graph.weights(), {.iterations = 5, .threads = 2});
  };
  const auto found = solve();
  CHECK(found.stats.at("iterations") == 5);
  CHECK(found.objective == evaluate(graph, graph.weights(), found.solution));
  CHECK(found.solution == solve().solution);
}

TEST_CASE("the gain table keeps its sums, and agrees at every width") {
  for (const vertex n : {5U, 32U, 33U, 70U}) {
    const auto graph = signed_complete_graph(n, n);
    const labels plain = swept<std::int16_t, plain_vector>(graph);
    CHECK(swept<std::int16_t, widest_vector>(graph) == plain);
    CHECK(swept<std::int32_t, plain_vector>(graph) == plain);
    CHECK(swept<std::int32_t, widest_vector>(graph) == plain);
  }
}

TEST_CASE("the search alone finds the proved optimum of dense signed graphs, at any scale") {
  for (const auto seed : support::seeds(4)) {
    const auto graph = signed_complete_graph(28, seed);
    const auto exact = exact_cluster_editing(graph, graph.weights());
    REQUIRE(exact.status == status::optimal);
    CHECK(local_search_cluster_editing(graph, graph.weights()).objective == exact.objective);
    for (const double scale : {1e-200, 1e200}) {
      const auto scaled = [&](auto edge) { return static_cast<double>(edge->weight) * scale; };
      CHECK(local_search_cluster_editing(graph, scaled).objective / scale ==
            doctest::Approx(static_cast<double>(exact.objective)));
    }
  }
}

TEST_CASE("whole groups move: a chain of cliques is cut at its weakest link") {
  // The ends repel. No single vertex can leave its clique, so only a split of the chain helps.
  constexpr vertex cliques = 60;
  generated_graph chain(5 * cliques);
  for (const vertex clique : indices(cliques)) {
    for (const vertex v : indices(5)) {
      for (const vertex u : indices(v)) chain.add_edge(5 * clique + u, 5 * clique + v, 1000);
    }
    if (clique > 0) chain.add_edge(5 * clique - 1, 5 * clique, clique == 41 ? 7 : 20 + clique);
  }
  chain.add_edge(0, 5 * cliques - 1, -500);
  clustering<vertex> one{{singletons(5 * cliques)}};
  const auto found = local_search_cluster_editing(chain, chain.weights());
  CHECK(found.objective == 7);
  CHECK(improve(chain, chain.weights(), one).objective == 7);
}

TEST_CASE(
    "on duplicate records the default call is within a tenth of its bound, in connected clusters") {
  const auto graph = duplicate_records(3000, 1);
  const auto found = cluster_editing(graph, graph.weights(), {.iterations = 3});
  CHECK(static_cast<double>(found.bound.value()) > 0.9 * static_cast<double>(found.objective));
  const labels label = canonical(checked_labels(numbering(graph), found.solution));
  CHECK(connected_parts(instance_of(graph, 0), label) == label);
}

TEST_CASE("an ample time limit never gives less than no limit") {
  for (const generated_graph& graph : {with_signed_weights(component_graph(200, 20, 30, 1), 0.5, 1),
                                       duplicate_records(150, 2), signed_complete_graph(18, 1)}) {
    for (const unsigned threads : {1U, 2U}) {
      // The run with a limit is stopped only once it has passed the other's result.
      const auto free = cluster_editing(graph, graph.weights(), {.threads = threads});
      std::array<std::vector<std::pair<double, double>>, 2> traces;
      const auto note = [](auto& trace) {
        return [&trace](const progress& now) { trace.emplace_back(now.objective, *now.bound); };
      };
      cluster_editing(graph, graph.weights(), {.threads = threads, .on_progress = note(traces[0])});
      traces[0].pop_back();
      const auto timed =
          cluster_editing(graph, graph.weights(),
                          {.time_limit = seconds(1e6),
                           .threads = threads,
                           .should_stop = [&] { return traces[1].size() >= traces[0].size(); },
                           .on_progress = note(traces[1])});
      traces[1].resize(traces[0].size());
      CHECK(traces[1] == traces[0]);
      CHECK(timed.objective <= free.objective);
      CHECK(timed.bound >= free.bound);
    }
  }
}

TEST_CASE("slow cooling fits itself to a tight time limit, and to no other") {
  // A round of this graph is expected to take 100 s.
  const auto length_within = [&](std::optional<seconds> limit) {
    return cooling_runs().next_length(99, 100'000'000, budget({.time_limit = limit}));
  };
  CHECK(length_within(std::nullopt) == cooling_run_tuning::first_length);
  CHECK(length_within(seconds(1e6)) == cooling_run_tuning::first_length);
  CHECK(length_within(seconds(200)) == 1);
  CHECK(length_within(seconds(100)) == 0);
}

TEST_CASE("augmenting paths turn a maximal matching of a long path into the perfect one") {
  constexpr detail::vertex n = 400;
  generated_graph path(n);
  detail::editing::labels start = detail::editing::singletons(n);
  for (detail::vertex v = 1; v < n; ++v) {
    path.add_edge(v - 1, v);
    if (v % 2 == 0) start[v] = v - 1;
  }
  const auto instance =
      detail::editing::instance_for_editing(detail::adapted_graph(path, unweighted()), 1);
  detail::budget limits({});
  detail::pacer pace(limits);
  detail::editing::vertex_mover<std::int64_t> mover(instance, start);
  detail::editing::augmenting_paths<std::int64_t>(mover).run(pace);
  CHECK(detail::editing::editing_cost(instance, mover.clustering()) == n / 2 - 1);
}

TEST_CASE("greedy contraction takes the heaviest edge first, and adds up parallel ones") {
  // Once 0 and 1 are one, their edges to 2 repel in sum, and those to 3 attract.
  const generated_graph graph(4, {{0, 1, 9}, {0, 2, 5}, {1, 2, -6}, {0, 3, -1}, {1, 3, 3}});
  const auto instance =
      detail::editing::instance_for_editing(detail::adapted_graph(graph, graph.weights()), 0);
  detail::budget limits({});
  detail::pacer pace(limits);
  CHECK(detail::editing::greedy_contraction<std::int64_t>(instance).run(pace) ==
        detail::editing::labels{0, 0, 2, 0});
}

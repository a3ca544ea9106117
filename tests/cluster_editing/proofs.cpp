// Each reduction and bound alone, with no heuristic to hide a fault.

#include <cstdint>
#include <numeric>

#include <doctest/doctest.h>

#include <graphopt/cluster_editing/detail/classic/conflict_triple.hpp>
#include <graphopt/cluster_editing/detail/proof/conflict_packing.hpp>
#include <graphopt/cluster_editing/detail/proof/dense/branch_and_cut.hpp>
#include <graphopt/cluster_editing/detail/proof/tiny_solver.hpp>
#include <graphopt/cluster_editing/solution.hpp>
#include <graphopt/generators/random_graph.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::editing;

namespace {

template <class Weight>
dense_instance<Weight> dense_of(const edge_list_graph<Weight>& graph, double cost) {
  return densify(instance_of(graph, cost));
}

template <class Weight>
double optimum_of(const dense_instance<Weight>& instance) {
  const auto weight = [&](vertex u, vertex v) {
    return std::max<Weight>(instance.weights(u, v), -100'000);
  };
  return static_cast<double>(instance.paid) + least_editing_cost(instance.size(), weight);
}

/// As deep in a search: with some pairs forbidden and some merged.
dense_instance<std::int64_t> decided_instance(std::uint64_t seed) {
  const editing_case<std::int64_t> test(seed);
  auto instance = dense_of(test.graph, test.non_edge_cost);
  const vertex n = instance.size();
  if (seed % 3 == 0 || n < 4) return instance;
  random_source random(seed);
  for (int i = 0; i < 3; ++i) instance.forbid(random.between(2U, n - 2), n - 1);
  instance.forbid(random.below(2), 2);
  disjoint_sets merged(n);
  merged.unite(0, 1);
  return instance.mapped(vertex_map::merging(merged));
}

/// Two joined rings of five with a hub each. The relaxation takes each ring edge by half.
generated_graph odd_wheels(std::uint64_t seed) {
  random_source random(seed);
  generated_graph graph(12);
  for (const vertex hub : {0U, 6U}) {
    for (const vertex spoke : indices(5)) {
      graph.add_edge(hub, hub + 1 + spoke, random.between(1, 400));
      graph.add_edge(hub + 1 + spoke, hub + 1 + (spoke + 1) % 5, random.between(900, 1000));
    }
  }
  graph.add_edge(1, 7, random.between(1, 500));
  return graph;
}

/// Runs branch and cut with a pause after every round.
template <class Weight>
editing_outcome<Weight> branch_and_cut_from(const dense_instance<Weight>& instance,
                                            const labels& start, search_options options = {}) {
  budget limits(std::move(options));
  proof_log log;
  branch_and_cut<Weight> search(instance, start, {}, log, limits);
  while (!search.is_finished()) search.run(1);
  return conclude(goal::minimise, search.best(), instance.cost(search.best()), search.bound(),
                  {{"nodes", search.nodes()}});
}

vertex forbidden_pairs(const dense_instance<std::int64_t>& instance) {
  vertex count = 0;
  instance.weights.for_each_pair([&](vertex, vertex, auto weight) {
    count += weight == dense_instance<std::int64_t>::forbidden ? 1 : 0;
  });
  return count;
}

/// `apply(instance)` must keep the optimum, and must do something on a fair share of the instances.
template <class Apply>
void check_rule(Apply apply) {
  int fired = 0;
  for (const auto seed : support::seeds(1500)) {
    CAPTURE(seed);
    const auto before = decided_instance(seed);
    auto after = before;
    apply(after);
    fired +=
        after.size() < before.size() || forbidden_pairs(after) > forbidden_pairs(before) ? 1 : 0;
    REQUIRE(optimum_of(after) == optimum_of(before));
  }
  CHECK(fired > 50);
}

}  // namespace

TEST_CASE("distant pairs can be forbidden") { check_rule(forbid_distant_pairs<std::int64_t>); }

TEST_CASE("heavy non-edges can be forbidden") { check_rule(forbid_heavy_non_edges<std::int64_t>); }

TEST_CASE("all safe merges can be made at once") {
  check_rule([](auto& instance) {
    proof_log log;
    instance = instance.mapped(vertex_map::merging(
        apply_merges(find_safe_merges(instance), singletons(instance.size()), log)));
  });
}

TEST_CASE("heavy edges and twins can be merged, at any shares") {
  for (const auto& shares : {vertex_pair(1, 0), vertex_pair(1, 1), vertex_pair(3, 2)}) {
    check_rule([&](auto& instance) {
      const vertex last = instance.size() - 1;
      if (last == 0 || instance.weights(0, last) <= 0 ||
          !outweighs_difference(instance, 0, last, shares.first, shares.second))
        return;
      disjoint_sets merged(instance.size());
      merged.unite(0, last);
      instance = instance.mapped(vertex_map::merging(merged));
    });
  }
}

TEST_CASE_TEMPLATE("the conflict packing is a bound, and misses no plain or signed conflict",
                   Weight, std::int64_t, double) {
  for (const auto seed : support::seeds(1000)) {
    CAPTURE(seed);
    const editing_case<Weight> test(seed);
    const auto instance = instance_of(test.graph, test.non_edge_cost);
    budget limits({});
    conflict_packing<Weight> packing(instance, 0, limits);
    while (!packing.is_finished()) packing.run(10);
    const auto packed = packing.packed();
    const double bound = std::accumulate(packed.begin(), packed.end(), 0.0);
    REQUIRE(bound <= test.optimum() + 1e-12);
    if (seed % 2 == 0) REQUIRE((bound > 0) == (test.optimum() > 1e-9));
  }
}

TEST_CASE("the relaxation and its reduced weights are bounds after any number of rounds") {
  for (const auto seed : support::seeds(300)) {
    CAPTURE(seed);
    const auto instance = decided_instance(seed);
    budget limits({});
    pacer pace(limits);
    random_source random(seed);
    pair_matrix<float> together(instance.size());
    cut_pool cuts;
    dense_relaxation lp(instance, together, cuts, 2);
    for (std::uint32_t round = 0; round <= seed % 20; ++round) {
      lp.store(together);
      const labels guide = singletons(instance.size());
      cut_separation(together, guide, random).separate(9, cuts, 1, limits);
      lp.take_new_cuts();
      lp.iterate(4, pace);
    }
    const double bound = lp.lower_bound();
    REQUIRE(bound <= optimum_of(instance));
    if (lp.pairs().empty()) continue;
    const std::uint32_t pair = random.below(lp.pairs().size());
    const auto [u, v] = lp.pairs()[pair];
    auto opposed = instance;
    disjoint_sets merged(instance.size());
    if (lp.reduced_weight(pair) > 0) opposed.forbid(u, v);
    if (lp.reduced_weight(pair) <= 0) merged.unite(u, v);
    REQUIRE(bound + std::abs(lp.reduced_weight(pair)) <=
            optimum_of(opposed.mapped(vertex_map::merging(merged))));
  }
}

TEST_CASE_TEMPLATE("branch and cut finds the optimum from the worst incumbent", Weight,
                   std::int64_t, double) {
  for (const auto seed : support::seeds(400)) {
    CAPTURE(seed);
    const editing_case<Weight> test(seed, 11);
    const auto instance = dense_of(test.graph, test.non_edge_cost);
    const auto found = branch_and_cut_from(instance, labels(instance.size(), 0), {.seed = seed});
    REQUIRE(found.status == status::optimal);
    REQUIRE(support::same(found.objective, instance.cost(found.solution)));
    REQUIRE(support::same(static_cast<double>(found.objective), test.optimum()));
  }
}

TEST_CASE("branch and cut finds the optimum when told of a cost one unit above it") {
  for (const auto seed : support::seeds(500)) {
    CAPTURE(seed);
    const editing_case<std::int64_t> test(seed, 11);
    const auto instance = seed % 10 == 0 ? dense_of(odd_wheels(seed), 1000)
                                         : dense_of(test.graph, test.non_edge_cost);
    const auto best = static_cast<std::int64_t>(optimum_of(instance));
    std::int64_t unit = 0;
    instance.weights.for_each_pair([&](vertex, vertex, auto w) { unit = std::gcd(unit, w); });
    budget limits({.seed = seed});
    proof_log log;
    branch_and_cut<std::int64_t> search(instance, singletons(instance.size()), {}, log, limits);
    // The offer comes at the start, or in the middle of the search.
    for (std::uint32_t round = 0; !search.is_finished(); ++round) {
      if (round == seed % 3) search.offer(best + std::max<std::int64_t>(unit, 1));
      search.run(1);
      REQUIRE(search.bound() <= best);
    }
    REQUIRE(search.bound() == best);
    REQUIRE(instance.cost(search.best()) == best);
  }
}

TEST_CASE("a node's tolerance is a share of what is still open, not of what is paid") {
  const cost_cutoff<double> cutoff({});
  CHECK(cutoff.rules_out(1e9 - 0.01, 1e9, 0));
  CHECK_FALSE(cutoff.rules_out(1e9 - 0.01, 1e9, 1e9 - 1));
}

TEST_CASE("many small parts beside a costly one are each solved, though each is within tolerance") {
  // A triangle pays 1e9. Each of 200 stars could save 0.03, which only together is beyond 1e-10.
  constexpr vertex stars = 200;
  edge_list_graph<double> graph(3 + 3 * stars, {{0, 1, 1e9}, {1, 2, 1e9}, {0, 2, -1e9}});
  labels start = singletons(graph.vertex_count());
  start[1] = 0;
  for (vertex centre = 3; centre < graph.vertex_count(); centre += 3) {
    graph.add_edge(centre, centre + 1, 1);
    graph.add_edge(centre, centre + 2, 1.03);
    graph.add_edge(centre + 1, centre + 2, -5);
    start[centre + 1] = centre;
  }
  auto instance = dense_of(graph, 0);
  const auto found = branch_and_cut_from(instance, start);
  CHECK(found.objective - (1e9 + stars) <= 1e9 * relative_tolerance);
}

TEST_CASE_TEMPLATE("the solver of tiny components finds the optimum", Weight, std::int64_t,
                   double) {
  tiny_solver<Weight> solver;
  for (const auto seed : support::seeds(400)) {
    CAPTURE(seed);
    const editing_case<Weight> test(seed, seed % 9 == 0 ? tiny_solver<Weight>::max_vertices : 9);
    const auto instance = instance_of(test.graph, test.non_edge_cost);
    labels label(instance.size());
    const Weight cost = solver.solve(instance, singletons(instance.size()), label);
    REQUIRE(support::same(cost, editing_cost(instance, label)));
    REQUIRE(support::same(static_cast<double>(cost), test.optimum()));
  }
}

TEST_CASE("branching closes the gaps that no cut can") {
  int branched = 0;
  for (const auto seed : support::seeds(40)) {
    CAPTURE(seed);
    const auto instance = dense_of(odd_wheels(seed), 1000);
    const double best = optimum_of(instance);
    const auto solve = [&](std::uint64_t nodes) {
      return branch_and_cut_from(instance, singletons(instance.size()),
                                 {.iterations = nodes, .seed = seed});
    };
    const auto found = solve(unlimited);
    REQUIRE(found.objective == best);
    REQUIRE(instance.cost(found.solution) == best);
    REQUIRE(solve(1).bound <= best);
    branched += found.stats.at("nodes") > 1 ? 1 : 0;
  }
  CHECK(branched > 20);
}

TEST_CASE("the bitset search finds a conflict exactly when there is one") {
  for (const auto seed : support::seeds(200)) {
    random_source random(seed);
    const vertex n = random.between(2U, 150U);
    labels label(n);
    for (auto& cluster : label) cluster = random.below(n / 4 + 1);
    bit_matrix closed(n);
    for (const vertex u : indices(n)) {
      for (const vertex v : indices(n)) closed.set(u, v, label[u] == label[v]);
    }
    REQUIRE_FALSE(find_conflict(closed));
    const vertex v = random.between(1U, n - 1);
    closed.set_both(0, v, label[0] != label[v]);
    const auto involved = std::count_if(label.begin(), label.end(),
                                        [&](auto c) { return c == label[0] || c == label[v]; });
    const auto conflict = find_conflict(closed);
    REQUIRE(conflict.has_value() == (involved > 2));
    if (!conflict) continue;
    const auto [centre, left, right] = *conflict;
    REQUIRE((closed.test(centre, left) && closed.test(centre, right) && !closed.test(left, right)));
  }
}

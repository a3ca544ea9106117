#include "support/stress.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/cluster_editing/certified.hpp>
#include <graphopt/cluster_editing/detail/proof/component_proofs.hpp>
#include <graphopt/cluster_editing/detail/search/descent.hpp>
#include <graphopt/cluster_editing/exact.hpp>
#include <graphopt/core/edge_list_graph.hpp>

#include "reference.hpp"
#include "ruled_case.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::editing;

namespace {

constexpr long double impossible = 1e300;

bool holds(unsigned set, vertex v) { return (set >> v & 1U) != 0; }

bool may_be_cluster(const rules_type& rules, unsigned set) {
  const auto is_split = [&](auto pair) {
    return holds(set, pair.first) != holds(set, pair.second);
  };
  const auto is_joined = [&](auto pair) {
    return holds(set, pair.first) && holds(set, pair.second);
  };
  const auto has_two = [&](const auto& source) {
    return std::ranges::count_if(source, [&](vertex v) { return holds(set, v); }) > 1;
  };
  return std::ranges::none_of(rules.must_link, is_split) &&
         std::ranges::none_of(rules.cannot_link, is_joined) &&
         std::ranges::none_of(rules.sources, has_two) &&
         std::cmp_less_equal(std::popcount(set), rules.max_cluster_size.value_or(32));
}

/// The least sum of `price(cluster)` over the partitions that obey `rules`, or `impossible`.
template <class Price>
long double least_sum(vertex n, const rules_type& rules, Price price) {
  std::vector<long double> own(std::size_t{1} << n);
  std::vector<long double> best(own.size());
  for (unsigned set = 1; set < own.size(); ++set) {
    best[set] = own[set] = may_be_cluster(rules, set) ? price(set) : impossible;
    const unsigned others = set & (set - 1);
    for (unsigned rest = others; rest != 0; rest = (rest - 1) & others)
      best[set] = std::min(best[set], own[set ^ rest] + best[rest]);
  }
  return best.back();
}

template <class Weight>
struct stress_case {
  random_source random;
  edge_list_graph<Weight> graph;
  double non_edge_cost = 0;
  rules_type rules;

  stress_case(std::uint64_t seed, bool is_signed)
      : random(seed, 3), graph(random.between(4U, 11U)) {
    support::weight_source<Weight> weight(random);
    const double density = 0.15 + 0.7 * random.fraction() * random.fraction();
    const double repelling = is_signed && random.chance(0.6) ? 0.35 : 0;
    for (const vertex v : indices(size())) {
      for (const vertex u : indices(v)) {
        if (!random.chance(u + 1 == v ? 0.8 : density)) continue;
        const Weight magnitude = weight();
        graph.add_edge(u, v, random.chance(repelling) ? -magnitude : magnitude);
      }
    }
    if (repelling == 0 || random.chance(0.4))
      non_edge_cost = static_cast<double>(weight()) * (random.chance(0.2) ? 1000 : 1);
    if (random.chance(0.5)) rules = random_rules(size(), random.below(16), seed);
  }

  [[nodiscard]] vertex size() const { return graph.vertex_count(); }

  /// No term is negative, so weights of any spread are added up rightly.
  [[nodiscard]] long double least_cost(const rules_type& obeyed) const {
    return least_sum(size(), obeyed, [&](unsigned set) {
      long double cost = 0;
      int unlisted = std::popcount(set) * (std::popcount(set) - 1) / 2;
      for (const auto& [u, v, weight] : graph.edge_list()) {
        if (holds(set, u) && holds(set, v)) {
          cost += std::max<Weight>(-weight, 0);
          --unlisted;
        } else if (holds(set, u) || holds(set, v)) {
          cost += std::max<Weight>(weight, 0) / 2.0L;
        }
      }
      return cost + unlisted * static_cast<long double>(non_edge_cost);
    });
  }

  [[nodiscard]] long double greatest_modularity(double resolution) const {
    long double total = 0;
    for (const auto& edge : graph.edge_list()) total += edge.weight;
    return -least_sum(size(), rules, [&](unsigned set) {
      long double inside = 0;
      long double volume = 0;
      for (const auto& [u, v, weight] : graph.edge_list()) {
        inside += holds(set, u) && holds(set, v) ? weight : 0;
        volume += weight * (holds(set, u) ? 0.5L : 0) + weight * (holds(set, v) ? 0.5L : 0);
      }
      return total == 0 ? 0 : (resolution * volume * volume / total - inside) / total;
    });
  }

  labels poor_labels() {
    const vertex count = random.between(1U, size());
    labels label(size());
    for (vertex& cluster : label) cluster = random.below(count);
    return canonical(std::move(label));
  }

  clustering<vertex> poor_start() { return {group_by_label(poor_labels())}; }

  /// Some clusters of a poor start, and the rules that keeping them amounts to.
  std::pair<clustering<vertex>, rules_type> old_clusters_to_keep() {
    clustering<vertex> old = poor_start();
    old.clusters.resize((old.clusters.size() + 1) / 2);
    rules_type keeping = rules;
    keeping.sources.emplace_back();
    for (const auto& members : old.clusters) {
      keeping.sources.back().push_back(members.front());
      for (const vertex v : members) keeping.must_link.emplace_back(members.front(), v);
    }
    return {old, keeping};
  }
};

/// Runs the proofs with no search beside them, in turns of any length. Returns their last bound.
template <class Weight>
Weight prove_alone(const editing_instance<Weight>& instance, labels best, random_source& random,
                   const support::referee& judge) {
  budget limits({.seed = random(), .threads = random.chance(0.1) ? 2U : 1U});
  pacer pace(limits);
  if (random.chance(0.5)) best = canonical(descended(instance, std::move(best), pace));
  component_proofs<Weight> proofs(instance, attracting_components(instance), false, limits);
  Weight bound = 0;
  for (int turn = 0; turn < 200 && !proofs.is_finished(); ++turn) {
    best = proofs.exchange(best);
    proofs.run(static_cast<std::uint64_t>(random.log_uniform(1, 1e5)));
    bound = proofs.bound(std::vector<Weight>(instance.size()));
    judge.check_bound(bound);
  }
  return bound;
}

}  // namespace

TEST_CASE_TEMPLATE("stress: the proofs alone bound the cost from a poor start", Weight,
                   std::int64_t, double) {
  int tight = 0;
  for (const auto seed : support::seeds(400)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    stress_case<Weight> test(seed, true);
    const long double optimum = test.least_cost({});
    const support::referee judge(optimum, 1, std::is_integral_v<Weight>);
    const Weight bound = prove_alone(instance_of(test.graph, test.non_edge_cost),
                                     test.poor_labels(), test.random, judge);
    tight += bound > 0.999 * optimum ? 1 : 0;
  }
  CHECK(tight > 100);
}

TEST_CASE_TEMPLATE("stress: cluster editing claims nothing false", Weight, std::int64_t, double) {
  int proved = 0;
  for (const auto seed : support::seeds(600)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    stress_case<Weight> test(seed, true);
    const auto [old, keeping] = test.old_clusters_to_keep();
    const vertex call = test.random.below(5);
    if (call < 2) test.rules = {};
    const long double optimum = test.least_cost(call == 4 ? keeping : test.rules);
    if (optimum >= impossible) continue;
    support::referee judge(optimum, 1, std::is_integral_v<Weight>);
    const search_options options = judge.options(test.random);
    const editing_parameters parameters{test.non_edge_cost};
    const auto& graph = test.graph;
    const auto weights = graph.weights();
    clustering_result<edge_list_graph<Weight>, decltype(weights)> found;
    if (call == 0) {
      found = exact_cluster_editing(graph, weights, options, parameters);
    } else if (call == 1) {
      found = improve(graph, weights, test.poor_start(), options, parameters);
    } else if (call == 2) {
      found = improve(graph, weights, test.poor_start(), test.rules, options, parameters);
    } else if (call == 3) {
      const auto logged =
          certified_cluster_editing(graph, weights, options, parameters, test.rules);
      found = logged;
      const auto bound = proved_bound(graph, weights, logged.certificate, parameters, test.rules);
      REQUIRE(bound);
      judge.check_bound(*bound);
    } else {
      found = extend(graph, weights, old, old_clusters::keep, test.rules, options, parameters);
    }
    validate(graph, found.solution, test.rules);
    REQUIRE(evaluate(graph, weights, found.solution, parameters) == found.objective);
    proved += judge.check(found) ? 1 : 0;
  }
  CHECK(proved > 100);
}

TEST_CASE_TEMPLATE("stress: modularity claims nothing false", Weight, std::int64_t, double) {
  int proved = 0;
  for (const auto seed : support::seeds(300)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    stress_case<Weight> test(seed, false);
    auto& graph = test.graph;
    if (test.random.chance(0.2) && num_edges(graph) > 0)
      graph.add_edge(0, 0, Weight{graph.edge_list().back().weight});
    const modularity_parameters parameters{test.random.chance(0.5) ? 1
                                                                   : 2 * test.random.fraction()};
    const vertex call = test.random.below(4);
    if (call == 0) test.rules = {};
    const long double optimum = test.greatest_modularity(parameters.resolution);
    if (-optimum >= impossible) continue;
    // Q is a difference of two sums of about 1, so it has a few of their roundings.
    support::referee judge(optimum, -1, false, 8 * std::numeric_limits<double>::epsilon());
    const search_options options = judge.options(test.random);
    const auto weights = graph.weights();
    communities<vertex> start{test.poor_start()};
    modularity_result<edge_list_graph<Weight>> found;
    if (call == 0) {
      found = exact_modularity_clustering(graph, weights, options, parameters);
    } else if (call == 1) {
      start.clusters.pop_back();
      found = extend(graph, weights, start, old_clusters::revise, test.rules, options, parameters);
    } else {
      found = improve(graph, weights, start, test.rules, options, parameters);
    }
    validate(graph, found.solution, test.rules);
    proved += judge.check(found) ? 1 : 0;
  }
  CHECK(proved > 30);
}

#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/graphopt.hpp>

#include "reference.hpp"
#include "support/graph_kinds.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using groups = communities<std::uint32_t>;

namespace {

/// The greatest Q, from the modularity matrix written out in full.
template <class Weight>
double greatest_modularity(const edge_list_graph<Weight>& graph, double resolution) {
  const std::uint32_t n = graph.vertex_count();
  std::vector matrix(n, std::vector<double>(n));
  std::vector<double> degree(n);
  double twice_total = 0;
  for (const auto& [u, v, weight] : graph.edge_list()) {
    for (const auto& [a, b] : {std::pair(u, v), {v, u}}) {
      matrix[a][b] += static_cast<double>(weight);
      degree[a] += static_cast<double>(weight);
      twice_total += static_cast<double>(weight);
    }
  }
  if (twice_total == 0) return 0;
  const auto gain = [&](std::uint32_t u, std::uint32_t v) {
    return (matrix[u][v] - resolution * degree[u] * degree[v] / twice_total) / twice_total;
  };
  double ceiling = 0;
  for (std::uint32_t u = 0; u < n; ++u) {
    for (std::uint32_t v = 0; v < n; ++v)
      ceiling += u == v ? gain(u, u) : std::max(gain(u, v), 0.0);
  }
  return ceiling - 2 * least_editing_cost(n, gain);
}

/// A ring of cliques of four, each joined to the next by one edge.
generated_graph ring_of_cliques(std::uint32_t cliques) {
  generated_graph ring(4 * cliques);
  for (std::uint32_t v = 0; v < 4 * cliques; ++v) {
    for (std::uint32_t u = v - v % 4; u < v; ++u) ring.add_edge(u, v);
    if (v % 4 == 3) ring.add_edge(v, (v + 1) % (4 * cliques));
  }
  return ring;
}

}  // namespace

TEST_CASE_TEMPLATE("modularity against brute force, with loops, zeros and any resolution", Weight,
                   std::int64_t, double) {
  for (const auto seed : support::seeds(150)) {
    CAPTURE(seed);
    // One in ten is too large for the solver of tiny components.
    auto graph = support::small_graph<Weight>(seed, {seed % 10 == 0 ? 16U : 9U, 0, 4});
    if (seed % 3 == 0) graph.add_edge(0, 0, 2);
    const double resolution = std::array{1.0, 0.5, 2.0, std::sqrt(1.7), 0.0, 1.0, 30.0}[seed % 7];
    const double best = greatest_modularity(graph, resolution);
    const auto found = modularity_clustering(graph, graph.weights(), {}, {resolution});
    REQUIRE(support::same(found.objective, best));
    REQUIRE(found.objective == evaluate(graph, graph.weights(), found.solution, {resolution}));
    REQUIRE(support::same(found.bound.value(), best));
    // With whole weights and a fraction for the resolution, Q comes in steps that close any proof.
    // Otherwise the bound keeps a margin of a few 10^-12 for rounding, which is beyond the relative
    // tolerance of a Q near 0.
    const bool has_steps = std::is_integral_v<Weight> && seed % 7 != 3;
    if (has_steps || std::abs(best) > 0.05 * std::max(resolution, 1.0))
      REQUIRE(found.status == status::optimal);
    const auto hasty =
        modularity_clustering(graph, graph.weights(), {.iterations = 0}, {resolution});
    REQUIRE(hasty.bound.value() >= best - 1e-12);
    if (hasty.status == status::optimal) REQUIRE(support::same(hasty.objective, best));
  }
}

TEST_CASE("a loop counts once in the total and twice in its degree") {
  const edge_list_graph<int> graph(3, {{0, 1, 2}, {1, 0, 1}, {1, 2, 1}, {2, 2, 4}, {2, 2, 2}});
  const groups apart{{{{0, 1}, {2}}}};
  // Of a total of 10, 9 lie inside, and the volumes are 7 and 13.
  CHECK(evaluate(graph, graph.weights(), apart) == doctest::Approx(0.9 - 0.1225 - 0.4225));
  CHECK(evaluate(graph, graph.weights(), apart, {.resolution = 2}) == doctest::Approx(-0.19));
  // Without weights there are three edges, and the volumes are 3 and 3.
  CHECK(evaluate(graph, apart) == doctest::Approx(2.0 / 3 - 0.5));
}

TEST_CASE("a ring of cliques is proved, and the resolution decides whether neighbours pair up") {
  const auto ring = ring_of_cliques(20);
  const auto paired = exact_modularity_clustering(ring);
  CHECK(paired.status == status::optimal);
  CHECK(paired.objective == doctest::Approx(13.0 / 14 - 0.1));
  const auto single = modularity_clustering(ring, {}, {.resolution = 2});
  CHECK(single.status == status::optimal);
  CHECK(single.solution.clusters.size() == 20);
}

TEST_CASE("modularity does not depend on the scale of the weights") {
  const auto graph = power_law_graph(30, 2, 1);
  const auto plain = modularity_clustering(graph, graph.weights());
  for (const double scale : {1e-250, 0.1, 1e250}) {
    const auto scaled = [&](auto edge) { return static_cast<double>(edge->weight) * scale; };
    const auto found = modularity_clustering(graph, scaled);
    CHECK(found.objective == doctest::Approx(plain.objective).epsilon(1e-12));
    CHECK(found.status == status::optimal);
  }
}

TEST_CASE("a large graph gets a true bound, rising reports, and the same answer again") {
  const auto graph = geometric_graph(5000, 8, 1);
  std::vector<progress> reports;
  const search_options options{.iterations = 2,
                               .threads = 2,
                               .on_progress = [&](const progress& now) { reports.push_back(now); }};
  const auto found = modularity_clustering(graph, options);
  CHECK(found.objective > 0.9);
  CHECK(found.status == status::feasible);
  CHECK(found.bound.value() <= 1);
  for (std::size_t i = 1; i < reports.size(); ++i) {
    REQUIRE(reports[i].objective >= reports[i - 1].objective - 1e-9);
    REQUIRE(reports[i].bound.value() >= found.objective);
  }
  CHECK(modularity_clustering(graph, options).solution == found.solution);
  CHECK(improve(graph, found.solution, {.time_limit = seconds(0)}).objective >= found.objective);
}

TEST_CASE("modularity refuses what it is not defined for") {
  const edge_list_graph<double> negative(2, {{0, 1, -1}});
  CHECK_THROWS_AS(modularity_clustering(negative, negative.weights()), invalid_input);
  const edge_list_graph<double> nan(2, {{1, 1, std::numeric_limits<double>::quiet_NaN()}});
  CHECK_THROWS_AS(modularity_clustering(nan, nan.weights()), invalid_input);
  CHECK_THROWS_AS(modularity_clustering(negative, {}, {.resolution = -1}), invalid_option);
  CHECK_THROWS_AS(evaluate(negative, groups{{{{0}}}}), invalid_solution);
}

TEST_CASE("modularity works on every kind of graph, and on none") {
  const edge_list_graph<int> sample(
      6, {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}, {2, 3, 1}, {3, 4, 1}, {4, 5, 1}, {3, 5, 1}});
  support::for_each_graph_kind(sample, [](const auto& graph, const auto& weights) {
    const auto found = modularity_clustering(graph, weights);
    validate(graph, found.solution);
    CHECK(found.objective == doctest::Approx(5.0 / 14));
    CHECK(improve(graph, weights, found.solution).objective == evaluate(graph, found.solution));
  });
  for (const std::uint32_t n : {0U, 3U}) {
    const auto found = modularity_clustering(generated_graph(n));
    CHECK(found.objective == 0);
    CHECK(found.status == status::optimal);
    CHECK(found.solution.clusters.size() == n);
  }
}

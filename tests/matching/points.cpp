#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/matching/points.hpp>

#include "support/seeds.hpp"
#include "support/stress.hpp"

namespace points {
namespace {

using namespace graphopt;
using cloud = std::vector<std::vector<double>>;

/// Points around a few centres, which may be tight, repeated, or on a lattice.
cloud random_cloud(detail::random_source& random, std::size_t dimension, double most) {
  cloud centres(random.between(1U, 9U), std::vector<double>(dimension));
  for (auto& centre : centres) {
    for (double& x : centre) x = 10 * random.fraction();
  }
  const double spread =
      random.chance(0.15) ? 0 : random.log_uniform(random.chance(0.3) ? 1e-12 : 1, 30);
  const bool is_lattice = random.chance(0.2);
  cloud drawn(static_cast<std::size_t>(random.log_uniform(1, most)));
  for (auto& point : drawn) {
    point = random.pick(centres);
    for (double& x : point)
      x = is_lattice ? std::floor(x + spread * random.fraction()) : x + spread * random.fraction();
  }
  return drawn;
}

/// The graph of all pairs. The vertices of a second set follow those of the first.
edge_list_graph<double> all_pairs(const cloud& first, const cloud& second,
                                  const point_parameters& asked) {
  cloud all = first;
  all.insert(all.end(), second.begin(), second.end());
  edge_list_graph<double> graph(static_cast<std::uint32_t>(all.size()));
  for (std::uint32_t u = 0; u < first.size(); ++u) {
    for (auto v = static_cast<std::uint32_t>(second.empty() ? u + 1 : first.size()); v < all.size();
         ++v) {
      double squared = 0;
      for (std::size_t axis = 0; axis < all[u].size(); ++axis)
        squared += (all[u][axis] - all[v][axis]) * (all[u][axis] - all[v][axis]);
      graph.add_edge(u, v,
                     asked.cost_of_squared_distance ? asked.cost_of_squared_distance(squared)
                                                    : std::sqrt(squared));
    }
  }
  return graph;
}

}  // namespace

TEST_CASE("stress: matched points equal the optimum of their complete graph") {
  for (const auto seed : support::seeds(300)) {
    CAPTURE(seed);
    detail::random_source random(seed, 13);
    const std::size_t dimension = random.between(1U, 4U);
    const cloud first = random_cloud(random, dimension, 150);
    const cloud second = random.chance(0.4) ? random_cloud(random, dimension, 100) : cloud();
    point_parameters asked;
    if (seed % 5 == 1) asked = {[](double squared) { return squared; }};
    if (seed % 5 == 2) asked = {[](double squared) { return std::round(std::sqrt(squared)); }};
    const auto graph = all_pairs(first, second, asked);
    const auto best = max_weight_matching(graph, {}, {matching_mode::min_cost});

    const support::lowered_thresholds lowered(seed);
    support::referee judge(best.objective, 1, false);
    const auto check = [&](const search_options& options) {
      const auto found = second.empty() ? match_points(first, options, asked)
                                        : match_points(first, second, options, asked);
      matching<std::uint32_t> pairs;
      for (const auto& [a, b] : found.solution.pairs)
        pairs.pairs.emplace_back(static_cast<std::uint32_t>(a),
                                 static_cast<std::uint32_t>(second.empty() ? b : first.size() + b));
      REQUIRE(pairs.pairs.size() == best.solution.pairs.size());
      REQUIRE(nearly_equal(evaluate(graph, pairs, {matching_mode::min_cost}), found.objective));
      judge.check(found);
      return found;
    };
    const auto finished = check({});
    // Squares of tiny distances can lie beyond 128 bits, and then only a bound is promised.
    if (seed % 5 != 1) REQUIRE(finished.status == status::optimal);
    check(judge.options(random));
  }
}

TEST_CASE("bad points and bad costs are refused, and no points give no pairs") {
  const cloud two{{0, 0}, {3, 4}};
  CHECK(match_points(two).objective == 5);
  CHECK(match_points(cloud()).status == status::optimal);
  CHECK(match_points(two, cloud()).solution.pairs.empty());
  CHECK_THROWS_WITH_AS(match_points(cloud{{0}, {std::nan("")}}),
                       "a coordinate of point 1 is NaN or infinite", invalid_input);
  CHECK_THROWS_AS(match_points(cloud{{0}, {1e200}}), invalid_input);
  CHECK_THROWS_AS(match_points(two, cloud{{1}}), invalid_input);
  CHECK_THROWS_AS(match_points(two, {}, {[](double squared) { return -squared; }}), invalid_input);
  CHECK_THROWS_AS(
      match_points(cloud{{0}, {1}, {3}}, {}, {[](double squared) { return 1 / (1 + squared); }}),
      invalid_input);
}

}  // namespace points

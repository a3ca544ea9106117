#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <type_traits>
#include <vector>

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/range/iterator_range.hpp>
#include <doctest/doctest.h>

#include <graphopt/assignment.hpp>
#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/views/complete_graph.hpp>

#include "support/seeds.hpp"
#include "support/stress.hpp"

using namespace graphopt;

namespace {

template <class Weight>
using table = std::vector<std::vector<Weight>>;

constexpr double endless = std::numeric_limits<double>::infinity();

template <class Weight>
constexpr Weight barred = detail::assign::forbidding_cost<Weight>;

/// Costs with ties, forbidden pairs, both signs, and any spread. Some are products, or distances on
/// a line, on which shortest paths degenerate.
template <class Weight>
table<Weight> random_costs(detail::random_source& random, std::size_t rows, std::size_t columns) {
  support::weight_source<Weight> weight(random);
  const double barred_share = random.chance(0.4) ? random.fraction() : 0;
  const double negative_share = random.chance(0.3) ? random.fraction() : 0;
  const double huge_share = random.chance(0.2) ? random.fraction() : 0;
  const auto huge = static_cast<Weight>(
      std::is_integral_v<Weight> ? 0x1p54 / static_cast<double>(rows * rows + 1) : 1e36);
  const std::uint32_t kind = random.below(5);
  const Weight unit = std::is_integral_v<Weight> ? Weight{1} : static_cast<Weight>(0.001);
  std::vector<Weight> places(rows + columns);
  for (Weight& place : places) place = unit * static_cast<Weight>(random.below(1000));
  table<Weight> costs(rows, std::vector<Weight>(columns));
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) {
      Weight cost = weight();
      if (kind == 0) cost = places[i] * places[rows + j];
      if (kind == 1) cost = std::abs(places[i] - places[rows + j]);
      if (random.chance(huge_share)) cost = huge;
      if (random.chance(negative_share)) cost = -cost;
      costs[i][j] = random.chance(barred_share) ? barred<Weight> : cost;
    }
  }
  return costs;
}

using exact_cost = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

/// Counts in units of 2^-200, which every cost of these tests is a multiple of.
template <class Weight>
exact_cost in_fine_units(Weight cost) {
  if constexpr (std::is_integral_v<Weight>) {
    return exact_cost(cost) * (exact_cost(1) << 200);
  } else {
    return exact_cost(std::ldexp(cost, 200));
  }
}

/// The least total, by trying every set of columns. A row that is left out pays `penalty`.
template <class Weight>
exact_cost least_total(const table<Weight>& costs, const exact_cost& penalty) {
  std::vector<std::optional<exact_cost>> best(std::size_t{1} << costs[0].size());
  best[0] = 0;
  for (const auto& row : costs) {
    for (std::size_t set = best.size(); set-- > 0;) {
      if (!best[set]) continue;
      for (std::size_t j = 0; j < row.size(); ++j) {
        if ((set >> j) % 2 == 1 || row[j] == barred<Weight>) continue;
        const exact_cost total = *best[set] + in_fine_units(row[j]) - penalty;
        auto& grown = best[set | std::size_t{1} << j];
        if (!grown || total < *grown) grown = total;
      }
    }
  }
  return **std::min_element(best.begin(), best.end(),
                            [](const auto& a, const auto& b) { return a && (!b || *a < *b); });
}

template <class Weight>
table<Weight> negated(table<Weight> costs) {
  for (auto& row : costs) {
    for (Weight& cost : row) cost = -cost;
  }
  return costs;
}

template <class Weight>
edge_list_graph<Weight> graph_of_table(const table<Weight>& costs) {
  const auto rows = static_cast<std::uint32_t>(costs.size());
  edge_list_graph<Weight> graph(rows + static_cast<std::uint32_t>(costs[0].size()));
  for (const std::uint32_t i : detail::indices(rows)) {
    for (const std::uint32_t j : detail::indices(costs[0].size())) {
      if (costs[i][j] != barred<Weight>) graph.add_edge(i, rows + j, costs[i][j]);
    }
  }
  return graph;
}

std::size_t pair_count(const assignment_solution& found) {
  return found.column_of_row.size() -
         static_cast<std::size_t>(
             std::count(found.column_of_row.begin(), found.column_of_row.end(), unassigned));
}

std::vector<std::size_t> columns_for(const auto& matrix,
                                     const assignment_parameters<double>& parameters = {}) {
  return assignment(matrix, {}, parameters).solution.column_of_row;
}

using places = std::vector<std::size_t>;

/// Tells whether assignments are optimal, by brute force in exact arithmetic.
template <class Weight>
class optimum_of {
 public:
  optimum_of(const std::vector<std::vector<Weight>>& costs, std::optional<Weight> limit)
      : costs_(&costs),
        has_limit_(limit.has_value()),
        penalty_(limit ? in_fine_units(*limit) : in_fine_units(1e50)),
        optimum_(least_total(costs, penalty_)) {}

  bool operator()(const assignment_solution& solution, bool minds_small_costs) const {
    const auto& costs = *costs_;
    exact_cost excess = -optimum_;
    exact_cost total = has_limit_ ? penalty_ * std::min(costs.size(), costs[0].size()) : 0;
    std::optional<exact_cost> least;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      if (solution.column_of_row[i] == unassigned) continue;
      const exact_cost cost = in_fine_units(costs[i][solution.column_of_row[i]]);
      excess += cost - penalty_;
      total += has_limit_ ? cost - penalty_ : cost;
      if (cost != 0 && (!least || abs(cost) < *least)) least = abs(cost);
    }
    if (std::is_integral_v<Weight>) return excess == 0;
    return excess * 10'000'000'000 <= abs(total) &&
           (!minds_small_costs || !least || excess * 1'000'000 <= *least);
  }

 private:
  const std::vector<std::vector<Weight>>* costs_;
  bool has_limit_;
  exact_cost penalty_;
  exact_cost optimum_;
};

}  // namespace

TEST_CASE_TEMPLATE("stress: an assignment equals brute force, and only then has a proof", Weight,
                   std::int64_t, double) {
  int refused = 0;
  for (const auto seed : support::seeds(3000)) {
    CAPTURE(seed);
    const support::lowered_thresholds lowered(seed);
    detail::random_source random(seed, 7);
    const auto costs = random_costs<Weight>(random, random.between(1U, 7U), random.between(1U, 7U));
    const Weight limit = random.chance(0.3) ? random.pick(random.pick(costs)) : barred<Weight>;
    assignment_parameters<Weight> asked{.maximise = random.chance(0.3)};
    const bool has_limit =
        limit != barred<Weight> && static_cast<Weight>(static_cast<double>(limit)) == limit;
    if (has_limit) asked.limit = static_cast<double>(asked.maximise ? -limit : limit);
    const auto given = asked.maximise ? negated(costs) : costs;
    const auto other = assignment(random_costs<Weight>(random, random.below(8), random.below(8)));
    if (random.chance(0.3)) asked.start = &other.certificate;

    const optimum_of<Weight> is_optimal(costs, has_limit ? std::optional(limit) : std::nullopt);

    const auto found = assignment(given, {}, asked);
    REQUIRE(found.status == status::optimal);
    REQUIRE(found.bound == found.objective);
    REQUIRE(evaluate(given, found.solution, asked) == found.objective);
    REQUIRE(is_optimal(found.solution, true));
    REQUIRE(proves_optimal(given, found.solution, found.certificate, asked));

    // The best answer without one of its pairs must not pass, with either certificate.
    const auto taken =
        std::find_if(found.solution.column_of_row.begin(), found.solution.column_of_row.end(),
                     [](std::size_t column) { return column != unassigned; });
    if (taken == found.solution.column_of_row.end()) continue;
    auto changed = given;
    changed[found.solution.row_of_column[*taken]][*taken] =
        asked.maximise ? -barred<Weight> : barred<Weight>;
    const auto second = assignment(changed, {}, asked);
    if (is_optimal(second.solution, false)) continue;
    ++refused;
    REQUIRE_FALSE(proves_optimal(given, second.solution, found.certificate, asked));
    REQUIRE_FALSE(proves_optimal(given, second.solution, second.certificate, asked));
  }
  CHECK(refused > 500);
}

TEST_CASE_TEMPLATE("stress: an assignment equals the blossom search on larger matrices", Weight,
                   std::int64_t, double) {
  assignment_memory memory;
  int stopped = 0;
  for (const auto seed : support::seeds(100)) {
    CAPTURE(seed);
    detail::random_source random(seed, 8);
    const std::uint32_t rows = random.between(10U, 140U);
    const auto costs =
        random_costs<Weight>(random, rows, random.chance(0.4) ? rows : random.between(10U, 140U));
    const auto graph = graph_of_table(costs);
    const auto expected = exact_matching(graph, {}, {matching_mode::min_cost});
    const auto heaviest = exact_matching(graph);

    const support::lowered_thresholds lowered(seed);
    const auto other = assignment(random_costs<Weight>(random, rows, rows));
    const auto found =
        assignment(costs, {.threads = random.between(1U, 2U)},
                   {.start = random.chance(0.3) ? &other.certificate : nullptr, .memory = &memory});
    REQUIRE(found.status == status::optimal);
    REQUIRE(nearly_equal(found.objective, expected.objective));
    REQUIRE(pair_count(found.solution) == expected.solution.pairs.size());
    REQUIRE(proves_optimal(costs, found.solution, found.certificate));

    const auto as_graph = max_weight_matching(graph, {}, {matching_mode::min_cost});
    REQUIRE(nearly_equal(as_graph.objective, expected.objective));
    REQUIRE(as_graph.solution.pairs.size() == expected.solution.pairs.size());
    REQUIRE(evaluate(graph, as_graph.solution, {matching_mode::min_cost}) == as_graph.objective);
    REQUIRE(nearly_equal(max_weight_matching(graph).objective, heaviest.objective));

    int polls = random.between(0, 3);
    const search_options hasty{.should_stop = [&] { return polls-- <= 0; }};
    const auto early = assignment(costs, hasty);
    REQUIRE(evaluate(costs, early.solution) == early.objective);
    stopped += early.status == status::optimal ? 0 : 1;
    if (early.status == status::optimal)
      REQUIRE(pair_count(early.solution) == pair_count(found.solution));
    if (pair_count(early.solution) == pair_count(found.solution))
      REQUIRE((*early.bound <= found.objective || nearly_equal(*early.bound, found.objective)));
    const auto kept = improve(costs, found.solution, hasty);
    REQUIRE(nearly_equal(kept.objective, found.objective));
    REQUIRE(pair_count(kept.solution) == pair_count(found.solution));
  }
  CHECK(stopped > 10);
}

TEST_CASE("products are assigned in opposite order, in every shape") {
  for (const auto& [rows, columns] : {std::pair(300U, 300U), {200U, 1100U}, {1100U, 200U}}) {
    const computed_matrix products(rows, columns,
                                   [](std::size_t i, std::size_t j) { return (i + 1) * (j + 1); });
    const auto found = assignment(products);
    const std::size_t pairs = std::min(rows, columns);
    for (std::size_t i = 0; i < pairs; ++i)
      REQUIRE(found.solution.column_of_row[i] == pairs - 1 - i);
    CHECK(proves_optimal(products, found.solution, found.certificate));
  }
}

TEST_CASE("a constant matrix gives the identity") {
  for (const auto& [rows, columns] : {std::pair(3U, 3U), {100U, 100U}, {40U, 130U}, {130U, 40U}}) {
    places identity(rows, unassigned);
    std::iota(identity.begin(), identity.begin() + std::min(rows, columns), 0U);
    CHECK(columns_for(table<double>(rows, std::vector(columns, 0.1))) == identity);
  }
}

TEST_CASE("huge costs hide no small ones") {
  const double most = std::numeric_limits<double>::max();
  for (const double huge : {1e18, 1e36, most / 16, -1e36}) {
    CAPTURE(huge);
    const table<double> costs{{huge, huge, huge}, {3, 2, 9}, {1, 1e-3, 9}};
    CHECK(columns_for(costs) == places{2, 1, 0});
  }
  CHECK(columns_for(table<double>{{most, 1}, {2, most}}) == places{1, 0});
  CHECK(columns_for(table<double>{
            {1e-320, 5e-324, 1e200}, {1e-323, 1e-320, 1e200}, {1e100, 1e100, 1e100}}) ==
        places{1, 0, 2});
  for (const auto& gains : {table<double>{{1e36, 1}, {1e36, 0}}, {{1e36, 0}, {1e36, 1}}})
    CHECK(columns_for(gains, {.maximise = true})[gains[0][1] == 1 ? 0 : 1] == 1);
  const std::int64_t big = std::int64_t{1} << 55;
  CHECK(assignment(table<std::int64_t>{{big + 1, big}, {big, big + 1}}).objective == 2 * big);
  CHECK_THROWS_AS(assignment(table<double>{{most, most}, {most, most}}), invalid_input);
}

TEST_CASE("a limit leaves rows out, and allows a pair that just meets it") {
  CHECK(columns_for(table<double>{{0.1, 0.7}, {0.7, 0.9}}, {.limit = 0.8}) ==
        places{0, unassigned});
  CHECK(columns_for(table<double>{{0.5, 0.6}, {0.6, 0.9}}, {.limit = 0.8}) == places{1, 0});
  CHECK(columns_for(table<double>{{9, 5}}, {.limit = 5}) == places{1});
  CHECK(columns_for(table<double>{{0.2, 0.9}, {0.1, 0.2}}, {.maximise = true, .limit = 0.3}) ==
        places{1, unassigned});
  CHECK(columns_for(table<double>{{endless, endless}}) == places{unassigned});
}

TEST_CASE("a matrix may be empty") {
  const auto found = assignment(matrix_view<float>(nullptr, 2, 0));
  CHECK(found.solution == assignment_solution{{unassigned, unassigned}, {}});
  CHECK(found.status == status::optimal);
  CHECK(proves_optimal(matrix_view<float>(nullptr, 2, 0), found.solution, found.certificate));
  CHECK(assignment(table<int>()).objective == 0);
}

TEST_CASE("bad input to an assignment is named") {
  table<double> costs(70, std::vector(40, 1.0));
  costs[69][3] = std::nan("");
  CHECK_THROWS_WITH_AS(assignment(costs), "the cell in row 69, column 3 is NaN", invalid_input);
  costs[69][3] = endless;
  CHECK_THROWS_WITH_AS(assignment(costs, {}, {.maximise = true}),
                       doctest::Contains("row 69, column 3 is an infinite gain"), invalid_input);
  CHECK_THROWS_WITH_AS(assignment(table<int>{{1, 2}, {3}}),
                       "row 1 of the matrix has 1 cells, but row 0 has 2", invalid_input);
  CHECK_THROWS_AS(assignment(table<int>{{1}}, {}, {.limit = 0.5}), invalid_option);
  CHECK_THROWS_AS(assignment(costs, {}, {.limit = std::nan("")}), invalid_option);
  const assignment_certificate<double> start{{endless}, {endless}};
  CHECK_THROWS_AS(assignment(costs, {}, {.start = &start}), invalid_option);

  const table<double> pair{{1, endless}, {2, 3}};
  CHECK_THROWS_AS(validate(pair, {{0}, {0, unassigned}}), invalid_solution);
  CHECK_THROWS_AS(validate(pair, {{0, 0}, {0, unassigned}}), invalid_solution);
  CHECK_THROWS_WITH_AS(validate(pair, {{1, 0}, {1, 0}}),
                       doctest::Contains("row 0, column 1 is forbidden"), invalid_solution);
}

TEST_CASE("a certificate cannot be forged by its cutoff or by the sign of a dual") {
  const table<double> costs{{1, 2}, {3, endless}};
  const assignment_solution one_pair{{0, unassigned}, {0, unassigned}};
  CHECK_FALSE(proves_optimal(costs, one_pair, {{1, 3}, {0, 0}, 3}));
  CHECK_FALSE(proves_optimal(costs, one_pair, {{1, 3}, {0, 0}}));
  const table<double> wide{{1, 2}};
  CHECK_FALSE(proves_optimal(wide, {{1}, {unassigned, 0}}, {{0}, {1, 2}}));
  CHECK_FALSE(proves_optimal(wide, {{1}, {unassigned, 0}}, {{std::nan("")}, {0, 0}}));
  CHECK(proves_optimal(wide, {{0}, {0, unassigned}}, {{1}, {0, 0}}));
}

TEST_CASE("a dense graph of products takes few rounds of pricing") {
  const auto product = [](std::uint32_t u, std::uint32_t v) { return (u + 1) * (v + 1); };
  auto found = max_weight_matching(complete_graph(400), product, {}, {matching_mode::min_perfect});
  for (const auto& [u, v] : found.solution.pairs) REQUIRE(u + v == 399);
  CHECK(found.stats["pricing_rounds"] < 8);
}

TEST_CASE("stress: a huge weight in a graph changes no choice among the others") {
  for (const auto seed : support::seeds(200)) {
    CAPTURE(seed);
    detail::random_source random(seed, 9);
    edge_list_graph<double> graph(10);
    edge_list_graph<std::int64_t> whole(10);
    for (const auto [u, v] : boost::make_iterator_range(edges(complete_graph(10)))) {
      if (random.chance(0.6)) continue;
      const int huge = random.chance(0.3) ? random.pick(std::array{1, 1, -1}) : 0;
      const int small = random.between(-99, 99);
      graph.add_edge(u, v, huge == 0 ? small : huge * 1e36);
      whole.add_edge(u, v, huge == 0 ? small : huge * 1'000'000);
    }
    const matching_mode mode =
        random.pick(std::array{matching_mode::max_weight, matching_mode::min_cost});
    const auto found = max_weight_matching(graph, {}, {mode});
    REQUIRE(found.objective == evaluate(graph, found.solution, {mode}));
    REQUIRE(evaluate(whole, found.solution, {mode}) == exact_matching(whole, {}, {mode}).objective);
  }
}

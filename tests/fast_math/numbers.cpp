// This program is compiled and linked with -ffast-math. The compiler then assumes that NaN and
// infinity do not exist, and the processor flushes the smallest numbers to zero.

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/assignment.hpp>
#include <graphopt/cluster_editing.hpp>
#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/generators/random_graph.hpp>
#include <graphopt/io/table.hpp>
#include <graphopt/io/tsplib.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/matching/probabilistic_greedy.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/routing_tree.hpp>

#ifndef __FAST_MATH__
#error "These tests mean nothing without -ffast-math."
#endif

using namespace graphopt;

namespace {

/// Makes a number that the compiler knows nothing about, as if it had come from a file.
double from_bits(std::uint64_t bits) {
  const volatile std::uint64_t hidden = bits;
  return std::bit_cast<double>(std::uint64_t{hidden});
}

constexpr std::uint64_t nan_bits = 0x7FF8'0000'0000'0000;
constexpr std::uint64_t infinity_bits = 0x7FF0'0000'0000'0000;
constexpr std::uint64_t sign_bit = 0x8000'0000'0000'0000;
constexpr std::array non_finite{nan_bits, nan_bits | sign_bit, infinity_bits,
                                infinity_bits | sign_bit};

/// Two triangles and a bridge, with the weights scaled by `unit` but for that of the bridge.
edge_list_graph<double> bowtie(double unit, double bridge) {
  return edge_list_graph<double>(6, {{0, 1, 4 * unit},
                                     {0, 2, 3 * unit},
                                     {1, 2, 2 * unit},
                                     {2, 3, bridge},
                                     {3, 4, 5 * unit},
                                     {3, 5, 2 * unit},
                                     {4, 5, 3 * unit}});
}

struct rating_list {
  std::vector<double> ratings;
  double operator()(std::uint32_t v) const { return ratings[v]; }
};

template <class Result>
void check_optimal(const Result& found, double optimum) {
  CHECK(found.status == status::optimal);
  CHECK(found.objective / optimum == doctest::Approx(1).epsilon(1e-9));
}

}  // namespace

TEST_CASE("every problem refuses a weight that is NaN or infinite") {
  for (const std::uint64_t bits : non_finite) {
    CAPTURE(bits);
    const auto g = bowtie(1, from_bits(bits));
    CHECK_THROWS_AS(max_weight_matching(g, g.weights()), invalid_input);
    CHECK_THROWS_AS(cluster_editing(g, g.weights()), invalid_input);
    CHECK_THROWS_AS(spanning_routing_tree(g, g.weights()), invalid_input);
    CHECK_THROWS_AS(dominating_routing_tree(g, g.weights()), invalid_input);
    const rating_list ratings{{1, 1, 1, from_bits(bits), 1, 1}};
    CHECK_THROWS_AS(path_cover(g, ratings), invalid_input);
  }
}

TEST_CASE("options and parameters that are NaN or infinite are refused") {
  const auto g = bowtie(1, 1);
  for (const std::uint64_t bits : non_finite) {
    CAPTURE(bits);
    const double bad = from_bits(bits);
    if (bits == infinity_bits) {
      check_optimal(cluster_editing(g, g.weights(), {.time_limit = seconds(bad)}), 1);
    } else {
      CHECK_THROWS_AS(cluster_editing(g, g.weights(), {.time_limit = seconds(bad)}),
                      invalid_option);
    }
    CHECK_THROWS_AS(cluster_editing(g, g.weights(), {}, {bad}), invalid_option);
    CHECK_THROWS_AS(probabilistic_greedy_matching(g, g.weights(), {}, {bad}), invalid_option);
    CHECK_THROWS_AS(campos_routing_tree(g, g.weights(), {}, {bad}), invalid_option);
  }
}

TEST_CASE("sums that would be infinite are refused") {
  const auto g = bowtie(3e307, 3e307);
  CHECK_THROWS_AS(max_weight_matching(g, g.weights()), invalid_input);
  CHECK_THROWS_AS(cluster_editing(g, g.weights()), invalid_input);
  CHECK_THROWS_AS(spanning_routing_tree(g, g.weights()), invalid_input);
  CHECK_THROWS_AS(path_cover(g, rating_list{std::vector(6, 1e308)}), invalid_input);
}

TEST_CASE("matching finds its optimum, or says that the weights are too small for this flag") {
  for (const double unit : {0.1, 1e-250, 1e290}) {
    CAPTURE(unit);
    const auto g = bowtie(unit, unit);
    check_optimal(max_weight_matching(g, g.weights()), 9 * unit);
    check_optimal(max_weight_matching(g, g.weights(), {}, {matching_mode::min_perfect}), 8 * unit);
  }
  const auto g = bowtie(1e-295, 1e-295);
  CHECK_THROWS_WITH_AS(max_weight_matching(g, g.weights()), doctest::Contains("-ffast-math"),
                       invalid_input);
}

TEST_CASE("the other problems find their optima, however tiny or huge the weights") {
  for (const double unit : {0.1, 1e-295, 1e290}) {
    CAPTURE(unit);
    const auto g = bowtie(unit, unit);
    check_optimal(cluster_editing(g, g.weights(), {}, {unit}), unit);
    check_optimal(spanning_routing_tree(g, g.weights()), 65 * unit);
    check_optimal(dominating_routing_tree(g, g.weights()), unit);
    check_optimal(path_cover(g, rating_list{std::vector(6, unit)}), 36 * unit);
  }
}

TEST_CASE("scaling the weights of a harder graph down scales its optima down") {
  const auto whole = random_graph_with_edges(12, 20, 5);
  const auto solve_all = [&](double unit) {
    edge_list_graph<double> g(whole.vertex_count());
    for (const auto& [u, v, weight] : whole.edge_list())
      g.add_edge(u, v, static_cast<double>(weight) * unit);
    rating_list ratings;
    for (std::uint32_t v = 0; v < g.vertex_count(); ++v) ratings.ratings.push_back((v + 1) * unit);
    return std::array{cluster_editing(g, g.weights(), {}, {30 * unit}).objective,
                      spanning_routing_tree(g, g.weights()).objective,
                      dominating_routing_tree(g, g.weights()).objective,
                      path_cover(g, ratings).objective};
  };
  const auto plain = solve_all(1);
  const auto tiny = solve_all(1e-295);
  for (std::size_t i = 0; i < plain.size(); ++i)
    CHECK(tiny[i] / 1e-295 == doctest::Approx(plain[i]).epsilon(1e-9));
}

TEST_CASE("the readers refuse NaN and infinity") {
  for (const std::string word : {"nan", "inf", "-Infinity", "1e999", "1.5e999"}) {
    CAPTURE(word);
    CHECK_THROWS_AS(io::read_table("1 2 1.5\n2 3 " + word + "\n"), io::read_error);
  }
  CHECK_THROWS_AS(io::read_tsplib("DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                                  "1 0 0\n2 0 1e200\n"),
                  io::read_error);
}

TEST_CASE("an assignment still sees NaN, infinity and small costs beside huge ones") {
  const double infinity = from_bits(infinity_bits);
  std::vector<std::vector<double>> costs{
      {infinity, 1, infinity}, {infinity, 2, infinity}, {3, 9, 4}};
  const auto gated = assignment(costs);
  CHECK(gated.solution.column_of_row == std::vector<std::size_t>{1, unassigned, 0});
  CHECK(proves_optimal(costs, gated.solution, gated.certificate));

  costs = {{-1e36, -1e36, -1e36}, {0.25, 0.2, 1e18}, {0.1, 1e-9, 1e18}};
  const auto spread = assignment(costs);
  CHECK(spread.solution.column_of_row == std::vector<std::size_t>{2, 0, 1});
  CHECK(proves_optimal(costs, spread.solution, spread.certificate));

  for (const std::uint64_t bits : {nan_bits, nan_bits | sign_bit, infinity_bits | sign_bit}) {
    costs[1][1] = from_bits(bits);
    CHECK_THROWS_AS(assignment(costs), invalid_input);
  }
}

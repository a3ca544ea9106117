// The forms in which users hold their data.

// Boost 1.74's hash and multi_array use classes that libstdc++ calls deprecated, as Clang reports.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#endif

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/grid_graph.hpp>
#include <boost/multi_array.hpp>
#include <boost/numeric/ublas/matrix.hpp>
#include <doctest/doctest.h>

#include "every_function.hpp"

namespace {

struct lane {
  int length = 0;
};

/// The bowtie in compressed rows. Each edge is in its source's row, and if `is_mirrored` in both.
struct bowtie_rows {
  std::vector<int> offsets{0};
  std::vector<long> heads;
  std::vector<float> weights;

  explicit bowtie_rows(const std::function<bool(int weight)>& is_mirrored) {
    const auto sample = api::bowtie();
    for (std::uint32_t row = 0; row < sample.vertex_count(); ++row) {
      for (const auto& [u, v, weight] : sample.edge_list()) {
        if (u != row && (v != row || !is_mirrored(weight))) continue;
        heads.push_back(u + v - row);
        weights.push_back(static_cast<float>(weight));
      }
      offsets.push_back(static_cast<int>(heads.size()));
    }
  }
};

}  // namespace

TEST_CASE("an edge counts once, whether it stands in one compressed row or in both") {
  for (const int most_mirrored : {0, 3, 100}) {
    const bowtie_rows rows([&](int weight) { return weight <= most_mirrored; });
    const auto graph = graphopt::symmetric_rows(rows.offsets, rows.heads, rows.weights);
    CHECK(num_edges(graph) == num_edges(api::bowtie()));
    api::check_edge_map(graph, graph.weights());
    api::check_edge_map(graph, rows.weights);
    api::check_without_maps(graphopt::symmetric_rows(rows.offsets, rows.heads));
    CHECK(graphopt::max_weight_matching(graph).objective == 9);
    api::check_without_maps(graphopt::directed_rows(rows.offsets, rows.heads));
  }
}

TEST_CASE("compressed rows that are no symmetric matrix are refused") {
  using graphopt::invalid_input;
  using graphopt::symmetric_rows;
  const std::vector offsets{0, 0, 1, 2, 2};
  const std::vector heads{2, 1};
  const std::vector unequal{1.0, 2.0};
  CHECK_THROWS_WITH_AS(graphopt::max_weight_matching(symmetric_rows(offsets, heads, unequal)),
                       doctest::Contains("between 1 and 2 have different weights"), invalid_input);
  const std::vector rounded{0.3, 0.1 + 0.2};
  CHECK(graphopt::max_weight_matching(symmetric_rows(offsets, heads, rounded)).objective == 0.3);
  CHECK_THROWS_AS(symmetric_rows(std::vector{0, 1, 2}, heads), invalid_input);
  CHECK_THROWS_AS(symmetric_rows(std::vector{0, 2, 1, 2}, heads), invalid_input);
  CHECK_THROWS_AS(symmetric_rows(std::vector{1, 2, 3}, heads), invalid_input);
  CHECK_THROWS_AS(symmetric_rows(offsets, heads, std::vector{1.0}), invalid_input);
  CHECK(num_edges(symmetric_rows(std::vector{0}, std::vector<int>())) == 0);
}

TEST_CASE("Boost's directed graphs can be taken as undirected") {
  const boost::grid_graph<2> grid(boost::array<std::size_t, 2>{{2, 3}});
  const auto ladder = graphopt::as_undirected(grid);
  CHECK(num_edges(ladder) == 7);
  CHECK(graphopt::max_weight_matching(ladder).objective == 3);
  CHECK(graphopt::max_weight_matching(ladder, std::vector(num_edges(grid), 2)).objective == 6);

  std::vector<std::pair<unsigned, unsigned>> ends;
  std::vector<lane> lanes;
  const auto sample = api::bowtie();
  for (const auto& [u, v, weight] : sample.edge_list()) {
    ends.insert(ends.end(), {{u, v}, {v, u}});
    lanes.insert(lanes.end(), 2, {weight});
  }
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, lane> rows(
      boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lanes.begin(),
      sample.vertex_count());
  api::check_edge_map(graphopt::as_undirected(rows), &lane::length);
  CHECK(graphopt::max_weight_matching(graphopt::as_undirected(rows), get(&lane::length, rows))
            .objective == 9);
  CHECK(graphopt::max_weight_matching(graphopt::as_undirected(api::bowtie<boost::directedS>()))
            .objective == 9);
}

TEST_CASE("weights may be a member, a function of the ends, or a vector by edge index") {
  const auto sample = api::bowtie();
  std::vector<int> by_index;
  std::array<std::array<int, 6>, 6> by_ends{};
  for (const auto& [u, v, weight] : sample.edge_list()) by_index.push_back(by_ends[u][v] = weight);
  api::check_edge_map(sample, by_index);
  api::check_edge_map(sample, [&](auto u, auto v) { return by_ends[u][v]; });
  api::check_edge_map(sample, &graphopt::weighted_edge<int>::weight);
  CHECK_THROWS_WITH(graphopt::max_weight_matching(sample, std::vector{1, 2}),
                    "a range of size 2 has no place for edge 2");

  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_index_t, int, lane>>
      graph;
  for (const auto& [u, v, weight] : sample.edge_list())
    graph[add_edge(u, v, graph).first].length = weight;
  CHECK(graphopt::max_weight_matching(graph, &lane::length).objective == 9);
  CHECK_THROWS_AS(graphopt::max_weight_matching(graph, by_index), graphopt::invalid_input);
  int index = 0;
  for (auto [edge, end] = edges(graph); edge != end; ++edge)
    put(boost::edge_index, graph, *edge, index++);
  CHECK(graphopt::max_weight_matching(graph, by_index).objective == 9);
}

TEST_CASE("a complete graph lists each pair once, or once each way") {
  const auto distinct_edges = [](const auto& graph) {
    std::set<std::pair<unsigned, unsigned>> seen;
    for (auto [edge, end] = edges(graph); edge != end; ++edge) {
      const auto [u, v] = *edge;
      CHECK((u != v && std::max(u, v) < num_vertices(graph)));
      seen.emplace(u, v);
    }
    return seen.size();
  };
  for (const std::size_t n : {0, 1, 2, 5}) {
    CHECK(distinct_edges(graphopt::complete_graph(n)) == n * (n - 1) / 2);
    CHECK(distinct_edges(graphopt::complete_graph<boost::directedS>(n)) == n * (n - 1));
  }
  const graphopt::complete_graph four(4);
  const auto apart = [](int u, int v) { return v - u; };
  CHECK(graphopt::max_weight_matching(four, apart).objective == 4);
  CHECK(graphopt::spanning_routing_tree(four, apart).solution.edges.size() == 3);
  CHECK(graphopt::cluster_editing(four, apart).objective == 0);
  CHECK(graphopt::min_path_cover(four).objective == 1);
}

TEST_CASE("an assignment reads each kind of matrix in place") {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): users have these.
  const short plain[2][3] = {{4, 1, 3}, {2, 0, 5}};
  const auto check = [](const auto& matrix) {
    const auto found = graphopt::assignment(matrix);
    CHECK(found.solution.column_of_row == std::vector<std::size_t>{1, 0});
    CHECK(found.solution.row_of_column == std::vector<std::size_t>{1, 0, graphopt::unassigned});
    CHECK(found.objective == 3);
    CHECK(graphopt::proves_optimal(matrix, found.solution, found.certificate));
    CHECK(graphopt::improve(matrix, found.solution).objective ==
          graphopt::evaluate(matrix, found.solution));
    const auto greatest = graphopt::assignment(matrix, {}, {.maximise = true});
    CHECK(greatest.objective == 9);
    // None of these may be tried as a graph.
    const graphopt::assignment_parameters<decltype(greatest.objective)> maximising{.maximise =
                                                                                       true};
    graphopt::validate(matrix, greatest.solution, maximising);
    CHECK(graphopt::evaluate(matrix, greatest.solution, {.maximise = true}) == 9);
    CHECK(graphopt::evaluate(matrix, greatest.solution, maximising) == 9);
    CHECK(graphopt::improve(matrix, found.solution, {}, maximising).objective == 9);
  };
  check(plain);
  check(std::vector<std::deque<unsigned>>{{4, 1, 3}, {2, 0, 5}});
  check(graphopt::computed_matrix(
      2, 3, [rows = &plain[0]](std::size_t i, std::size_t j) { return rows[i][j]; }));
  const std::array<float, 6> by_columns{4, 2, 1, 0, 3, 5};
  check(graphopt::matrix_view(by_columns.data(), 2, 3, 1, 2));
  const std::array<double, 6> backwards{5, 0, 2, 3, 1, 4};
  check(graphopt::matrix_view(&backwards.back(), 2, 3, -3, -1));
  // The default storage of uBLAS does not compile as C++20 in Boost 1.74.
  boost::numeric::ublas::matrix<double, boost::numeric::ublas::row_major, std::vector<double>>
      ublas(2, 3);
  boost::multi_array<long double, 2> multi(boost::extents[2][3]);
  for (const int i : {0, 1}) {
    for (const int j : {0, 1, 2}) multi[i][j] = ublas(i, j) = plain[i][j];
  }
  check(ublas);
  check(multi);
}

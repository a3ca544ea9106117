// Matching without weights, of points, and along roads.

// Boost's matching sorts with a buffer that libstdc++ 12 itself calls deprecated, as Clang reports.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#endif

#include <cstdint>
#include <stdexcept>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/max_cardinality_matching.hpp>

#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/matching/points.hpp>
#include <graphopt/matching/t_join.hpp>

#include "gauntlet/graph_kinds.hpp"
#include "measure.hpp"

#ifdef GRAPHOPT_HAS_BTF
#include <suitesparse/btf.h>
#endif

namespace bench {
namespace {

using namespace graphopt;

/// The pattern of a square matrix, whose rows are the first half of the vertices: that of a
/// seven-point stencil, or a random one with three entries a row.
[[maybe_unused]] generated_graph matrix_pattern(bool is_mesh, bool is_shuffled) {
  constexpr std::uint32_t side = 64;
  constexpr std::uint32_t n = side * side * side;
  detail::random_source random(1);
  const std::vector<std::uint32_t> rows = random.permutation(n);
  const std::vector<std::uint32_t> columns = random.permutation(n);
  generated_graph pattern(2 * n);
  for (std::uint32_t i = 0; i < n; ++i) {
    const auto add = [&](std::uint32_t row, std::uint32_t column) {
      pattern.add_edge(is_shuffled ? rows[row] : row, n + (is_shuffled ? columns[column] : column));
    };
    if (is_mesh) add(i, i);
    for (const std::uint32_t step : {1U, side, side * side}) {
      if (!is_mesh) add(random.below(n), random.below(n));
      if (!is_mesh || i / step % side == side - 1) continue;
      add(i, i + step);
      add(i + step, i);
    }
  }
  return pattern;
}

template <class Peer>
double compare_pairs(benchmark::UserCounters& counters, const generated_graph& graph, Peer peer) {
  std::int64_t pairs = 0;
  const cost ours =
      measure_best([&] { pairs = max_weight_matching(graph, unweighted()).objective; });
  const cost theirs = measure_best([&] {
    if (static_cast<std::int64_t>(peer()) != pairs)
      throw std::logic_error("the peer finds another number of pairs");
  });
  counters["speedup"] = theirs.seconds / ours.seconds;
  return ours.seconds;
}

#ifdef GRAPHOPT_HAS_BTF
/// The peer is given its compressed columns for free.
double compare_with_transversal(benchmark::UserCounters& counters, const generated_graph& graph) {
  const auto n = static_cast<int>(graph.vertex_count() / 2);
  const detail::adjacency both = detail::structure_of(detail::adapted_graph(graph));
  std::vector<int> starts{0};
  std::vector<int> rows;
  for (const std::uint32_t column : detail::index_range(n, 2 * n)) {
    rows.insert(rows.end(), both.neighbours(column).begin(), both.neighbours(column).end());
    starts.push_back(static_cast<int>(rows.size()));
  }
  return compare_pairs(counters, graph, [&] {
    std::vector<int> match(n);
    std::vector<int> scratch(5 * match.size());
    double work = 0;
    return btf_maxtrans(n, n, starts.data(), rows.data(), 0, &work, match.data(), scratch.data());
  });
}
#endif

double compare_with_edmonds(benchmark::UserCounters& counters, const generated_graph& graph) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> copy(graph.vertex_count());
  for (const auto& edge : graph.edge_list()) add_edge(edge.source, edge.target, copy);
  return compare_pairs(counters, graph, [&] {
    std::vector<std::size_t> mate(graph.vertex_count());
    boost::edmonds_maximum_cardinality_matching(copy, mate.data());
    return boost::matching_size(copy, mate.data());
  });
}

cost measure_points(std::size_t count) {
  detail::random_source random(1);
  std::vector<double> coordinates(2 * count);
  for (double& x : coordinates) x = random.fraction();
  return measure_best([&] { match_points(matrix_view(coordinates.data(), count, 2)); });
}

cost measure_postman(std::uint32_t crossings) {
  const generated_graph roads = gauntlet::road_graph(crossings);
  return measure_best([&] { min_t_join(roads, roads.weights()); });
}

/// Compares a size with a tenth of it.
template <class Measure>
double measure_growth(benchmark::UserCounters& counters, std::uint32_t size, Measure measure_at) {
  const cost large = measure_at(size);
  counters["bytes_a_vertex"] = large.bytes / size;
  counters["over_a_tenth"] = large.seconds / measure_at(size / 10).seconds;
  return large.seconds;
}

}  // namespace

void add_special_matchings() {
#ifdef GRAPHOPT_HAS_BTF
  add("unweighted/btf/random", [](auto& counters) {
    return compare_with_transversal(counters, matrix_pattern(false, false));
  });
  add("unweighted/btf/mesh", [](auto& counters) {
    return compare_with_transversal(counters, matrix_pattern(true, false));
  });
  add("unweighted/btf/shuffled-mesh", [](auto& counters) {
    return compare_with_transversal(counters, matrix_pattern(true, true));
  });
#endif
  add("unweighted/boost/random", [](auto& counters) {
    return compare_with_edmonds(counters, random_graph_with_edges(20'000, 60'000, 1));
  });
  add("unweighted/boost/neighbours", [](auto& counters) {
    return compare_with_edmonds(counters, gauntlet::neighbour_graph(20'000));
  });
  add("points/plane",
      [](auto& counters) { return measure_growth(counters, 100'000, measure_points); });
  add("t-join/roads",
      [](auto& counters) { return measure_growth(counters, 1'000'000, measure_postman); });
}

}  // namespace bench

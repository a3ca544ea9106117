#include "graph_kinds.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

#include <boost/random/normal_distribution.hpp>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/generators/spatial_graph.hpp>

namespace bench::gauntlet {
namespace {

using namespace graphopt;
using detail::indices;
using detail::random_source;

std::uint32_t side_of(std::uint32_t area) {
  return static_cast<std::uint32_t>(std::lround(std::sqrt(area)));
}

/// Adds to `grey` random values that lie `scale` pixels apart, and smooth slopes between them.
void add_patches(std::vector<double>& grey, std::uint32_t side, std::uint32_t scale,
                 random_source& random) {
  const std::size_t knots = side / scale + 2;
  std::vector<double> knot(knots * knots);
  for (double& value : knot) value = std::sqrt(scale) * random.fraction();
  const auto ease = [&](std::uint32_t at) {
    return (1 - std::cos(std::numbers::pi * (at % scale) / scale)) / 2;
  };
  for (const std::uint32_t pixel : indices(grey.size())) {
    const std::uint32_t row = pixel / side;
    const std::uint32_t column = pixel % side;
    const std::size_t first = row / scale * knots + column / scale;
    grey[pixel] +=
        std::lerp(std::lerp(knot[first], knot[first + 1], ease(column)),
                  std::lerp(knot[first + knots], knot[first + knots + 1], ease(column)), ease(row));
  }
}

using point = std::array<double, 5>;

double distance(const point& a, const point& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
    sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  return std::sqrt(sum);
}

std::vector<point> clouds(std::uint32_t count, random_source& random) {
  boost::random::normal_distribution<double> normal;
  std::vector<point> centres(25);
  for (point& centre : centres) std::ranges::generate(centre, [&] { return 3 * normal(random); });
  std::vector<point> points(count);
  for (point& each : points) {
    each = centres[random.below(1 + random.below(centres.size()))];
    for (double& coordinate : each) coordinate += normal(random);
  }
  return points;
}

using near_list = std::vector<std::pair<double, std::uint32_t>>;

/// Halves the points along random axes, as a k-d tree does, and lists the pairs within each leaf.
void list_pairs_in_leaves(const std::vector<point>& points, random_source& random,
                          std::vector<near_list>& near) {
  constexpr std::ptrdiff_t leaf_size = 48;
  std::vector<std::uint32_t> order = random.permutation(points.size());
  std::vector ranges{std::pair(order.begin(), order.end())};
  while (!ranges.empty()) {
    const auto [first, last] = ranges.back();
    ranges.pop_back();
    if (last - first > leaf_size) {
      const std::size_t axis = random.below(point().size());
      const auto middle = first + (last - first) / 2;
      std::nth_element(first, middle, last,
                       [&](auto a, auto b) { return points[a][axis] < points[b][axis]; });
      ranges.insert(ranges.end(), {{first, middle}, {middle, last}});
      continue;
    }
    for (auto u = first; u != last; ++u) {
      for (auto v = first; v != last; ++v) {
        if (u != v) near[*u].emplace_back(distance(points[*u], points[*v]), *v);
      }
    }
  }
}

}  // namespace

generated_graph picture_graph(std::uint32_t pixels, std::uint64_t seed) {
  const std::uint32_t side = side_of(pixels);
  random_source random(seed);
  std::vector<double> grey(std::size_t{side} * side);
  for (std::uint32_t scale = 3; scale < std::min(side, 200U); scale *= 2)
    add_patches(grey, side, scale, random);
  const generated_graph grid = grid_graph(side, side, seed);
  std::vector<double> steps;
  for (const auto& edge : grid.edge_list())
    steps.push_back(std::abs(grey[edge.source] - grey[edge.target]));
  std::ranges::sort(steps);
  const double even_odds = steps[steps.size() * 7 / 10];
  generated_graph graph(grid.vertex_count());
  for (const auto& [u, v, unused] : grid.edge_list()) {
    const double odds = even_odds / std::max(std::abs(grey[u] - grey[v]), even_odds / 1000);
    graph.add_edge(u, v, std::llround(1000 * std::log(odds)));
  }
  return graph;
}

generated_graph neighbour_graph(std::uint32_t points, std::uint64_t seed) {
  constexpr std::size_t neighbours = 15;
  constexpr int trees = 5;
  random_source random(seed);
  const std::vector<point> places = clouds(points, random);
  std::vector<near_list> near(points);
  for (int tree = 0; tree < trees; ++tree) {
    list_pairs_in_leaves(places, random, near);
    for (near_list& list : near) {
      std::ranges::sort(list);
      list.erase(std::unique(list.begin(), list.end()), list.end());
      list.resize(std::min(list.size(), neighbours));
    }
  }
  generated_graph graph(points);
  for (const std::uint32_t u : indices(points)) {
    for (const auto& [length, v] : near[u]) {
      // Of two points that list each other, the lesser adds the edge.
      if (u < v || !std::ranges::binary_search(near[v], std::pair(length, u)))
        graph.add_edge(u, v, 1 + std::llround(1000 * std::exp(-3 * length / near[u].back().first)));
    }
  }
  return graph;
}

generated_graph road_graph(std::uint32_t crossings, std::uint64_t seed) {
  const generated_graph grid = grid_graph(side_of(crossings), side_of(crossings), seed);
  random_source random(seed, 1);
  const std::vector<std::uint32_t> name = random.permutation(grid.vertex_count());
  detail::disjoint_sets parts(grid.vertex_count());
  generated_graph graph(grid.vertex_count());
  for (const std::uint32_t index : random.permutation(grid.edge_list().size())) {
    const auto [u, v, weight] = grid.edge_list()[index];
    if (parts.unite(u, v) || random.chance(0.4)) graph.add_edge(name[u], name[v], weight);
  }
  return graph;
}

edge_list_graph<double> connected_copy(const generated_graph& graph) {
  edge_list_graph<double> copy(graph.vertex_count());
  detail::disjoint_sets components(graph.vertex_count());
  double heaviest = 1;
  for (const auto& [u, v, weight] : graph.edge_list()) {
    copy.add_edge(u, v, static_cast<double>(weight));
    components.unite(u, v);
    heaviest = std::max(heaviest, static_cast<double>(weight));
  }
  for (std::uint32_t v = 1; v < graph.vertex_count(); ++v) {
    if (components.unite(v - 1, v)) copy.add_edge(v - 1, v, heaviest);
  }
  return copy;
}

}  // namespace bench::gauntlet

#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include <graphopt/generators/random_graph.hpp>

namespace graphopt {
namespace detail {

struct point {
  double x = 0;
  double y = 0;
};

/// Sorts points of the unit square into square cells no narrower than `radius`, so that all points
/// within that radius of one lie in its own cell or in the eight around it.
class point_grid {
 public:
  point_grid(const std::vector<point>& points, double radius)
      : side_(static_cast<std::size_t>(
            std::clamp(1 / radius, 1.0, std::sqrt(static_cast<double>(points.size() + 1))))),
        cells_(side_ * side_) {
    for (const vertex v : indices(points.size())) {
      cells_[line(points[v].x) * side_ + line(points[v].y)].push_back(v);
    }
  }

  /// Visits at least the points within the radius of `p`.
  template <class Visit>
  void for_each_near(point p, Visit visit) const {
    const auto from = [&](double at) { return std::max<std::size_t>(line(at), 1) - 1; };
    const auto to = [&](double at) { return std::min(line(at) + 2, side_); };
    for (std::size_t column = from(p.x); column < to(p.x); ++column) {
      for (std::size_t row = from(p.y); row < to(p.y); ++row) {
        for (const vertex v : cells_[column * side_ + row]) visit(v);
      }
    }
  }

 private:
  /// Returns the row or column of cells in which a coordinate lies.
  [[nodiscard]] std::size_t line(double at) const {
    return std::min(side_ - 1, static_cast<std::size_t>(at * static_cast<double>(side_)));
  }

  std::size_t side_;
  std::vector<std::vector<vertex>> cells_;
};

}  // namespace detail

/// Random points of a square, joined when near enough to give about `mean_degree`, like a road
/// map. An edge weighs its length, from 1 to 10,000 for the longest possible. A degree of 7n or
/// more gives the complete graph.
///
/// Throws: `invalid_option` unless the degree is positive and finite.
/// Complexity: O(n + m) expected.
inline generated_graph geometric_graph(std::uint32_t vertex_count, double mean_degree,
                                       std::uint64_t seed) {
  if (!std::isfinite(mean_degree) || mean_degree <= 0) {
    throw invalid_option("the mean degree must be positive");
  }
  constexpr double longest_edge = 10000;  // A fine scale makes ties between lengths rare.
  detail::random_source random(seed);
  std::vector<detail::point> points(vertex_count);
  for (detail::point& p : points) p = {random.fraction(), random.fraction()};
  const double radius = std::sqrt(mean_degree / std::numbers::pi / std::max(vertex_count, 1U));
  const detail::point_grid grid(points, radius);
  generated_graph graph(vertex_count);
  for (const std::uint32_t u : detail::indices(vertex_count)) {
    grid.for_each_near(points[u], [&](std::uint32_t v) {
      const double dx = points[u].x - points[v].x;
      const double dy = points[u].y - points[v].y;
      const double length = std::sqrt(dx * dx + dy * dy) / radius;
      if (u < v && length < 1)
        graph.add_edge(u, v, 1 + static_cast<std::int64_t>(length * longest_edge));
    });
  }
  return graph;
}

/// A rectangular lattice with random weights. Vertex `r * columns + c` is in row r and column c.
///
/// Throws: `invalid_option` for too many vertices, or no weights in range.
/// Complexity: O(n).
inline generated_graph grid_graph(std::uint32_t rows, std::uint32_t columns, std::uint64_t seed,
                                  weight_range weights = {}) {
  if (std::uint64_t{rows} * columns >= detail::no_vertex)
    throw invalid_option("the grid is too large");
  detail::random_source random(seed);
  generated_graph graph(rows * columns);
  for (const std::uint32_t v : detail::indices(graph.vertex_count())) {
    if ((v + 1) % columns != 0) graph.add_edge(v, v + 1, detail::draw_weight(weights, random));
    if (v / columns + 1 < rows)
      graph.add_edge(v, v + columns, detail::draw_weight(weights, random));
  }
  return graph;
}

}  // namespace graphopt

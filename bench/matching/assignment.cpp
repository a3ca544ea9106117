#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <graphopt/assignment.hpp>

#include "measure.hpp"
#include "textbook_assignment.hpp"

namespace bench {
namespace {

/// Each row and each column is a random point, and a kind of matrix is a function of two points.
struct matrix_point {
  std::array<double, 2> at;
  double noise;
};

struct matrix_kind {
  std::string name;
  /// `reach` is the distance within which a point has about three others.
  std::function<double(const matrix_point& row, const matrix_point& column, double reach)> cost;
};

double point_distance(const matrix_point& a, const matrix_point& b) {
  return std::hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]);
}

std::vector<matrix_kind> matrix_kinds() {
  return {{"uniform", [](const auto& /*a*/, const auto& b, double /*reach*/) { return b.noise; }},
          {"integers", [](const auto& /*a*/, const auto& b,
                          double /*reach*/) { return std::floor(100 * b.noise); }},
          {"distances",
           [](const auto& a, const auto& b, double /*reach*/) { return point_distance(a, b); }},
          {"overlaps", [](const auto& a, const auto& b,
                          double reach) { return std::min(1.0, point_distance(a, b) / reach); }},
          {"gated",
           [](const auto& a, const auto& b, double reach) {
             return point_distance(a, b) < reach ? point_distance(a, b) : 1e36;
           }},
          {"products",
           [](const auto& a, const auto& b, double /*reach*/) { return a.at[0] * b.at[0]; }}};
}

std::vector<double> draw_matrix(const matrix_kind& kind, int rows, int columns,
                                std::mt19937_64& random) {
  std::uniform_real_distribution<double> unit;
  std::vector<matrix_point> points(rows + columns);
  for (matrix_point& point : points) point.at = {unit(random), unit(random)};
  std::vector<double> costs;
  costs.reserve(static_cast<std::size_t>(rows) * columns);
  for (int row = 0; row < rows; ++row) {
    for (int column = rows; column < rows + columns; ++column) {
      points[column].noise = unit(random);
      costs.push_back(kind.cost(points[row], points[column], 1 / std::sqrt(columns)));
    }
  }
  return costs;
}

/// Small matrices come in batches, so that neither side can learn the branches of a single one.
double compare_with_textbook(benchmark::UserCounters& counters, const matrix_kind& kind, int rows,
                             int columns) {
  std::mt19937_64 random(1);
  std::vector<std::vector<double>> batch(std::max(1, 200'000 / (rows * columns)));
  for (auto& costs : batch) costs = draw_matrix(kind, rows, columns, random);
  double optimum = 0;
  const cost ours = measure_best([&] {
    optimum = 0;
    for (const auto& costs : batch)
      optimum += graphopt::assignment(graphopt::matrix_view(costs.data(), rows, columns)).objective;
  });
  const cost textbook = measure_best([&] {
    double total = 0;
    for (const auto& costs : batch)
      total += textbook_assignment(costs.data(), rows, columns).solve();
    if (std::abs(total - optimum) > 1e-9 * optimum)
      throw std::logic_error("the textbook finds another cost");
  });
  const cost pass = measure_best([&] {
    for (const auto& costs : batch)
      benchmark::DoNotOptimize(std::reduce(costs.begin(), costs.end()));
  });
  counters["speedup"] = textbook.seconds / ours.seconds;
  counters["passes"] = ours.seconds / pass.seconds;
  counters["bytes_a_line"] = ours.bytes / (rows + columns);
  return ours.seconds / static_cast<double>(batch.size());
}

}  // namespace

void add_assignment() {
  for (const matrix_kind& kind : matrix_kinds()) {
    for (const auto& shape : {std::pair(5, 5),
                              {10, 10},
                              {20, 20},
                              {50, 50},
                              {20, 100},
                              {200, 200},
                              {300, 1500},
                              {1000, 1000},
                              {4000, 4000}}) {
      add("assignment/" + kind.name + "/" + std::to_string(shape.first) + "x" +
              std::to_string(shape.second),
          [=](auto& counters) {
            return compare_with_textbook(counters, kind, shape.first, shape.second);
          });
    }
  }
}

}  // namespace bench

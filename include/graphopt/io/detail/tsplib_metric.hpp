#pragma once

// The distance functions of TSPLIB 95, with its own rounding and constants.

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace graphopt::io::detail {

using coordinates = std::array<double, 3>;
using tsplib_metric = double (*)(const coordinates&, const coordinates&);

/// TSPLIB scales the squares of its `ATT` distances down by this.
inline constexpr double att_divisor = 10;

inline double nearest_whole(double x) { return std::floor(x + 0.5); }

inline double squared_distance(const coordinates& a, const coordinates& b) {
  return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
         (a[2] - b[2]) * (a[2] - b[2]);
}

inline double att_distance(double squared) { return std::ceil(std::sqrt(squared / att_divisor)); }
inline double ceiled_distance(double squared) { return std::ceil(std::sqrt(squared)); }
inline double rounded_distance(double squared) { return nearest_whole(std::sqrt(squared)); }

template <double (*OfSquare)(double)>
double euclidean_metric(const coordinates& a, const coordinates& b) {
  return OfSquare(squared_distance(a, b));
}

/// Returns the distance of a type as a function of the Euclidean one's square, or null if it is
/// none.
inline auto find_function_of_square(std::string_view type) -> double (*)(double) {
  if (type == "att") return att_distance;
  if (type == "ceil_2d") return ceiled_distance;
  return type == "euc_2d" || type == "euc_3d" ? rounded_distance : nullptr;
}

/// Returns kilometres on a sphere. The coordinates are degrees and minutes, written as DDD.MM.
inline double geographical_distance(const coordinates& a, const coordinates& b) {
  // NOLINTNEXTLINE(modernize-use-std-numbers): the published optima depend on these few digits.
  constexpr double tsplib_pi = 3.141592;
  constexpr double half_turn = 180;
  constexpr double earth_radius = 6378.388;
  const auto radians = [](double x) {
    // A degree has 60 minutes and not 100, so the fraction grows by five thirds.
    const double degrees = std::trunc(x) + 5 * (x - std::trunc(x)) / 3;
    return tsplib_pi * degrees / half_turn;
  };
  const double q1 = std::cos(radians(a[1]) - radians(b[1]));
  const double q2 = std::cos(radians(a[0]) - radians(b[0]));
  const double q3 = std::cos(radians(a[0]) + radians(b[0]));
  const double cosine = std::clamp(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1.0, 1.0);
  return std::trunc(earth_radius * std::acos(cosine) + 1);
}

/// Returns the metric for an `EDGE_WEIGHT_TYPE` in lower case, or null if it is unknown.
inline tsplib_metric find_metric(std::string_view type) {
  using point = const coordinates&;
  if (type == "geo") return geographical_distance;
  if (type == "att") return euclidean_metric<att_distance>;
  if (type == "ceil_2d") return euclidean_metric<ceiled_distance>;
  if (type == "euc_2d" || type == "euc_3d") return euclidean_metric<rounded_distance>;
  if (type == "man_2d" || type == "man_3d") {
    return [](point a, point b) {
      return nearest_whole(std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]));
    };
  }
  if (type == "max_2d" || type == "max_3d") {
    return [](point a, point b) {
      return nearest_whole(
          std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])}));
    };
  }
  return nullptr;
}

}  // namespace graphopt::io::detail

#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>

#include <graphopt/core/matrix.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `match_points` takes beside the `search_options`.
struct point_parameters {
  /// It turns the square of a distance into the cost of a pair, which must not be negative or fall
  /// as the distance grows. Without it, the cost is the distance.
  std::function<double(double)> cost_of_squared_distance{};
};

/// What `match_points` returns. Each point is given by its row.
using point_matching_result = result<matching<std::size_t>, double>;

namespace detail::match {

template <class Points>
point_list adapt_points(const Points& points) {
  const auto view = view_of(points);
  point_list adapted{view.rows(), view.cols(), {}};
  adapted.coordinates.reserve(view.rows() * view.cols());
  for (std::size_t row = 0; row < view.rows(); ++row) {
    for (std::size_t axis = 0; axis < view.cols(); ++axis) {
      adapted.coordinates.push_back(static_cast<double>(view(row, axis)));
      if (!is_finite(adapted.coordinates.back()))
        throw invalid_input("a coordinate of point " + std::to_string(row) + " is NaN or infinite");
    }
  }
  return adapted;
}

inline point_matching_result in_rows(result<pair_list, double> found) {
  matching<std::size_t> solution{{found.solution.begin(), found.solution.end()}};
  return with_solution(std::move(found), std::move(solution));
}

}  // namespace detail::match

/// Pairs up points in any dimension for the least sum of Euclidean distances, exactly, and without
/// their complete graph. `points` has a row for each point, in any form that a `cost_matrix` takes.
/// Of an odd number, one stays single. If stopped, it returns as many pairs and a true bound.
///
/// Stats: `pricing_rounds`.
/// Throws: `invalid_input` for a coordinate or a cost that is NaN or infinite, or a negative cost.
/// Complexity: O(n) memory and near O(n log n) time in few dimensions. In many it is quadratic.
template <cost_matrix Points>
point_matching_result match_points(const Points& points, const search_options& options = {},
                                   const point_parameters& parameters = {}) {
  return detail::match::in_rows(detail::match::kernels<double>::points(
      detail::match::adapt_points(points), nullptr, options, parameters.cost_of_squared_distance));
}

/// The same between two sets. Each pair has a row of `first` and then one of `second`, and each
/// point of the smaller set is in a pair.
///
/// Throws: also `invalid_input` if the sets differ in dimension.
/// Complexity: O(n) memory. The time grows with the distance that points travel, up to that of
/// `assignment`, which takes over where the sets lie apart.
template <cost_matrix First, cost_matrix Second>
point_matching_result match_points(const First& first, const Second& second,
                                   const search_options& options = {},
                                   const point_parameters& parameters = {}) {
  const detail::match::point_list others = detail::match::adapt_points(second);
  return detail::match::in_rows(detail::match::kernels<double>::points(
      detail::match::adapt_points(first), &others, options, parameters.cost_of_squared_distance));
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/points.hpp>
#endif

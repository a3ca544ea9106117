#pragma once

namespace graphopt {

/// The constants of Campos and Ricardo's heuristic. With d a vertex's degree, and s the sum and m
/// the greatest of its weights, the root maximises `c1 d + c2 d / s + c3 / m`. An edge ranks by
/// `c4 w + c5 (depth + w)`, or with both at 1 if the weights' deviation over their mean is below
/// `threshold + threshold_slope (n - 10)`.
struct campos_parameters {
  // NOLINTBEGIN(readability-magic-numbers)
  double c1 = 0.2;                 ///< What a root gains by its degree.
  double c2 = 0.6;                 ///< What it gains by light edges on average.
  double c3 = 0.2;                 ///< What it gains by having no heavy edge.
  double c4 = 0.9;                 ///< What an edge's own weight counts.
  double c5 = 0.1;                 ///< What its distance from the root counts.
  double threshold = 0.4;          ///< Below this spread, weights count as alike.
  double threshold_slope = 0.005;  ///< The threshold rises by this for each vertex.
  // NOLINTEND(readability-magic-numbers)
};

}  // namespace graphopt

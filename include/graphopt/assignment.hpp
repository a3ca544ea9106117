#pragma once

#include <graphopt/core/matrix.hpp>
#include <graphopt/core/options.hpp>
#include <graphopt/matching/assignment_solution.hpp>
#include <graphopt/matching/detail/assignment/adapted_matrix.hpp>
#include <graphopt/matching/detail/assignment/kernels.hpp>

namespace graphopt {

/// Gives each row of a matrix its own column, or each column its own row if those are fewer, for
/// the least total cost. The matrix is read in place, and may have any shape.
///
/// Infinity forbids a pair, and so does the greatest `std::int64_t`. If that leaves no way to
/// assign all, the answer is the cheapest of those with the most pairs. The same input always gives
/// the same answer, and a constant matrix the identity. It counts no iterations, and has no stats.
///
/// If stopped it returns an assignment and a true bound, after at most two more passes over the
/// matrix. Where pairs are forbidden, that may have fewer pairs than the optimum.
///
/// Throws: `invalid_input` for NaN or an infinite gain, naming the cell, for rows of unequal
/// length, or for overflow; `invalid_option` for a limit or a start that is no number, or a
/// fractional limit on integers. Complexity: O(n^2 m) for sides n <= m, but a few passes over the
/// matrix on most. The memory beyond the matrix is O(n + m).
template <cost_matrix Matrix>
assignment_result<cost_of<Matrix>> assignment(
    const Matrix& matrix, const search_options& options = {},
    const assignment_parameters<cost_of<Matrix>>& parameters = {}) {
  return detail::assign::kernels<cost_of<Matrix>>::solve(
      detail::assign::adapt(matrix, parameters.maximise), options, parameters);
}

/// `assignment`, but never worse than `start`, even if it is stopped. Pairs without their duals are
/// no help to the search: to make it quicker, see `assignment_parameters::start`.
///
/// Throws: as `evaluate` and `assignment`.
template <cost_matrix Matrix>
assignment_result<cost_of<Matrix>> improve(
    const Matrix& matrix, const assignment_solution& start, const search_options& options = {},
    const assignment_parameters<cost_of<Matrix>>& parameters = {}) {
  return detail::assign::kernels<cost_of<Matrix>>::improve(
      detail::assign::adapt(matrix, parameters.maximise), start, options, parameters);
}

/// The sum of the cells that `solution` assigns. Floating cells are added exactly, and rounded
/// once.
///
/// Throws: `invalid_solution` if its two lists do not fit the matrix or each other, or a pair is
/// forbidden or beyond the limit; `invalid_input` for NaN or overflow.
/// Complexity: O(n + m).
template <cost_matrix Matrix>
cost_of<Matrix> evaluate(const Matrix& matrix, const assignment_solution& solution,
                         const assignment_parameters<cost_of<Matrix>>& parameters = {}) {
  return detail::assign::kernels<cost_of<Matrix>>::evaluate(
      detail::assign::adapt(matrix, parameters.maximise), solution, parameters);
}

/// Checks that `solution` is an assignment of the matrix. It need not assign all that it could.
///
/// Throws: as `evaluate`.
template <cost_matrix Matrix>
void validate(const Matrix& matrix, const assignment_solution& solution,
              const assignment_parameters<cost_of<Matrix>>& parameters = {}) {
  evaluate(matrix, solution, parameters);
}

/// Whether `certificate` proves `solution` optimal under these parameters: exactly for integers,
/// and for floating costs within `relative_tolerance` of the total, in which an unassigned row
/// counts as the limit. The check is made in exact arithmetic, so no certificate can pass a worse
/// solution.
///
/// Throws: as `evaluate`, and for NaN in any cell.
/// Complexity: O(nm).
template <cost_matrix Matrix>
bool proves_optimal(const Matrix& matrix, const assignment_solution& solution,
                    const assignment_certificate<cost_of<Matrix>>& certificate,
                    const assignment_parameters<cost_of<Matrix>>& parameters = {}) {
  return detail::assign::kernels<cost_of<Matrix>>::proves(
      detail::assign::adapt(matrix, parameters.maximise), solution, certificate, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/assignment.hpp>
#endif

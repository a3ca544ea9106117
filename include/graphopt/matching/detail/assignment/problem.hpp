#pragma once

// What the solver of an assignment and its checker both make of the user's input.

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <type_traits>

#include <graphopt/detail/weights.hpp>
#include <graphopt/matching/assignment_solution.hpp>
#include <graphopt/matching/detail/assignment/cost_rows.hpp>
#include <graphopt/matching/detail/mates.hpp>

namespace graphopt::detail::assign {

/// A user's matrix and parameters, turned as the kernel sees them.
template <class Weight>
struct problem {
  const cost_rows<Weight>* costs;
  Weight sign;                             ///< It is -1 if the user maximises.
  Weight limit = forbidding_cost<Weight>;  ///< A row stays unassigned rather than pay more.

  problem(const cost_rows<Weight>& matrix, const assignment_parameters<Weight>& parameters)
      : costs(&matrix), sign(parameters.maximise ? -1 : 1) {
    if (!parameters.limit) return;
    const double given = parameters.maximise ? -*parameters.limit : *parameters.limit;
    if (is_nan(given) || (!is_finite(given) && std::signbit(given)))
      throw invalid_option("the limit of an assignment is NaN, or an infinity that allows no pair");
    if (!is_finite(given) || given >= static_cast<double>(std::numeric_limits<Weight>::max()))
      return;
    require_headroom<Weight>(std::max(-given, 0.0), "the limit of an assignment");
    if (std::is_integral_v<Weight> && given != std::floor(given))
      throw invalid_option("the limit of an assignment must be whole if the costs are integers");
    limit = static_cast<Weight>(given);
  }

  [[nodiscard]] bool allows(Weight cost) const { return !forbids(cost) && cost <= limit; }

  /// Returns whichever of the user's two belongs to the kernel's rows.
  template <class Side>
  [[nodiscard]] Side& of_rows(Side& users_rows, Side& users_columns) const {
    return costs->is_transposed() ? users_columns : users_rows;
  }
  template <class Side>
  [[nodiscard]] Side& of_columns(Side& users_rows, Side& users_columns) const {
    return costs->is_transposed() ? users_rows : users_columns;
  }

  /// Returns a cost or a dual with the user's sign. It is never a negative zero.
  [[nodiscard]] Weight as_given(Weight value) const { return sign > 0 ? value : 0 - value; }

  [[nodiscard]] std::string name_of_cell(vertex row, vertex column) const {
    return "row " + std::to_string(of_rows(row, column)) + ", column " +
           std::to_string(of_columns(row, column));
  }

  /// Returns the cost of a cell. Throws `invalid_input`, and names the cell, if it is no cost.
  [[nodiscard]] Weight checked_at(vertex row, vertex column) const {
    const Weight cost = costs->at(row, column);
    if constexpr (std::is_floating_point_v<Weight>) {
      if (is_nan(cost)) refuse(row, column, "is NaN");
      if (!is_finite(cost) && std::signbit(cost))
        refuse(row, column, "is an infinite gain: only the other infinity forbids a pair");
    }
    if (cost < -unbounded<Weight> / 4) refuse(row, column, "is so large that sums could overflow");
    return cost;
  }

 private:
  [[noreturn]] void refuse(vertex row, vertex column, const std::string& fault) const {
    throw invalid_input("the cell in " + name_of_cell(row, column) + " " + fault);
  }
};

}  // namespace graphopt::detail::assign

#pragma once

// Checks an `assignment_certificate` by weak duality alone. It uses none of the solver's code, and
// every sum that its verdict rests on is exact.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include <graphopt/matching/detail/assignment/problem.hpp>
#include <graphopt/matching/detail/fixed_integer.hpp>

namespace graphopt::detail::assign {

/// Returns the costs of the pairs. Throws `invalid_solution` unless they are an assignment.
template <class Weight>
std::vector<Weight> checked_costs(const problem<Weight>& given,
                                  const assignment_solution& solution) {
  const auto& column_of = given.of_rows(solution.column_of_row, solution.row_of_column);
  const auto& row_of = given.of_columns(solution.column_of_row, solution.row_of_column);
  if (column_of.size() != given.costs->rows() || row_of.size() != given.costs->columns())
    throw invalid_solution("the assignment does not have the shape of the matrix");
  const auto require_mirrored = [](const auto& one, const auto& other, const std::string& side) {
    for (const vertex i : indices(one.size())) {
      if (one[i] != unassigned && (one[i] >= other.size() || other[one[i]] != i))
        throw invalid_solution("the two lists of the assignment disagree on " + side +
                               std::to_string(i));
    }
  };
  require_mirrored(solution.column_of_row, solution.row_of_column, "row ");
  require_mirrored(solution.row_of_column, solution.column_of_row, "column ");
  std::vector<Weight> paid;
  for (const vertex row : indices(column_of.size())) {
    if (column_of[row] == unassigned) continue;
    const auto column = static_cast<vertex>(column_of[row]);
    paid.push_back(given.checked_at(row, column));
    if (!given.allows(paid.back()))
      throw invalid_solution("the pair in " + given.name_of_cell(row, column) +
                             " is forbidden or beyond the limit");
  }
  return paid;
}

template <class Weight>
class checker {
 public:
  checker(const problem<Weight>& given, const assignment_certificate<Weight>& proof)
      : given_(given),
        proof_(&proof),
        rows_(given.costs->rows()),
        columns_(given.costs->columns()) {}

  /// `paid` holds the costs of a valid assignment's pairs.
  [[nodiscard]] bool proves(const std::vector<Weight>& paid) && {
    if (!is_well_formed()) return false;
    cutoff_ = std::min(proof_->cutoff ? given_.sign * *proof_->cutoff : given_.limit, given_.limit);
    if (!add_up_duals()) return false;

    // Each row that the solution leaves out pays the limit, which may be infinite.
    std::vector<Weight> all = paid;
    all.resize(rows_, given_.limit);
    sum total = 0;
    sum gap = -bound_;
    std::int64_t beyond = 0;
    for (const Weight cost : all) {
      if (!forbids(cost)) total += exact(cost);
      if (forbids(cost) && (forbids(cutoff_) || !forbids(least_beyond_))) return false;
      gap += exact(std::min(cost, cutoff_));
      if (cost <= cutoff_) continue;
      ++beyond;
      if (!forbids(cost)) gap += exact(cost) - exact(std::min(cost, least_beyond_));
    }
    if (beyond > 0 && !needs_as_many_beyond(beyond)) return false;
    if constexpr (std::is_integral_v<Weight>) {
      return gap <= 0;
    } else {
      constexpr auto inverse_tolerance = static_cast<std::int64_t>(1 / relative_tolerance) + 1;
      return gap * inverse_tolerance <= std::max(total, -total);
    }
  }

 private:
  using sum = std::conditional_t<std::is_integral_v<Weight>, wide_integer, match::long_integer>;

  /// A dual, exactly and as the nearest number of the weights' type.
  struct dual {
    sum value;
    Weight nearest;
  };

  static sum exact(Weight number) {
    if constexpr (std::is_integral_v<Weight>) {
      return number;
    } else {
      const auto [mantissa, exponent] = match::decompose(number);
      sum units;
      units.add_shifted(mantissa, exponent - match::least_exponent);
      return units;
    }
  }

  [[nodiscard]] bool is_well_formed() const {
    const auto is_number = [](Weight number) {
      return can_widen(number) && std::abs(number) <= unbounded<Weight> / 2;
    };
    const auto has_numbers = [&](const std::vector<Weight>& list, std::size_t count) {
      return list.size() == count && std::all_of(list.begin(), list.end(), is_number);
    };
    const auto& [row_duals, column_duals, cutoff, finer_terms] = *proof_;
    return has_numbers(given_.of_rows(row_duals, column_duals), rows_) &&
           has_numbers(given_.of_columns(row_duals, column_duals), columns_) &&
           (!cutoff || is_number(*cutoff)) &&
           std::all_of(finer_terms.begin(), finer_terms.end(), [&](const auto& terms) {
             return has_numbers(terms, std::size_t{rows_} + columns_);
           });
  }

  /// Returns the dual of one of the kernel's rows or columns, unless it is out of range.
  [[nodiscard]] std::optional<dual> dual_of(bool is_row, vertex i) const {
    const bool is_users_row = is_row != given_.costs->is_transposed();
    sum value = exact(given_.sign * (is_users_row ? proof_->row_duals : proof_->column_duals)[i]);
    for (const std::vector<Weight>& terms : proof_->finer_terms)
      value += exact(given_.sign * terms[i + (is_users_row ? 0 : proof_->row_duals.size())]);
    if (std::max(value, -value) > exact(unbounded<Weight> / 2)) return std::nullopt;
    if constexpr (std::is_integral_v<Weight>) {
      return dual{value, static_cast<Weight>(value)};
    } else {
      return dual{value, match::from_units(value, match::least_exponent)};
    }
  }

  /// Computes the bound on the total of costs that are cut off. Returns false if the duals give
  /// none. Floating duals may exceed a cell by their rounding, and the bound then pays for that.
  bool add_up_duals() {
    std::vector<dual> column_duals;
    for (const vertex column : indices(columns_)) {
      const std::optional<dual> each = dual_of(false, column);
      if (!each || (rows_ < columns_ && each->value > 0)) return false;
      bound_ += column_duals.emplace_back(*each).value;
    }
    for (const vertex row : indices(rows_)) {
      const std::optional<dual> each = dual_of(true, row);
      if (!each) return false;
      const sum covered = greatest_feasible(row, *each, column_duals);
      if (std::is_integral_v<Weight> && covered != each->value) return false;
      bound_ += covered;
    }
    return true;
  }

  /// Returns the row's dual, lowered as far as its cells require. It also surveys those cells.
  sum greatest_feasible(vertex row, const dual& given, const std::vector<dual>& column_duals) {
    sum feasible = given.value;
    std::optional<std::pair<Weight, Weight>> last_checked;
    for (const vertex column : indices(columns_)) {
      const Weight cost = std::min(given_.checked_at(row, column), given_.limit);
      if (cost > cutoff_) {
        least_beyond_ = std::min(least_beyond_, cost);
      } else {
        greatest_within_ = std::max(greatest_within_.value_or(cost), cost);
      }
      const std::pair cell(std::min(cost, cutoff_), column_duals[column].nearest);
      if (forbids(cell.first) || is_clearly_covered(cell.first, given.nearest, cell.second))
        continue;
      // Rows of many ties would otherwise be slow.
      if (proof_->finer_terms.empty() && std::exchange(last_checked, cell) == cell) continue;
      feasible = std::min(feasible, exact(cell.first) - column_duals[column].value);
    }
    return feasible;
  }

  /// Whether the cost exceeds two duals by more than the rounding of any of them explains.
  static bool is_clearly_covered(Weight cost, Weight first, Weight second) {
    if constexpr (std::is_integral_v<Weight>) {
      return cost >= first + second;
    } else {
      const double rounding = 4 * std::numeric_limits<double>::epsilon();
      const double margin = rounding * (std::abs(first) + std::abs(second));
      return cost > first + second + std::max(margin, std::numeric_limits<double>::min());
    }
  }

  /// Whether every assignment has `count` costs beyond the cutoff, as one with fewer would beat the
  /// bound. Each of those then costs at least `least_beyond_`.
  [[nodiscard]] bool needs_as_many_beyond(std::int64_t count) const {
    return !greatest_within_ ||
           exact(cutoff_) * (count - 1) + exact(*greatest_within_) * (rows_ - count + 1) < bound_;
  }

  problem<Weight> given_;
  const assignment_certificate<Weight>* proof_;
  vertex rows_;
  vertex columns_;
  Weight cutoff_ = 0;
  sum bound_ = 0;
  Weight least_beyond_ = forbidding_cost<Weight>;
  std::optional<Weight> greatest_within_;
};

}  // namespace graphopt::detail::assign

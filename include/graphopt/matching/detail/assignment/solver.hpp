#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/assignment/digit_refinement.hpp>
#include <graphopt/matching/detail/assignment/floating_solver.hpp>
#include <graphopt/matching/detail/assignment/problem.hpp>

namespace graphopt::detail::assign {

/// Solves an assignment in doubles, judges their rounding, and solves it again digit by digit if
/// that could have mattered.
///
/// `Search` is `small_solver` or `floating_solver`.
///
/// Limits and forbidden pairs need no search of their own. With the costs cut off at a ceiling
/// every row gets a column, and the pairs that are not allowed are dropped at the end.
template <class Weight, class Search>
class solver {
 public:
  /// The matrix must have a row.
  solver(const problem<Weight>& given, scratch& memory, budget& limits)
      : given_(given),
        rows_(given.costs->rows()),
        columns_(given.costs->columns()),
        memory_(&memory),
        limits_(&limits),
        floating_(*given.costs, memory, limits),
        paid_(memory.take<Weight>(rows_)) {}

  void start_from(const assignment_certificate<Weight>& earlier) {
    const std::vector<Weight>& duals = given_.of_columns(earlier.row_duals, earlier.column_duals);
    floating_.start_from([&](vertex column) {
      const double dual = column < duals.size() ? static_cast<double>(duals[column]) : 0;
      if (!is_finite(dual) || std::abs(dual) > largest_cost)
        throw invalid_option("a dual of the start is NaN, infinite or out of range");
      return static_cast<double>(-given_.sign) * dual;
    });
  }

  assignment_result<Weight> solve() && {
    choose_ceiling();
    const floating_answer rough = floating_.solve(static_cast<double>(ceiling_), is_whole);
    take_pairs(rough.column_of);
    take_duals(rough);
    const double gap = gap_of(rough);
    const bool is_optimal = rough.is_finished && (is_close_enough(gap) || refine(rough));
    if (is_optimal) add_pairs_at_limit();
    return conclusion(is_optimal ? std::nullopt : std::optional(gap));
  }

 private:
  static constexpr bool is_whole = std::is_integral_v<Weight>;
  /// Beside huge costs the total says nothing about the others. So the rounding of a row must also
  /// be below this share of the least cost that is paid.
  static constexpr double finest_share = 1e-7;

  void choose_ceiling() {
    const std::optional<cost_range<double>> range = floating_.survey(
        forbids(given_.limit) ? forbidding_cost<double> : static_cast<double>(given_.limit),
        limits_->threads());
    if (range && (!is_whole || std::max(-range->least, range->top) < exact_below)) {
      choose_ceiling(*range);
    } else {
      choose_ceiling(exact_range());
      GRAPHOPT_ASSERT(range.has_value());
    }
  }

  template <class Number>
  void choose_ceiling(const cost_range<Number>& range) {
    const bool has_gap = range.has_gap(rows_);
    const double highest = has_gap ? range.safe_ceiling(rows_) : static_cast<double>(range.top);
    const double magnitude = std::max(std::abs(highest), -static_cast<double>(range.least));
    if (magnitude > (is_whole ? static_cast<double>(unbounded<Weight>) / 4 : largest_cost))
      throw invalid_input("the duals of the assignment could overflow: scale the costs down");
    ceiling_ = has_gap ? static_cast<Weight>(highest) : static_cast<Weight>(range.top);
    magnitude_ = magnitude;
    has_gains_ = range.least < 0;
    has_cost_at_limit_ = !forbids(given_.limit) && range.top == static_cast<Number>(given_.limit);
    if (has_gap || ceiling_ == given_.limit) found_.certificate.cutoff = given_.as_given(ceiling_);
  }

  /// Reads every cell in its own type, and throws at the first that is no cost.
  [[nodiscard]] cost_range<Weight> exact_range() const {
    cost_range<Weight> range;
    for (const vertex row : indices(rows_)) {
      for (const vertex column : indices(columns_)) {
        const Weight cost = std::min(given_.checked_at(row, column), given_.limit);
        range.least = std::min(range.least, cost);
        range.include(cost);
      }
    }
    return range;
  }

  void take_pairs(std::span<const vertex> column_of) {
    columns_taken().assign(rows_, unassigned);
    rows_taken().assign(columns_, unassigned);
    pair_count_ = 0;
    for (const vertex row : indices(rows_)) {
      const Weight cost = given_.costs->at(row, column_of[row]);
      if (given_.allows(cost)) add_pair(row, column_of[row], cost);
    }
  }

  void add_pair(vertex row, vertex column, Weight cost) {
    columns_taken()[row] = column;
    rows_taken()[column] = row;
    paid_[pair_count_++] = cost;
  }

  /// A pair that costs just the limit gains nothing, but users count it as allowed.
  void add_pairs_at_limit() {
    if (!has_cost_at_limit_ || pair_count_ == rows_) return;
    const auto limit = static_cast<double>(given_.limit);
    const std::span<double> cells = memory_->take<double>(columns_);
    for (const vertex row : indices(rows_)) {
      if (columns_taken()[row] != unassigned) continue;
      given_.costs->copy_rows(row, 1, cells.data(), columns_);
      for (const vertex column : indices(columns_)) {
        if (cells[column] != limit || rows_taken()[column] != unassigned ||
            given_.costs->at(row, column) != given_.limit)
          continue;
        add_pair(row, column, given_.limit);
        break;
      }
    }
  }

  void take_duals(const floating_answer& rough) {
    const auto fill = [sign = given_.sign](std::vector<Weight>& duals,
                                           std::span<const double> values, auto dual_of) {
      duals.resize(values.size());
      for (std::size_t i = 0; i < values.size(); ++i) {
        constexpr auto largest = static_cast<double>(unbounded<Weight>);
        const double dual = dual_of(values[i]);
        duals[i] =
            sign * static_cast<Weight>(is_whole ? std::clamp(dual, -largest, largest) : dual);
      }
    };
    fill(row_duals(), rough.row_duals,
         [floor = rough.floor](double least) { return least - floor; });
    fill(column_duals(), rough.prices,
         [floor = rough.floor](double price) { return floor - price; });
  }

  /// Returns by how much an answer may miss the optimum, which is its slack and all rounding.
  [[nodiscard]] double gap_of(const floating_answer& rough) const {
    const bool is_exact = is_whole ? std::max(magnitude_, rough.highest_price) < exact_below
                                   : rough.highest_price == 0;
    if (is_exact) return rough.slack;
    const double rounded_price = is_whole || rough.floor != 0 ? rough.highest_price : 0;
    double magnitude = rows_ * (rounded_price + rough.slack);
    for (const double dual : rough.row_duals) magnitude += std::abs(dual);
    return rough.slack + 2 * std::numeric_limits<double>::epsilon() * magnitude;
  }

  /// Whether an answer that may miss the optimum by `gap` counts as optimal.
  [[nodiscard]] bool is_close_enough(double gap) {
    if (gap == 0 || is_whole) return gap == 0;
    double total = 0;
    double rounding = 0;  // Huge costs may cancel, and leave a total that is mere noise.
    double least = unbounded<double>;
    bool pays_zero = false;
    for (const vertex i : indices(rows_)) {
      const auto cost = static_cast<double>(i < pair_count_ ? paid_[i] : given_.limit);
      const bool counts = cost <= static_cast<double>(ceiling_);
      total += counts ? cost : 0;
      rounding += counts ? std::numeric_limits<double>::epsilon() * rows_ * std::abs(cost) : 0;
      least = std::min(least, counts && cost != 0 ? std::abs(cost) : least);
      pays_zero = pays_zero || cost == 0;
    }
    // A zero has no digits to tell the scale by, and rounding may hide a small gain in its place.
    if (pays_zero && has_gains_) least = std::min(least, least_gain());
    return gap <= relative_tolerance / 2 * (std::abs(total) - rounding) &&
           gap <= finest_share * rows_ * least;
  }

  /// Returns the least magnitude of a negative cost.
  double least_gain() {
    if (least_gain_) return *least_gain_;
    row_reader read(*given_.costs, *memory_);
    least_gain_ = prohibitive;
    for (const vertex row : indices(rows_)) {
      runner_up_scan below{read.in_order(row), 0};
      with_widest_vectors(below);
      least_gain_ = std::min(*least_gain_, -below.runner_up);
    }
    return *least_gain_;
  }

  /// Returns false if time ran out, and leaves the answer of the doubles in that case.
  bool refine(const floating_answer& rough) {
    digit_refinement<Weight> levels(*given_.costs, ceiling_, magnitude_);
    while (!levels.is_exact()) {
      if (limits_->spent() || !levels.solve_level(*limits_)) {
        take_pairs(rough.column_of);
        return false;
      }
      take_pairs(levels.column_of());
      if (is_close_enough(4 * levels.resolution() * rows_)) break;
    }
    const bool is_transposed = given_.costs->is_transposed();
    for (const vertex row : indices(rows_))
      row_duals()[row] = split_dual(levels.row_dual(row), row + (is_transposed ? columns_ : 0));
    for (const vertex column : indices(columns_))
      column_duals()[column] =
          split_dual(-levels.price(column), column + (is_transposed ? 0 : rows_));
    return true;
  }

  /// Returns the leading part of a dual, and puts the others at `place` among the finer terms.
  Weight split_dual(match::long_integer rest, std::size_t place) {
    if constexpr (is_whole) {
      return given_.as_given(static_cast<std::int64_t>(rest));
    } else {
      const auto take_part = [&] {
        const double part = match::from_units(rest, match::least_exponent);
        rest -= match::to_units<match::long_integer>(part, match::least_exponent);
        return given_.as_given(part);
      };
      const double leading = take_part();
      auto& terms = found_.certificate.finer_terms;
      for (std::size_t term = 0; rest != 0; ++term) {
        if (term == terms.size()) terms.emplace_back(std::size_t{rows_} + columns_);
        terms[term][place] = take_part();
      }
      return leading;
    }
  }

  assignment_result<Weight> conclusion(std::optional<double> gap) {
    const std::span<Weight> paid = paid_.first(pair_count_);
    const auto objective = match::checked_total<Weight>(paid);
    Weight bound = objective;
    if (gap) {
      for (Weight& cost : paid) cost = std::min(cost, ceiling_);
      constexpr auto largest = static_cast<double>(unbounded<Weight>);
      bound = match::checked_total<Weight>(paid) - static_cast<Weight>(std::min(*gap, largest));
    }
    return {conclude(given_.sign > 0 ? goal::minimise : goal::maximise, std::move(found_.solution),
                     given_.as_given(objective), given_.as_given(bound)),
            std::move(found_.certificate)};
  }

  // These are the lists of the answer, named after the kernel's rows and columns.
  auto& columns_taken() {
    return given_.of_rows(found_.solution.column_of_row, found_.solution.row_of_column);
  }
  auto& rows_taken() {
    return given_.of_columns(found_.solution.column_of_row, found_.solution.row_of_column);
  }
  auto& row_duals() {
    return given_.of_rows(found_.certificate.row_duals, found_.certificate.column_duals);
  }
  auto& column_duals() {
    return given_.of_columns(found_.certificate.row_duals, found_.certificate.column_duals);
  }

  problem<Weight> given_;
  vertex rows_;
  vertex columns_;
  scratch* memory_;
  budget* limits_;
  Search floating_;
  Weight ceiling_ = 0;
  bool has_gains_ = false;  ///< Whether any cost may be negative.
  std::optional<double> least_gain_;
  bool has_cost_at_limit_ = false;  ///< Whether any cost reaches the limit.
  double magnitude_ = 0;            ///< No cost that is cut off at the ceiling has a greater one.
  std::span<Weight> paid_;          ///< The first `pair_count_` are the costs of the allowed pairs.
  vertex pair_count_ = 0;

  assignment_result<Weight> found_;
};

}  // namespace graphopt::detail::assign

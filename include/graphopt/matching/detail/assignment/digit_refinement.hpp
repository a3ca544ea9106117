#pragma once

// Solves an assignment exactly where the costs span more digits than a double has. It is the
// scaling of Gabow (1985), with digits of 30 to 40 bits.
//
// Each level takes one more digit of every cost, and starts from the slacks that the level before
// left. The digits that are still to come are each less than one unit, so a cell whose slack is
// above 2n units is in no optimum, and its slack can be cut off there. So every level is a matrix
// of small whole numbers, on which doubles are exact. None of those matrices is stored.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/matching/detail/assignment/floating_solver.hpp>
#include <graphopt/matching/detail/binary_float.hpp>
#include <graphopt/matching/detail/fixed_integer.hpp>

namespace graphopt::detail::assign {

/// Rounds to the nearest multiple of a unit, by adding and subtracting a number whose last bit is
/// that unit. Each step passes through `hidden_zero`, so that -ffast-math cannot cancel the two.
struct digit_cutter {
  double shifter;
  std::uint64_t hidden_zero;

  explicit digit_cutter(int exponent) {
    const volatile std::uint64_t zero = 0;
    hidden_zero = zero;
    shifter = match::compose({3, exponent + match::mantissa_bits - 2});
  }

  /// Moves the multiples of the unit from `rest` to `digit`.
  template <class Words, class Reals>
  BOOST_FORCEINLINE void cut(Reals& rest, Reals& digit) const {
    digit = rest + shifter;
    hide<Words>(digit);
    digit -= shifter;
    hide<Words>(digit);
    rest -= digit;
    hide<Words>(rest);
  }

  template <class Words, class Reals>
  BOOST_FORCEINLINE void hide(Reals& value) const {
    Words bits;
    load_vector(bits, &value);
    bits ^= hidden_zero;
    store_vector(&value, bits);
  }
};

/// One level's work on a row: its digit moves from `rest` to `slack`.
struct digit_scan {
  digit_cutter cutter;
  double highest_rest;
  double highest_slack;
  const double* price_changes;
  double row_dual;
  std::size_t length;
  double* rest;
  double* slack;
  std::pair<double, double> factors;  ///< The new slack is multiplied by both.
  double greatest_rest = 0;

  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run() {
    using use = lanes<Bytes>;
    using reals = typename use::reals;
    const digit_scan given = *this;
    const reals highest = highest_slack - reals{};
    const reals ceiling = highest_rest - reals{};
    reals greatest{};
    for (std::size_t i = 0; i < given.length; i += use::width) {
      reals left;
      reals digit;
      reals sum;
      reals change;
      load_vector(left, given.rest + i);
      load_vector(sum, given.slack + i);
      load_vector(change, given.price_changes + i);
      use::lower(left, ceiling);
      given.cutter.cut<typename use::words>(left, digit);
      use::lower(sum, highest);
      sum = (sum + digit + (change - given.row_dual)) * given.factors.first * given.factors.second;
      store_vector(given.rest + i, left);
      store_vector(given.slack + i, sum);
      digit = -left;
      use::raise(digit, left);
      use::raise(greatest, digit);
    }
    greatest_rest = fold_lanes<double>(greatest, use::raise);
  }
};

template <class Weight>
class digit_refinement final : public double_rows {
 public:
  /// Every dual is a whole multiple of 2 to the power `unit_exponent`.
  static constexpr int unit_exponent = std::is_integral_v<Weight> ? 0 : match::least_exponent;

  /// The costs are cut off at `ceiling`, and none is then greater in magnitude than `magnitude`.
  digit_refinement(const cost_rows<Weight>& costs, Weight ceiling, double magnitude)
      : double_rows(costs.rows(), costs.columns(), row_access::converted),
        costs_(&costs),
        ceiling_(ceiling),
        digit_bits_(working_bits - match::width_of(useless_slack())),
        rest_(padded(columns())),
        greatest_rest_(magnitude),
        last_prices_(columns()) {
    require_headroom<double>(std::ldexp(magnitude, match::mantissa_bits - digit_bits_),
                             "telling the least costs apart from the greatest");
  }

  /// Whether the last level took the last digit, and so was exact.
  [[nodiscard]] bool is_exact() const { return !levels_.empty() && greatest_rest_ == 0; }

  /// Solves the next level, on one thread. Returns false if time ran out.
  bool solve_level(budget& limits) {
    add_level();
    memory_.rewind();
    floating_solver solver(*this, memory_, limits);
    solver.start_from([&](vertex column) { return in_units(last_prices_[column]); });
    GRAPHOPT_ASSERT(solver.survey(prohibitive, 1).has_value());
    const floating_answer found = solver.solve(prohibitive / 4, true);
    if (!found.is_finished) return false;
    GRAPHOPT_ASSERT(found.slack == 0 && found.highest_price < exact_below);

    const double floor = *std::min_element(found.prices.begin(), found.prices.end());
    level& solved = levels_.back();
    for (const vertex row : indices(rows()))
      solved.row_duals[row] = std::ldexp(found.row_duals[row] - floor, solved.exponent);
    for (const vertex column : indices(columns())) {
      last_prices_[column] = std::ldexp(found.prices[column] - floor, solved.exponent);
      solved.price_changes[column] += last_prices_[column];
    }
    column_of_.assign(found.column_of.begin(), found.column_of.end());
    return true;
  }

  [[nodiscard]] const std::vector<vertex>& column_of() const { return column_of_; }

  /// No cost differs by more than this from what the last level took it to be.
  [[nodiscard]] double resolution() const { return greatest_rest_; }

  [[nodiscard]] match::long_integer row_dual(vertex row) const {
    return sum_of(&level::row_duals, row);
  }
  [[nodiscard]] match::long_integer price(vertex column) const {
    return sum_of(&level::price_changes, column);
  }

  [[nodiscard]] double cell(vertex row, vertex column) const override {
    auto [rest, slack] = first_split(std::min(costs_->at(row, column), ceiling_));
    for (const level& each : levels_) {
      double digit = 0;
      digit_cutter(each.exponent).cut<std::uint64_t>(rest, digit);
      slack = std::min(slack, each.highest_slack) + digit +
              (each.price_changes[column] - each.row_duals[row]);
    }
    return in_units(slack);
  }

  void copy_rows(vertex first, vertex count, double* out, std::size_t pitch) const override {
    for (const vertex row : index_range(first, first + count)) {
      double* const slack = out + (row - first) * pitch;
      load_row(row, slack);
      double greatest = 0;
      for (const level& each : levels_) {
        const bool cuts_off = std::is_floating_point_v<Weight> && &each == &levels_.front();
        digit_scan scan{digit_cutter(each.exponent),
                        cuts_off ? static_cast<double>(ceiling_) : prohibitive,
                        each.highest_slack,
                        each.price_changes.data(),
                        each.row_duals[row],
                        rest_.size(),
                        rest_.data(),
                        slack,
                        &each == &levels_.back() ? to_units_ : std::pair(1.0, 1.0)};
        with_widest_vectors(scan);
        greatest = scan.greatest_rest;
      }
      greatest_rest_ = std::max(greatest_rest_, greatest);
    }
  }

 private:
  /// The cells of a level have up to `working_bits` bits. The other bits of a double hold the sums.
  static constexpr int working_bits = 45;

  /// Until the level is solved its duals are 0, and its price changes take back the last prices. A
  /// column that has a price must not be left over for free, which is the same as that discount.
  struct level {
    int exponent;  ///< The level's unit is 2 to this power.
    double highest_slack;
    std::vector<double> row_duals;
    std::vector<double> price_changes;
  };

  [[nodiscard]] std::uint64_t useless_slack() const { return 2 * std::uint64_t{rows()} + 2; }

  void add_level() {
    const int top = match::decompose(greatest_rest_).ceiling_exponent();
    const int exponent = std::max(top - digit_bits_, unit_exponent);
    level next{exponent, std::ldexp(static_cast<double>(useless_slack()), exponent + digit_bits_),
               std::vector<double>(rows()), std::vector<double>(rest_.size())};
    for (const vertex column : indices(columns())) {
      last_prices_[column] = std::min(last_prices_[column], next.highest_slack);
      next.price_changes[column] = -last_prices_[column];
    }
    levels_.push_back(std::move(next));
    // The inverse of the least unit is beyond a double, and so takes two factors.
    to_units_ = {std::ldexp(1, -exponent / 2), std::ldexp(1, -exponent + exponent / 2)};
    greatest_rest_ = 0;
  }

  [[nodiscard]] double in_units(double value) const {
    return value * to_units_.first * to_units_.second;
  }

  /// Returns a cost as what remains of it and its slack so far. An integer may not fit a double,
  /// and so has its first digit taken at once.
  [[nodiscard]] std::pair<double, double> first_split(Weight cost) const {
    if constexpr (std::is_integral_v<Weight>) {
      const Weight half = (Weight{1} << levels_.front().exponent) / 2;
      const Weight digit = (cost + half) >> levels_.front().exponent << levels_.front().exponent;
      return {static_cast<double>(cost - digit), static_cast<double>(digit)};
    } else {
      return {cost, 0};
    }
  }

  void load_row(vertex row, double* slack) const {
    std::fill_n(slack, rest_.size(), 0.0);
    if constexpr (std::is_integral_v<Weight>) {
      for (const vertex column : indices(columns()))
        std::tie(rest_[column], slack[column]) =
            first_split(std::min(costs_->at(row, column), ceiling_));
    } else {
      costs_->copy_rows(row, 1, rest_.data(), rest_.size());
    }
    std::fill(rest_.begin() + columns(), rest_.end(), rest_[0]);
  }

  [[nodiscard]] match::long_integer sum_of(std::vector<double> level::* terms, vertex i) const {
    match::long_integer sum;
    for (const level& each : levels_) {
      const auto units = static_cast<std::int64_t>(std::ldexp((each.*terms)[i], -each.exponent));
      sum.add_shifted(units, each.exponent - unit_exponent);
    }
    return sum;
  }

  const cost_rows<Weight>* costs_;
  Weight ceiling_;
  int digit_bits_;
  std::vector<level> levels_;
  std::pair<double, double> to_units_;
  mutable std::vector<double> rest_;  ///< What remains of the costs of the row that is being read.
  mutable double greatest_rest_;      ///< It covers the rows that the last level has read.
  std::vector<double> last_prices_;
  std::vector<vertex> column_of_;
  scratch memory_;
};

}  // namespace graphopt::detail::assign

#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <type_traits>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/weights.hpp>

namespace graphopt::detail {

/// Compares floating lower bounds with costs. Integer costs come in steps of the weights' greatest
/// common divisor, so a bound within a step of a cost already proves it.
template <class Weight>
class cutoff {
 public:
  /// Declares a weight that costs are made of. Every cost must be a sum of multiples of such
  /// weights.
  void admit([[maybe_unused]] Weight weight) {
    if constexpr (std::is_integral_v<Weight>) step_ = step_ == 1 ? 1 : std::gcd(step_, weight);
  }

  /// Returns how far `bound` falls short of showing that nothing beats `cost`.
  [[nodiscard]] double gap(double bound, Weight cost) const {
    if constexpr (std::is_integral_v<Weight>) {
      return static_cast<double>(cost - std::max<Weight>(step_, 1)) - bound;
    } else {
      return cost * (1 - relative_tolerance / 2) - bound;
    }
  }

  /// Tells whether `bound` shows that nothing beats `cost`. No cost is negative, so nothing beats
  /// 0.
  [[nodiscard]] bool rules_out(double bound, Weight cost) const {
    return cost <= 0 || gap(bound, cost) < 0;
  }

  /// Returns the least cost that `bound` allows, or `cost` if `bound` rules out anything below
  /// that. `cost` is that of a solution, so a bound above it is unsound and fails an assertion.
  [[nodiscard]] Weight round_up(double bound, Weight cost) const {
    GRAPHOPT_ASSERT(!clearly_less(static_cast<double>(cost), bound));
    if (rules_out(bound, cost)) return cost;
    if constexpr (std::is_integral_v<Weight>) {
      const auto whole = static_cast<Weight>(std::ceil(std::max(bound, 0.0)));
      return step_ == 0 ? whole : (whole + step_ - 1) / step_ * step_;
    } else {
      return std::max(bound, 0.0);
    }
  }

 private:
  Weight step_ = 0;
};

}  // namespace graphopt::detail

#pragma once

#include <algorithm>
#include <type_traits>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/search/cutoff.hpp>

namespace graphopt::detail::editing {

/// Decides whether a lower bound closes a node of the exact search.
///
/// A floating bound may fall short by a tolerance. That is a share of the cost that is still open
/// at the node, without what has been paid. The paid part holds the optima of other components,
/// which have used their own tolerance, so the shortfalls add up to a share of the whole.
template <class Weight>
class cost_cutoff {
 public:
  explicit cost_cutoff(cost_precision precision) : precision_(precision) {}

  /// Every cost must be a sum of multiples of the weights that were admitted.
  void admit(Weight weight) { whole_.admit(weight); }

  /// By how much `bound` is short of showing that nothing beats `cost`.
  [[nodiscard]] double gap(double bound, Weight cost, [[maybe_unused]] Weight paid) const {
    if constexpr (std::is_integral_v<Weight>) {
      return whole_.gap(bound, cost);
    } else {
      const double allowance = precision_.tolerance * std::max(cost - paid, 0.0);
      return cost - std::max(allowance, usable_step * precision_.step) - bound;
    }
  }

  /// Costs are never negative, so nothing beats 0.
  [[nodiscard]] bool rules_out(double bound, Weight cost, Weight paid) const {
    return cost <= 0 || gap(bound, cost, paid) < 0;
  }

  /// Whether `bound` is no more than `cost`, the cost of some clustering, but for rounding.
  [[nodiscard]] bool allows(double bound, Weight cost) const {
    return precision_.allows(bound, static_cast<double>(cost));
  }

  /// The least cost that is possible once every node has been ruled out against `cost`.
  [[nodiscard]] Weight proved_cost(Weight cost) const {
    if constexpr (std::is_integral_v<Weight>) {
      return cost;
    } else {
      return cost * (1 - precision_.tolerance);
    }
  }

  /// The least cost that is possible if no clustering is cheaper than both `bound` and `cost`.
  /// This caps the bound, so the caller must have asserted `allows` where it computed that.
  [[nodiscard]] Weight least_cost(double bound, Weight cost) const {
    if constexpr (std::is_integral_v<Weight>) {
      return whole_.rules_out(bound, cost) ? cost : whole_.round_up(bound, cost);
    } else {
      return proved_cost(std::clamp(bound, 0.0, cost));
    }
  }

 private:
  /// The rest of a floating step is left for rounding.
  static constexpr double usable_step = 0.9;

  cost_precision precision_;
  cutoff<Weight> whole_;
};

}  // namespace graphopt::detail::editing

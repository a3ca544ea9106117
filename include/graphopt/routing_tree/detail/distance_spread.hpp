#pragma once

#include <algorithm>

#include <graphopt/routing_tree/detail/instance.hpp>

namespace graphopt::detail::routing {

/// A bound made of floating sums over the whole graph gives up this share, for their rounding.
inline constexpr double rounding_margin = 1e-6;

/// Returns a cost of at most `total`, which is a floating sum over the whole graph.
template <class Weight>
tree_cost<Weight> total_below(double total) {
  return {static_cast<Weight>(
      std::min(total * (1 - rounding_margin), static_cast<double>(overflowing_total<Weight>) / 2))};
}

/// Bounds the sum of a graph's distances from below, by one search.
///
/// By the triangle inequality, two vertices are at least as far apart as their distances from the
/// source differ. A step from one distance to the next lies between all pairs of a nearer vertex
/// and a further one, so those differences add up in one pass.
class distance_spread {
 public:
  explicit distance_spread(double total_mass) : total_mass_(total_mass) {}

  /// The vertices must come nearest first.
  void add(double distance, double mass) {
    sum_ += (distance - last_distance_) * nearer_mass_ * (total_mass_ - nearer_mass_);
    last_distance_ = distance;
    nearer_mass_ += mass;
  }

  [[nodiscard]] double sum() const { return sum_; }

 private:
  double total_mass_;
  double nearer_mass_ = 0;
  double last_distance_ = 0;
  double sum_ = 0;
};

}  // namespace graphopt::detail::routing

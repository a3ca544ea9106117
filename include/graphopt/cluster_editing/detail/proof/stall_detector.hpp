#pragma once

#include <algorithm>
#include <utility>

#include <graphopt/core/weight.hpp>

namespace graphopt::detail::editing {

/// A bound stalls if a stretch of `rounds` rounds leaves more than the share `gap_left` of the gap.
struct stall_test {
  int rounds = 0;
  double gap_left = 0;
};

/// Watches the gap that each round of a relaxation leaves.
class stall_detector {
 public:
  /// Takes the gap after a round, and tells whether that ends a stretch of rounds that stalled.
  bool stalls(double gap, stall_test test) {
    least_gap_ = std::min(least_gap_, gap);
    if (++rounds_ < test.rounds) return false;
    rounds_ = 0;
    return least_gap_ >= std::exchange(earlier_gap_, least_gap_) * test.gap_left;
  }

 private:
  int rounds_ = 0;
  double least_gap_ = unbounded<double>;
  double earlier_gap_ = unbounded<double>;
};

}  // namespace graphopt::detail::editing

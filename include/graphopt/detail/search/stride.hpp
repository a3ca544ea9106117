#pragma once

#include <algorithm>

#include <graphopt/detail/weights.hpp>

namespace graphopt::detail {

/// How a subgradient ascent shortens its steps. Polyak's step is scaled by a stride, which starts
/// at `first`, and halves after `patience` steps in a row that gain too little. The ascent ends
/// below `last`.
struct stride_plan {
  double first = 1;
  double last = 0;
  int patience = 1;
};

/// The stride of one ascent.
class stride_control {
 public:
  explicit stride_control(stride_plan plan) : plan_(plan), stride_(plan.first) {}

  [[nodiscard]] bool has_ended() const { return stride_ < plan_.last; }

  /// Takes in the bound after a step, which is a gain if it beats all earlier ones by `least_gain`.
  /// Returns the stride of the next step.
  double after(double bound, double least_gain) {
    stalls_ = bound > best_ + least_gain ? 0 : stalls_ + 1;
    if (stalls_ > 0 && stalls_ % plan_.patience == 0) stride_ /= 2;
    best_ = std::max(best_, bound);
    return stride_;
  }

 private:
  stride_plan plan_;
  double stride_;
  double best_ = -unbounded<double>;
  int stalls_ = 0;
};

}  // namespace graphopt::detail

#pragma once

// How the kernels take in weights, keep them from overflowing, and compare them.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <type_traits>

#include <graphopt/core/errors.hpp>
#include <graphopt/core/weight.hpp>
#include <graphopt/detail/finite.hpp>

namespace graphopt::detail {

/// This is larger than any value that `require_headroom` lets a kernel compute, yet it can be added
/// to such a value without overflow.
template <class Weight>
inline constexpr Weight unbounded = std::numeric_limits<Weight>::max() / 2;

/// Tells whether `value` can become the kernels' type. It cannot if it is NaN, infinite, or an
/// integer that cannot be negated in 64 bits.
template <class Number>
constexpr bool can_widen([[maybe_unused]] Number value) {
  if constexpr (std::is_floating_point_v<Number>) {
    return is_finite(static_cast<double>(value));
  } else if constexpr (sizeof(Number) < sizeof(std::int64_t)) {
    return true;
  } else {
    constexpr auto largest = static_cast<Number>(std::numeric_limits<std::int64_t>::max());
    if constexpr (std::is_signed_v<Number>) {
      if (value < -largest) return false;
    }
    return value <= largest;
  }
}

/// Refuses an instance on which a kernel's values, at most `magnitude`, could overflow `Weight`.
/// The limit, which is 2^60 for integers, leaves room to add a few such values.
template <class Weight>
void require_headroom(double magnitude, const std::string& quantity) {
  if (is_finite(magnitude) && magnitude <= static_cast<double>(unbounded<Weight>) / 4) return;
  throw invalid_input(quantity + " could overflow " +
                      (std::is_integral_v<Weight>
                           ? "64-bit integers: scale the weights down or make them floating"
                           : "double precision: scale the weights down"));
}

/// Tells whether `a` is below `b` by more than rounding explains. A local search that accepts only
/// such gains cannot cycle.
template <class Weight>
bool clearly_less(Weight a, Weight b) {
  return a < b && !nearly_equal(a, b);
}

}  // namespace graphopt::detail

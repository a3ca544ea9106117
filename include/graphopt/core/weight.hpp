#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <type_traits>

#include <graphopt/core/errors.hpp>

namespace graphopt {

/// Floating objectives that differ by no more than this share count as equal in a proof.
inline constexpr double relative_tolerance = 1e-10;

/// Compares two objectives or bounds as a proof does: integers exactly, and floating values within
/// `relative_tolerance`.
template <class Number>
bool nearly_equal(Number a, Number b) {
  if constexpr (std::is_integral_v<Number>) {
    return a == b;
  } else {
    return std::abs(a - b) <= relative_tolerance * std::max(std::abs(a), std::abs(b));
  }
}

/// The type that the library computes in, and reports objectives in, for weights of type `Number`.
template <class Number>
using widened = std::conditional_t<std::is_integral_v<Number>, std::int64_t, double>;

}  // namespace graphopt

// The kernels take their arithmetic on weights from this header. It needs the names above.
#include <graphopt/detail/weights.hpp>

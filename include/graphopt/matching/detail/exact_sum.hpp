#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <type_traits>

#include <graphopt/detail/machine.hpp>
#include <graphopt/matching/detail/binary_float.hpp>
#include <graphopt/matching/detail/fixed_integer.hpp>

namespace graphopt::detail::match {

/// A sum of weights that is rounded only when it is read, so that 1e36 + 1 - 1e36 is 1 and the
/// order of the terms does not matter. The caller makes sure that the total does not overflow.
template <class Weight>
class exact_sum {
 public:
  void add(Weight term) { total_ += term; }
  [[nodiscard]] Weight value() const { return total_; }

 private:
  Weight total_ = 0;
};

template <>
class exact_sum<double> {
 public:
  void add(double term) {
    const auto [mantissa, exponent] = decompose(term);
    total_.add_shifted(mantissa, exponent - least_exponent);
  }
  [[nodiscard]] double value() const { return from_units(total_, least_exponent); }

 private:
  long_integer total_;
};

/// Returns what an `exact_sum` of the terms would, but sooner if their magnitudes are not far
/// apart.
template <class Weight>
Weight exact_total(std::span<const Weight> terms) {
  if constexpr (std::is_floating_point_v<Weight>) {
    int lowest = std::numeric_limits<double>::max_exponent;
    int highest = least_exponent;
    for (const double term : terms) {
      const auto [mantissa, exponent] = decompose(term);
      lowest = std::min(lowest, mantissa == 0 ? lowest : exponent);
      highest = std::max(highest, exponent);
    }
    // That leaves room in 128 bits for 2^32 terms.
    constexpr int widest_spread = 40;
    if (highest - lowest <= widest_spread) {
      wide_integer total = 0;
      for (const double term : terms) {
        const auto [mantissa, exponent] = decompose(term);
        total += wide_integer{mantissa} * (std::int64_t{1} << std::max(exponent - lowest, 0));
      }
      return from_units(total, lowest);
    }
  }
  exact_sum<Weight> total;
  for (const Weight term : terms) total.add(term);
  return total.value();
}

}  // namespace graphopt::detail::match

#pragma once

// Doubles as whole multiples of a power of two. These functions work on the bits, so their answers
// do not depend on -ffast-math or on a processor that flushes subnormal numbers to zero.

#include <bit>
#include <cstdint>
#include <limits>

namespace graphopt::detail::match {

inline constexpr int mantissa_bits = std::numeric_limits<double>::digits;

/// Every double is a whole multiple of 2 to this power.
inline constexpr int least_exponent = std::numeric_limits<double>::min_exponent - mantissa_bits;

/// The number `mantissa * 2^exponent`.
struct binary_float {
  std::int64_t mantissa = 0;
  int exponent = least_exponent;

  /// Returns the least power of two that is above the magnitude, as its exponent.
  [[nodiscard]] int ceiling_exponent() const {
    const auto magnitude = static_cast<std::uint64_t>(mantissa < 0 ? -mantissa : mantissa);
    return exponent + std::numeric_limits<std::uint64_t>::digits - std::countl_zero(magnitude);
  }

  [[nodiscard]] bool is_finite() const {
    return ceiling_exponent() <= std::numeric_limits<double>::max_exponent;
  }
};

inline binary_float decompose(double value) {
  constexpr int fraction_bits = mantissa_bits - 1;
  constexpr std::int64_t hidden_bit = std::int64_t{1} << fraction_bits;
  const auto bits = std::bit_cast<std::int64_t>(value);
  const auto biased =
      static_cast<int>((bits & std::numeric_limits<std::int64_t>::max()) >> fraction_bits);
  binary_float parts{bits & (hidden_bit - 1), least_exponent};
  if (biased != 0) parts = {parts.mantissa | hidden_bit, least_exponent + biased - 1};
  if (bits < 0) parts.mantissa = -parts.mantissa;
  return parts;
}

/// Returns the nearest double. The exponent must be at least `least_exponent`, and the number must
/// not overflow.
inline double compose(binary_float parts) {
  constexpr int fraction_bits = mantissa_bits - 1;
  if (parts.mantissa == 0) return 0;
  const std::int64_t magnitude = parts.mantissa < 0 ? -parts.mantissa : parts.mantissa;
  const bool is_subnormal = parts.ceiling_exponent() <= least_exponent + fraction_bits;
  const std::int64_t bits = is_subnormal
                                ? magnitude << (parts.exponent - least_exponent)
                                : std::bit_cast<std::int64_t>(static_cast<double>(magnitude)) +
                                      (std::int64_t{parts.exponent} << fraction_bits);
  const std::int64_t sign = parts.mantissa < 0 ? std::numeric_limits<std::int64_t>::min() : 0;
  return std::bit_cast<double>(bits | sign);
}

/// Returns `value / 2^exponent`, rounded up. It must fit the type.
template <class Integer>
Integer to_units(double value, int exponent) {
  const binary_float parts = decompose(value);
  const int shift = parts.exponent - exponent;
  if (shift >= 0) {
    const Integer magnitude = Integer{parts.mantissa < 0 ? -parts.mantissa : parts.mantissa}
                              << shift;
    return parts.mantissa < 0 ? -magnitude : magnitude;
  }
  // A right shift rounds down, so shifting the negated number rounds up.
  return -(-parts.mantissa >> (-shift < mantissa_bits ? -shift : mantissa_bits));
}

/// Returns how many bits it takes to write `value`, which must not be negative.
template <class Integer>
int width_of(const Integer& value) {
  constexpr int word = std::numeric_limits<std::uint64_t>::digits;
  if constexpr (requires { value.width(); }) {
    return value.width();
  } else {
    if constexpr (sizeof(Integer) > sizeof(std::uint64_t)) {
      if (const auto high = static_cast<std::uint64_t>(value >> word); high != 0)
        return 2 * word - std::countl_zero(high);
    }
    return word - std::countl_zero(static_cast<std::uint64_t>(value));
  }
}

/// Returns the first `bits` bits of `units`, which must not be negative, and drops the others.
template <class Integer>
binary_float leading_bits(const Integer& units, int bits) {
  const int width = width_of(units);
  const int dropped = width > bits ? width - bits : 0;
  if constexpr (requires { units.word_from(dropped); }) {
    return {units.word_from(dropped), dropped};
  } else {
    return {static_cast<std::int64_t>(units >> dropped), dropped};
  }
}

/// Returns `units * 2^exponent` as a double. A larger number never gives a smaller double, so an
/// exact bound on an exact objective is still a bound when both are rounded by this function.
template <class Integer>
double from_units(const Integer& units, int exponent) {
  constexpr int bits = std::numeric_limits<std::int64_t>::digits;
  bool is_negative = false;
  if constexpr (requires { units.is_negative(); }) {
    is_negative = units.is_negative();
  } else {
    is_negative = units < 0;
  }
  const binary_float leading =
      is_negative ? leading_bits<Integer>(-units, bits) : leading_bits(units, bits);
  return compose({is_negative ? -leading.mantissa : leading.mantissa, leading.exponent + exponent});
}

}  // namespace graphopt::detail::match

#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <boost/config.hpp>

namespace graphopt::detail::match {

/// A two's complement integer of `Bits` bits, with the few operations that duals need. Nothing
/// checks for overflow. Boost.Multiprecision would do the job, but would add much to the compile
/// time of every program that includes a matching header. For the same reason the loops over
/// limbs are not inlined.
template <int Bits>
class fixed_integer {
 public:
  static constexpr int bits = Bits;

  constexpr fixed_integer() = default;

  /// The conversion is implicit, so that kernels treat this type like a built-in one.
  constexpr fixed_integer(std::int64_t value) { add_shifted(value, 0); }

  /// Returns the low 64 bits.
  explicit constexpr operator std::int64_t() const {
    return static_cast<std::int64_t>((std::uint64_t{limbs_[1]} << limb_bits) | limbs_[0]);
  }

  /// Adds `value * 2^shift`. It touches only the limbs that change, which are mostly three.
  BOOST_NOINLINE constexpr void add_shifted(std::int64_t value, int shift) {
    const std::int64_t factor = std::int64_t{1} << (shift % limb_bits);
    const std::int64_t low = static_cast<limb>(value) * factor;
    std::int64_t carry = static_cast<limb>(low);
    std::int64_t high = (value >> limb_bits) * factor + (low >> limb_bits);
    for (int i = shift / limb_bits; i < limb_count && (carry != 0 || high != 0); ++i) {
      carry += limbs_[i];
      limbs_[i] = static_cast<limb>(carry);
      carry = (carry >> limb_bits) + std::exchange(high, 0);
    }
  }

  constexpr fixed_integer& operator+=(const fixed_integer& other) { return add_multiple(other, 1); }
  constexpr fixed_integer& operator-=(const fixed_integer& other) {
    return add_multiple(other, -1);
  }

  BOOST_NOINLINE friend constexpr fixed_integer operator+(const fixed_integer& a,
                                                          const fixed_integer& b) {
    return fixed_integer(a) += b;
  }
  BOOST_NOINLINE friend constexpr fixed_integer operator-(const fixed_integer& a,
                                                          const fixed_integer& b) {
    return fixed_integer(a) -= b;
  }
  friend constexpr fixed_integer operator-(const fixed_integer& a) { return fixed_integer() -= a; }

  BOOST_NOINLINE friend constexpr fixed_integer operator*(const fixed_integer& a,
                                                          std::int64_t factor) {
    // The factor is taken in pieces, so that a piece times a limb fits 64 bits with its carry.
    constexpr int piece_bits = limb_bits - 2;
    constexpr std::int64_t piece = std::int64_t{1} << piece_bits;
    fixed_integer product;
    if (factor / piece != 0) product = (a * (factor / piece)) << piece_bits;
    return product.add_multiple(a, factor % piece);
  }
  friend constexpr fixed_integer operator*(std::int64_t factor, const fixed_integer& a) {
    return a * factor;
  }

  /// Rounds towards zero, as built-in division does. The divisor must be positive.
  BOOST_NOINLINE friend constexpr fixed_integer operator/(fixed_integer a, int divisor) {
    if (a.is_negative()) return -(-a / divisor);
    std::uint64_t rest = 0;
    for (int i = limb_count - 1; i >= 0; --i) {
      rest = (rest << limb_bits) | a.limbs_[i];
      a.limbs_[i] = static_cast<limb>(rest / divisor);
      rest %= divisor;
    }
    return a;
  }
  friend constexpr fixed_integer operator%(const fixed_integer& a, int divisor) {
    return a - a / divisor * divisor;
  }

  friend constexpr fixed_integer operator<<(const fixed_integer& a, int shift) {
    return a.bits_from(-shift);
  }
  /// The value must not be negative.
  friend constexpr fixed_integer operator>>(const fixed_integer& a, int shift) {
    return a.bits_from(shift);
  }

  BOOST_NOINLINE friend constexpr fixed_integer operator^(fixed_integer a, const fixed_integer& b) {
    for (int i = 0; i < limb_count; ++i) a.limbs_[i] ^= b.limbs_[i];
    return a;
  }
  BOOST_NOINLINE friend constexpr fixed_integer operator&(fixed_integer a, const fixed_integer& b) {
    for (int i = 0; i < limb_count; ++i) a.limbs_[i] &= b.limbs_[i];
    return a;
  }

  friend constexpr bool operator==(const fixed_integer&, const fixed_integer&) = default;
  BOOST_NOINLINE friend constexpr std::strong_ordering operator<=>(const fixed_integer& a,
                                                                   const fixed_integer& b) {
    if (a.is_negative() != b.is_negative()) return b.is_negative() <=> a.is_negative();
    int i = limb_count - 1;
    while (i > 0 && a.limbs_[i] == b.limbs_[i]) --i;
    return a.limbs_[i] <=> b.limbs_[i];
  }

  [[nodiscard]] constexpr bool is_negative() const {
    return static_cast<std::int32_t>(limbs_.back()) < 0;
  }

  /// Returns the 63 bits from bit `first` on, without the work of a whole shift.
  [[nodiscard]] constexpr std::int64_t word_from(int first) const {
    const int offset = first % limb_bits;
    const auto at = [&](int i) -> std::uint64_t {
      return first / limb_bits + i < limb_count ? limbs_[first / limb_bits + i] : 0;
    };
    const std::uint64_t word =
        (at(1) << limb_bits | at(0)) >> offset | at(2) << limb_bits << (limb_bits - offset);
    return static_cast<std::int64_t>(word << 1U >> 1U);
  }

  /// Returns how many bits it takes to write the value, which must not be negative.
  [[nodiscard]] constexpr int width() const {
    int i = limb_count - 1;
    while (i > 0 && limbs_[i] == 0) --i;
    return i * limb_bits + (limb_bits - std::countl_zero(limbs_[i]));
  }

 private:
  using limb = std::uint32_t;
  static constexpr int limb_bits = 32;
  static constexpr int limb_count = Bits / limb_bits;
  static_assert(Bits % limb_bits == 0 && limb_count >= 2);

  BOOST_NOINLINE constexpr fixed_integer& add_multiple(const fixed_integer& other,
                                                       std::int64_t factor) {
    std::int64_t carry = 0;
    for (int i = 0; i < limb_count; ++i) {
      carry += limbs_[i] + factor * other.limbs_[i];
      limbs_[i] = static_cast<limb>(carry);
      carry >>= limb_bits;
    }
    return *this;
  }

  /// Returns the number whose bit 0 is bit `first` of this one. Bits beyond either end are zero.
  [[nodiscard]] BOOST_NOINLINE constexpr fixed_integer bits_from(int first) const {
    const int offset = first & (limb_bits - 1);
    const int skipped = (first - offset) / limb_bits;
    const auto at = [&](int i) -> std::uint64_t {
      return i >= 0 && i < limb_count ? limbs_[i] : 0;
    };
    fixed_integer moved;
    for (int i = 0; i < limb_count; ++i) {
      const std::uint64_t both = (at(i + skipped + 1) << limb_bits) | at(i + skipped);
      moved.limbs_[i] = static_cast<limb>(both >> offset);
    }
    return moved;
  }

  std::array<limb, static_cast<std::size_t>(limb_count)> limbs_{};  ///< The lowest comes first.
};

/// Counted in units of the least subnormal, any double fits 2,098 bits. The other bits leave room
/// for sums over 2^32 vertices or blossoms, and for their products with counts.
inline constexpr int long_integer_bits = 2240;
using long_integer = fixed_integer<long_integer_bits>;

}  // namespace graphopt::detail::match

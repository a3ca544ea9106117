#pragma once

// The vector loops of the assignment. Each is a kernel for `with_widest_vectors`, with its inputs
// first and its outputs last. The "value" of a cell is its cost, cut off at the ceiling, plus the
// price of its column. All arrays over columns are padded to whole blocks.

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>

#include <boost/config.hpp>

#include <graphopt/detail/simd.hpp>
#include <graphopt/detail/weights.hpp>
#include <graphopt/matching/detail/assignment/row_reader.hpp>

namespace graphopt::detail::assign {

/// The price of a column that is not to be had, such as one of the padding.
inline constexpr double prohibitive = unbounded<double>;
/// This is more than any distance, and less than any sum with a `prohibitive` price in it.
inline constexpr double unreached = prohibitive / 2;

using stripe_values = std::array<double, block_size>;

/// The vectors of `Bytes` bytes, and the few operations on them that C++ has no operator for.
template <std::size_t Bytes>
struct lanes {
  using reals = typename simd<double, Bytes>::vector;
  using words = typename simd<std::uint64_t, Bytes>::vector;
  static constexpr std::size_t width = sizeof(reals) / sizeof(double);
  static constexpr std::size_t in_block = block_size / width;

  /// One vector for each part of a block. Those are independent, which hides their latency.
  template <class Vector>
  struct block {
    Vector parts[in_block];  // NOLINT(modernize-avoid-c-arrays): std::array drops the vector size.

    template <class Cell>
    BOOST_FORCEINLINE explicit block(Cell value) {
      GRAPHOPT_DETAIL_UNROLL(16)
      for (Vector& part : parts) part = value - Vector{};
    }
    BOOST_FORCEINLINE Vector& operator[](std::size_t i) { return parts[i]; }
  };

  struct keep_least {
    template <class Vector>
    BOOST_FORCEINLINE void operator()(Vector& into, const Vector& other) const {
      into = into < other ? into : other;
    }
  };
  struct keep_greatest {
    template <class Vector>
    BOOST_FORCEINLINE void operator()(Vector& into, const Vector& other) const {
      into = into > other ? into : other;
    }
  };
  struct keep_any_bit {
    template <class Vector>
    BOOST_FORCEINLINE void operator()(Vector& into, const Vector& other) const {
      into |= other;
    }
  };
  static constexpr std::uint64_t all_but_sign = std::numeric_limits<std::uint64_t>::max() / 2;
  static constexpr keep_least lower{};
  static constexpr keep_greatest raise{};

  template <class Fold>
  BOOST_FORCEINLINE static double fold(const block<reals>& cells, Fold combine) {
    reals all = cells.parts[0];
    GRAPHOPT_DETAIL_UNROLL(16)
    for (std::size_t i = 1; i < in_block; ++i) combine(all, cells.parts[i]);
    return fold_lanes<double>(all, combine);
  }

  /// Loads the values of the cells from `costs` on.
  BOOST_FORCEINLINE static void load_values(reals& values, const double* costs,
                                            const reals& ceiling, const double* prices) {
    reals price;
    load_vector(values, costs);
    load_vector(price, prices);
    lower(values, ceiling);
    values += price;
  }

  /// Adds to the magnitudes of some cells so that only those of a NaN carry into the sign. A
  /// comparison would not survive -ffast-math.
  BOOST_FORCEINLINE static void watch_for_nan(words& carries, const double* cells) {
    words bits;
    load_vector(bits, cells);
    carries |= (bits & all_but_sign) + (all_but_sign - bits_of_infinity);
  }
  BOOST_FORCEINLINE static bool saw_nan(const words& carries) {
    return fold_lanes<std::uint64_t>(carries, keep_any_bit()) > all_but_sign;
  }

  /// Returns the first place in a block that holds `wanted`, which must occur.
  BOOST_FORCEINLINE static vertex place_of(double wanted, const double* cells) {
    return static_cast<vertex>(std::countr_zero(places_of(wanted, cells)));
  }

  /// Returns a bit for each place in a block that holds `wanted`.
  BOOST_FORCEINLINE static std::uint64_t places_of(double wanted, const double* cells) {
    static constexpr auto bit_of_place = [] {
      std::array<std::uint64_t, block_size> bits{};
      for (std::size_t i = 0; i < block_size; ++i) bits[i] = std::uint64_t{1} << i;
      return bits;
    }();
    words found{};
    GRAPHOPT_DETAIL_UNROLL(16)
    for (std::size_t i = 0; i < block_size; i += width) {
      reals part;
      words bits;
      load_vector(part, cells + i);
      load_vector(bits, &bit_of_place[i]);
      found |= part == wanted ? bits : words{};
    }
    return fold_lanes<std::uint64_t>(found, keep_any_bit());
  }
};

/// Returns a column whose value is the least of its stripe. Of several it takes the first from the
/// block of `first_choice` on, so that rows with many ties spread out over them.
inline vertex least_in_stripe(const row_cells& cells, double ceiling, const double* prices,
                              vertex stripe, double least, vertex first_choice) {
  const auto holds_it = [&](std::size_t start) {
    return std::min(cells.block_at(start)[stripe], ceiling) + prices[start + stripe] <= least;
  };
  std::size_t start = first_choice - first_choice % block_size;
  for (std::size_t left = cells.last_start; left > 0 && !holds_it(start); left -= block_size)
    start = start == cells.last_start ? 0 : start + block_size;
  return static_cast<vertex>(start + stripe);
}

/// Finds the least value of a row. If `Surveys`, it also looks at the costs themselves.
template <bool Surveys>
struct least_value_scan {
  row_cells cells;
  double ceiling;
  const double* prices;

  stripe_values stripe_least;
  double least;
  std::uint64_t least_stripes;  ///< A bit for each stripe that holds `least`.
  double greatest_cost;
  bool has_nan;

  least_value_scan(const row_cells& row, double highest, const double* column_prices)
      : cells(row), ceiling(highest), prices(column_prices) {
    with_widest_vectors(*this);
  }

  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run() {
    using use = lanes<Bytes>;
    using reals = typename use::reals;
    const reals highest = ceiling - reals{};
    typename use::template block<reals> lows(prohibitive);
    typename use::template block<reals> highs(-prohibitive);
    typename use::words carries{};
    for (std::size_t start = 0; start <= cells.last_start; start += block_size) {
      const double* const costs = cells.block_at(start);
      GRAPHOPT_DETAIL_UNROLL(16)
      for (std::size_t i = 0; i < use::in_block; ++i) {
        reals part;
        use::load_values(part, costs + i * use::width, highest, prices + start + i * use::width);
        use::lower(lows[i], part);
        if constexpr (Surveys) {
          load_vector(part, costs + i * use::width);
          use::raise(highs[i], part);
          use::watch_for_nan(carries, costs + i * use::width);
        }
      }
    }
    GRAPHOPT_DETAIL_UNROLL(16)
    for (std::size_t i = 0; i < use::in_block; ++i)
      store_vector(&stripe_least[i * use::width], lows[i]);
    least = use::fold(lows, use::lower);
    least_stripes = use::places_of(least, stripe_least.data());
    if constexpr (Surveys) {
      greatest_cost = use::fold(highs, use::raise);
      has_nan = use::saw_nan(carries);
    }
  }

  /// Returns a column of the least value, which is `first_choice` itself if that has it.
  [[nodiscard]] vertex least_column(vertex first_choice) const {
    const auto from_near = std::rotr(static_cast<std::uint16_t>(least_stripes),
                                     static_cast<int>(first_choice % block_size));
    const vertex stripe =
        (first_choice + static_cast<vertex>(std::countr_zero(from_near))) % block_size;
    return least_in_stripe(cells, ceiling, prices, stripe, least, first_choice);
  }
};

/// Finds the greatest cost of a row that is below `top`, or `-prohibitive` if there is none.
struct runner_up_scan {
  row_cells cells;
  double top;
  double runner_up = 0;

  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run() {
    using use = lanes<Bytes>;
    using reals = typename use::reals;
    const reals none = -prohibitive - reals{};
    typename use::template block<reals> highs(-prohibitive);
    for (std::size_t start = 0; start <= cells.last_start; start += block_size) {
      GRAPHOPT_DETAIL_UNROLL(16)
      for (std::size_t i = 0; i < use::in_block; ++i) {
        reals part;
        load_vector(part, cells.block_at(start) + i * use::width);
        part = part < top ? part : none;
        use::raise(highs[i], part);
      }
    }
    runner_up = use::fold(highs, use::raise);
  }
};

/// Marks the cells whose value is below `threshold`, in up to `most_blocks` blocks from the column
/// `first` on. Each stripe gets a word, in which the last of those blocks has the lowest bit.
struct marking_scan {
  static constexpr std::size_t most_blocks = 63;

  row_cells cells;
  double ceiling;
  const double* prices;
  double threshold;
  std::size_t first;
  std::size_t last;  ///< The first column of the last block.
  std::array<std::uint64_t, block_size> marks{};

  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run() {
    using use = lanes<Bytes>;
    using words = typename use::words;
    const typename use::reals highest = ceiling - typename use::reals{};
    typename use::template block<words> found(std::uint64_t{0});
    for (std::size_t start = first; start <= last; start += block_size) {
      const double* const costs = cells.block_at(start);
      GRAPHOPT_DETAIL_UNROLL(16)
      for (std::size_t i = 0; i < use::in_block; ++i) {
        typename use::reals part;
        use::load_values(part, costs + i * use::width, highest, prices + start + i * use::width);
        found[i] += found[i] + (part < threshold ? words{} + 1 : words{});
      }
    }
    GRAPHOPT_DETAIL_UNROLL(16)
    for (std::size_t i = 0; i < use::in_block; ++i) store_vector(&marks[i * use::width], found[i]);
  }
};

}  // namespace graphopt::detail::assign

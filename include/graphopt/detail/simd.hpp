#pragma once

// Vectors of numbers, for the few loops that compilers do not vectorise reliably at -O2.
//
// A kernel is a template on the bytes in a vector, and `with_widest_vectors` picks those when the
// program runs. Integer results do not depend on the choice. A floating kernel must keep to plain
// vectors, or add up in an order that is the same for every width.

#include <cstddef>
#include <cstring>
#include <type_traits>

#include <boost/config.hpp>

/// Asks for the loop that follows to be unrolled `times` over, where the compiler takes such hints.
#ifdef __GNUC__
#define GRAPHOPT_DETAIL_PRAGMA(words) _Pragma(#words)
#define GRAPHOPT_DETAIL_UNROLL(times) GRAPHOPT_DETAIL_PRAGMA(GCC unroll times)
#else
#define GRAPHOPT_DETAIL_UNROLL(times)
#endif

namespace graphopt::detail {

/// The bytes in the widest vector that a kernel may be given. Wider ones are no faster where
/// memory is the limit.
inline constexpr std::size_t widest_vector = 32;

#ifdef __GNUC__
template <class Cell, std::size_t Bytes>
struct simd {
  using vector [[gnu::vector_size(Bytes)]] = Cell;
};
inline constexpr std::size_t plain_vector = 16;
#else
/// Without the vector extension of GCC and Clang, a vector is a single cell.
template <class Cell, std::size_t Bytes>
struct simd {
  using vector = Cell;
};
inline constexpr std::size_t plain_vector = 1;
#endif

/// Vectors are passed by reference, as their calling convention depends on the processor.
template <class Vector, class Cell>
BOOST_FORCEINLINE void load_vector(Vector& to, const Cell* from) {
  std::memcpy(&to, from, sizeof(Vector));
}

template <class Vector, class Cell>
BOOST_FORCEINLINE void store_vector(Cell* to, const Vector& from) {
  std::memcpy(to, &from, sizeof(Vector));
}

/// Combines all lanes of `cells` by folding it in half again and again. `fold(into, other)` must
/// take vectors of any width, and single cells.
template <class Cell, class Vector, class Fold>
BOOST_FORCEINLINE Cell fold_lanes(const Vector& cells, Fold fold) {
  if constexpr (sizeof(Vector) == sizeof(Cell)) {
    return cells;
  } else {
    using half = std::conditional_t<sizeof(Vector) == 2 * sizeof(Cell), Cell,
                                    typename simd<Cell, sizeof(Vector) / 2>::vector>;
    half low;
    half high;
    std::memcpy(&low, &cells, sizeof(half));
    std::memcpy(&high, reinterpret_cast<const char*>(&cells) + sizeof(half), sizeof(half));
    fold(low, high);
    return fold_lanes<Cell>(low, fold);
  }
}

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
template <class Kernel, class... Arguments>
[[gnu::target("avx2")]] void run_with_avx2(Kernel& kernel, Arguments&... arguments) {
  kernel.template run<widest_vector>(arguments...);
}
#endif

/// Calls `kernel.run<Bytes>(arguments...)` with the widest vectors that this processor has. That
/// function, and all that it calls with vectors, must be forced inline. MinGW keeps to plain
/// vectors, as it cannot align wider ones on the stack.
template <class Kernel, class... Arguments>
void with_widest_vectors(Kernel& kernel, Arguments&... arguments) {
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
  if (__builtin_cpu_supports("avx2")) return run_with_avx2(kernel, arguments...);
#endif
  kernel.template run<plain_vector>(arguments...);
}

}  // namespace graphopt::detail

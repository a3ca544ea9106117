#pragma once

// The methods for large graphs would never meet brute force, since that needs small ones. So each
// size at which a solver changes its method is a `size_threshold`, which the tests can lower.

#include <algorithm>
#include <cstdint>

#include <graphopt/detail/scramble.hpp>

namespace graphopt::detail {

#ifdef GRAPHOPT_DETAIL_LOWERS_THRESHOLDS

/// Unless this is 0, it picks a small value for every threshold. It exists only in the library's
/// own tests, which must not change it while a solver runs.
inline std::uint64_t threshold_seed = 0;

/// Keeps `usual` one time in four. Otherwise it draws a value of up to 1,024 with a roughly uniform
/// logarithm, unless `usual` is less.
inline std::uint64_t lowered_threshold(std::uint64_t usual) {
  constexpr std::uint64_t magnitudes = 11;
  const std::uint64_t bits = scramble(scramble(threshold_seed) + usual);
  if (threshold_seed == 0 || bits % 4 == 0) return usual;
  return std::min(usual, 1 + scramble(bits) % (std::uint64_t{1} << (bits % magnitudes)));
}

#else

constexpr std::uint64_t lowered_threshold(std::uint64_t usual) { return usual; }

#endif

/// A positive constant that decides between methods, or how long one runs before it is asked to
/// pause or gives up. Every answer and every proof must be right for any lower positive value.
template <class Size>
class size_threshold {
 public:
  constexpr size_threshold(Size usual) : usual_(usual) {}

  operator Size() const { return static_cast<Size>(lowered_threshold(usual_)); }

 private:
  Size usual_;
};

}  // namespace graphopt::detail

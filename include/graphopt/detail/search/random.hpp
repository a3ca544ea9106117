#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <boost/random/uniform_01.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/scramble.hpp>

namespace graphopt::detail {

/// A SplitMix64 engine for Boost.Random's distributions, which agree on every standard library.
/// Each restart seeds an engine of its own, and those in Boost 1.74 are slow to seed or weak.
class random_source {
 public:
  using result_type = std::uint64_t;

  /// The streams of one seed are independent of each other.
  explicit random_source(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed + golden_gamma) + stream)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return scramble(state_ += golden_gamma); }

  /// Draws from [0, count). It is meant for inner loops, and avoids a division, at a bias of count
  /// / 2^32.
  std::uint32_t below(std::size_t count) {
    constexpr unsigned half_word = 32;
    return static_cast<std::uint32_t>((((*this)() >> half_word) * count) >> half_word);
  }

  /// Draws uniformly from [least, most].
  template <class Integer>
  Integer between(Integer least, Integer most) {
    return boost::random::uniform_int_distribution<Integer>(least, most)(*this);
  }

  /// Draws uniformly from [0, 1).
  double fraction() { return boost::random::uniform_01<double>()(*this); }

  /// Draws a number from `least` to `most` whose logarithm is uniform.
  double log_uniform(double least, double most) {
    return least * std::pow(most / least, fraction());
  }

  bool chance(double probability) { return fraction() < probability; }

  template <class Range>
  auto pick(const Range& items) {
    return items[below(items.size())];
  }

  /// Shuffles in the same way everywhere, whereas `std::shuffle` differs between standard
  /// libraries.
  template <class Range>
  void shuffle(Range& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

  /// Returns 0, ..., `count - 1` in random order.
  std::vector<vertex> permutation(std::size_t count) {
    std::vector<vertex> order(count);
    std::iota(order.begin(), order.end(), vertex{0});
    shuffle(order);
    return order;
  }

  /// The same, but runs of consecutive numbers stay together, for the cache's sake.
  std::vector<vertex> local_permutation(vertex count) {
    constexpr vertex run_length = 1024;
    std::vector<vertex> order;
    order.reserve(count);
    for (const vertex run : permutation(count / run_length + 1)) {
      const vertex first = run * run_length;
      for (const vertex offset : permutation(std::min(run_length, count - first)))
        order.push_back(first + offset);
    }
    return order;
  }

 private:
  /// SplitMix64 steps its state by 2^64 divided by the golden ratio.
  static constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15U;

  std::uint64_t state_;
};

}  // namespace graphopt::detail

#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/cuts.hpp>
#include <graphopt/detail/containers/padded_matrix.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/simd.hpp>

namespace graphopt::detail::editing {

/// A fractional solution in 16 bits, of which a vector holds many.
class level_matrix {
 public:
  using level = std::int16_t;

  /// The level that stands for 1. The sums over the largest cut then fit in 16 bits.
  static constexpr level one = 512;

  explicit level_matrix(vertex size) : size_(size), cells_(size, size) {}

  [[nodiscard]] vertex size() const { return size_; }
  [[nodiscard]] const level* row(vertex v) const { return cells_[v]; }

  void set(vertex u, vertex v, float x) {
    cells_[u][v] = cells_[v][u] = static_cast<level>(x * one);
  }

 private:
  vertex size_;
  padded_matrix<level> cells_;
};

/// Finds a partition cut that a fractional solution violates, by growing it greedily from a pair.
///
/// The pull of a vertex is the sum of its x with the centres, less that with the leaves. As a leaf
/// it would add its pull to the violation, and as a centre the negative of that, less one.
class cut_grower {
 public:
  using level = level_matrix::level;

  /// The most vertices in a cut.
  static constexpr std::size_t largest_cut = 32;
  /// A cut that is violated by less would hardly raise the bound.
  static constexpr level least_violation = 4;

  cut_grower(const level_matrix& together, random_source& random, pacer& pace)
      : together_(&together), rows_(2, together.size()), random_(&random), pace_(&pace) {
    std::fill_n(is_open(), rows_.width(), all_bits);
  }

  /// Grows a cut from `u` and the leaf `v`, and returns whether it is violated.
  bool grow(vertex u, bool u_is_centre, vertex v, std::size_t max_members) {
    with_widest_vectors(*this, u, u_is_centre, v, max_members);
    for (const auto* side : {&centres_, &leaves_}) {
      for (const vertex member : *side) is_open()[member] = all_bits;
    }
    pace_->spent((centres_.size() + leaves_.size()) *
                 (together_->size() / cells_a_step + member_work));
    return violation_ > least_violation;
  }

  /// The cut that was grown last.
  [[nodiscard]] cut grown() const { return {centres_, leaves_}; }

  /// The body of `grow`, for `with_widest_vectors`.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run(vertex first, bool first_is_centre, vertex leaf,
                             std::size_t max_members) {
    centres_.clear();
    leaves_.clear();
    std::fill_n(pull(), rows_.width(), 0);
    add<Bytes>(first, first_is_centre);
    const int between = together_->row(first)[leaf];
    violation_ = first_is_centre ? between - level_matrix::one : -between;
    for (level gain = add<Bytes>(leaf, false);
         centres_.size() + leaves_.size() < max_members &&
         gain > (violation_ > least_violation ? least_violation : 0);) {
      const vertex next = find<Bytes>(gain);
      violation_ += gain;
      gain = add<Bytes>(next, pull()[next] < 0);
    }
  }

 private:
  static constexpr level all_bits = -1;
  /// Adding a member takes `member_work` steps, and one more for every `cells_a_step` vertices.
  static constexpr std::size_t member_work = 16;
  static constexpr std::size_t cells_a_step = 12;

  level* pull() { return rows_[0]; }
  level* is_open() { return rows_[1]; }

  /// Each lane's bit within the widest vector.
  static constexpr auto lane_bits = [] {
    std::array<level, widest_vector / sizeof(level)> bits{};
    for (std::size_t lane = 0; lane < bits.size(); ++lane)
      bits[lane] = static_cast<level>(1U << lane);
    return bits;
  }();

  /// Turns pulls into what each vertex would add to the violation on its better side.
  template <class Vector>
  static BOOST_FORCEINLINE void to_gains(Vector& pulls) {
    const auto as_centre = static_cast<Vector>(-pulls - level_matrix::one);
    pulls = pulls > as_centre ? pulls : as_centre;
  }

  /// Adds a member, and returns the gain of the best one to follow.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE level add(vertex member, bool is_centre) {
    using vector = typename simd<level, Bytes>::vector;
    constexpr std::size_t lanes = sizeof(vector) / sizeof(level);
    (is_centre ? centres_ : leaves_).push_back(member);
    is_open()[member] = 0;
    const level* const row = together_->row(member);
    level* const pulls = pull();
    const level* const masks = is_open();
    const vector sign = is_centre ? vector{} + 1 : vector{} - 1;
    vector most{};
    for (std::size_t at = 0, width = rows_.width(); at < width; at += lanes) {
      vector sum;
      vector x;
      vector mask;
      load_vector(sum, pulls + at);
      load_vector(x, row + at);
      load_vector(mask, masks + at);
      sum = (sum + sign * x) & mask;
      store_vector(pulls + at, sum);
      to_gains(sum);
      most = sum > most ? sum : most;
    }
    return fold_lanes<level>(
        vector(most), [](auto& into, const auto& other) { into = into > other ? into : other; });
  }

  /// A vertex whose gain is `wanted`. Ties are many, and cuts that all took the first would share
  /// their pairs, so the search starts anywhere.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE vertex find(level wanted) {
    using vector = typename simd<level, Bytes>::vector;
    constexpr std::size_t block = lane_bits.size();
    const std::size_t start = random_->below(together_->size());
    for (std::size_t at = start / block * block;;
         at = at + block == rows_.width() ? 0 : at + block) {
      vector flags{};
      for (std::size_t lane = 0; lane < block; lane += sizeof(vector) / sizeof(level)) {
        vector gains;
        vector bits;
        load_vector(gains, pull() + at + lane);
        load_vector(bits, lane_bits.data() + lane);
        to_gains(gains);
        flags |= gains == wanted ? bits : vector{};
      }
      const auto found = static_cast<std::uint16_t>(
          fold_lanes<level>(flags, [](auto& into, const auto& other) { into |= other; }));
      if (found == 0) continue;
      const auto lead = std::countr_zero(std::rotr(found, static_cast<int>(start % block)));
      return static_cast<vertex>(at + (start + lead) % block);
    }
  }

  const level_matrix* together_;
  /// The pulls, and a mask that is 0 for the members. A member's pull is kept at 0.
  padded_matrix<level> rows_;
  std::vector<vertex> centres_;
  std::vector<vertex> leaves_;
  int violation_ = 0;
  random_source* random_;
  pacer* pace_;
};

}  // namespace graphopt::detail::editing

#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/vertex_map.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail::editing {

/// The families of inequalities that every clustering obeys. x is 1 for a pair that is together.
enum class cut_shape : std::uint8_t {
  /// The 2-partition inequality of disjoint sets of centres and leaves:
  ///
  ///     x(centre-leaf pairs) - x(pairs of centres) - x(pairs of leaves)  <=  number of centres.
  ///
  /// One centre makes a star, and with two leaves that is a conflict triple.
  partition,
  /// The leaves form a path from the first of two centres to the second. If all its pairs are
  /// together then so are the centres:  x(path) - x(centres)  <=  number of leaves.
  cycle,
  /// A full cluster takes no more:  x(centre-leaf pairs)  <=  the room beside the one centre.
  capacity,
};

struct cut {
  std::span<const vertex> centres;
  std::span<const vertex> leaves;
  cut_shape shape = cut_shape::partition;
  vertex limit = static_cast<vertex>(centres.size());  ///< The right-hand side.

  /// The most pairs that a cut may have.
  static constexpr std::size_t max_pairs = 60'000;

  /// Calls `visit(u, v)` for each pair with the coefficient 1.
  template <class Visit>
  void for_each_added_pair(Visit visit) const {
    if (shape == cut_shape::cycle) {
      vertex previous = centres.front();
      for (const vertex next : leaves) visit(std::exchange(previous, next), next);
      visit(previous, centres.back());
      return;
    }
    for (const vertex centre : centres) {
      for (const vertex leaf : leaves) visit(centre, leaf);
    }
  }

  /// Calls `visit(u, v)` for each pair with the coefficient -1.
  template <class Visit>
  void for_each_subtracted_pair(Visit visit) const {
    for (const auto side : {centres, shape == cut_shape::partition ? leaves : leaves.first(0)}) {
      for (std::size_t i = 0; i < side.size(); ++i) {
        for (const vertex earlier : side.first(i)) visit(earlier, side[i]);
      }
    }
  }
};

/// Cuts with their multipliers in a dual solution, without repeats.
class cut_pool {
 public:
  std::vector<float> multipliers;

  [[nodiscard]] std::size_t size() const { return multipliers.size(); }

  [[nodiscard]] cut operator[](std::size_t index) const {
    const extent& at = extents_[index];
    return {{members_.data() + at.first, at.centres},
            {members_.data() + at.first + at.centres, at.leaves},
            at.shape,
            at.limit};
  }

  /// Returns whether the cut is new. If it is not, `multiplier` is added to the one that it has.
  /// Two cycles through the same vertices count as one.
  bool add(const cut& added, float multiplier) {
    auto fingerprint = static_cast<std::uint64_t>(added.shape);
    for (const vertex v : added.centres) fingerprint += scramble(2 * std::uint64_t{v} + 1);
    for (const vertex v : added.leaves) fingerprint += scramble(2 * std::uint64_t{v} + 2);
    if (2 * size() >= slots_.size()) rehash(std::max<std::size_t>(least_slots, 2 * slots_.size()));
    std::uint32_t& slot = slot_of(fingerprint);
    if (slot != no_vertex) {
      multipliers[slot] += multiplier;
      return false;
    }
    slot = static_cast<std::uint32_t>(size());
    extents_.push_back({fingerprint, static_cast<std::uint32_t>(members_.size()), added.limit,
                        static_cast<std::uint16_t>(added.centres.size()),
                        static_cast<std::uint16_t>(added.leaves.size()), added.shape});
    members_.insert(members_.end(), added.centres.begin(), added.centres.end());
    members_.insert(members_.end(), added.leaves.begin(), added.leaves.end());
    multipliers.push_back(multiplier);
    return true;
  }

  /// Adds the cycle that closes `path`, which has three vertices or more.
  void add_cycle(std::span<const vertex> path) {
    const std::array ends{path.front(), path.back()};
    const auto inner = path.subspan(1, path.size() - 2);
    add({ends, inner, cut_shape::cycle, static_cast<vertex>(inner.size())}, 0);
  }

  /// Rounds the multipliers down to what a certificate can state, with `bits` binary places in a
  /// 63-bit number.
  void round_multipliers(int bits) {
    const float most = std::ldexp(1.0F, std::numeric_limits<std::int64_t>::digits - bits);
    const float scale = std::ldexp(1.0F, bits);
    for (float& each : multipliers) each = std::floor(std::min(each, most) * scale) / scale;
  }

  /// Drops the cuts whose multiplier is 0, and keeps the order of the rest.
  void drop_idle() {
    std::size_t kept = 0;
    auto end = members_.begin();
    for (std::size_t index = 0; index < size(); ++index) {
      if (multipliers[index] <= 0) continue;
      extent at = extents_[index];
      const auto first =
          members_.begin() +
          std::exchange(at.first, static_cast<std::uint32_t>(end - members_.begin()));
      end = end == first ? end + at.centres + at.leaves
                         : std::copy(first, first + at.centres + at.leaves, end);
      extents_[kept] = at;
      multipliers[kept++] = multipliers[index];
    }
    members_.erase(end, members_.end());
    extents_.resize(kept);
    multipliers.resize(kept);
    rehash(slots_.size());
  }

  /// The partition cuts carried over to the image of `map`, as a warm start there. A centre and a
  /// leaf that are merged cancel each other.
  [[nodiscard]] cut_pool mapped(const vertex_map& map) const {
    cut_pool result;
    std::vector<int> balance(map.size + 1);  // The last is for dropped vertices.
    std::vector<vertex> centres;
    std::vector<vertex> leaves;
    for (std::size_t index = 0; index < size(); ++index) {
      const cut old = (*this)[index];
      if (old.shape != cut_shape::partition) continue;
      const auto for_each_image = [&](auto visit) {
        for (const vertex v : old.centres) visit(std::min(map.image[v], map.size), -1);
        for (const vertex v : old.leaves) visit(std::min(map.image[v], map.size), 1);
      };
      centres.clear();
      leaves.clear();
      for_each_image([&](vertex v, int sign) { balance[v] += sign; });
      for_each_image([&](vertex v, int /*sign*/) {
        if (const int sign = std::exchange(balance[v], 0); sign != 0 && v < map.size)
          (sign < 0 ? centres : leaves).push_back(v);
      });
      if (centres.size() > leaves.size()) centres.swap(leaves);
      if (!centres.empty() && leaves.size() > 1 && multipliers[index] > 0)
        result.add({centres, leaves}, multipliers[index]);
    }
    return result;
  }

 private:
  static constexpr std::size_t least_slots = 64;

  /// Where the vertices of a cut lie in `members_`, with the centres first.
  struct extent {
    std::uint64_t fingerprint = 0;
    std::uint32_t first = 0;
    vertex limit = 0;
    std::uint16_t centres = 0;
    std::uint16_t leaves = 0;
    cut_shape shape = cut_shape::partition;
  };

  std::uint32_t& slot_of(std::uint64_t fingerprint) {
    for (std::uint64_t probe = fingerprint;; ++probe) {
      std::uint32_t& slot = slots_[probe & (slots_.size() - 1)];
      if (slot == no_vertex || extents_[slot].fingerprint == fingerprint) return slot;
    }
  }

  void rehash(std::size_t slot_count) {
    slots_.assign(slot_count, no_vertex);
    for (const std::uint32_t index : indices(size())) slot_of(extents_[index].fingerprint) = index;
  }

  std::vector<extent> extents_;
  std::vector<vertex> members_;
  /// An open hash table of the cuts by fingerprint. A search node copies it in one piece.
  std::vector<std::uint32_t> slots_;
};

}  // namespace graphopt::detail::editing

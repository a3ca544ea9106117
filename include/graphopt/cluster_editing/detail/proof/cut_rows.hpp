#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/simd.hpp>

namespace graphopt::detail::editing {

/// The cuts of a relaxation as rows of a sparse matrix, packed for its passes over the multipliers.
///
/// An entry names the slot of a variable, and holds that variable's step with the sign of its
/// coefficient. Entries come in packets that fill a vector. A row's last packet is padded with
/// spare slots, which stay at 0.
class cut_rows {
 public:
  /// The slots below this are spare. There are several, so that no row waits for the one before it.
  static constexpr std::uint32_t first_slot = 64;

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::size_t entry_count() const { return packets_.size() * lanes; }
  [[nodiscard]] float limit(std::size_t index) const { return rows_[index].limit; }

  /// Adds the row whose entries `list(add)` passes to `add(slot, signed_step)`.
  template <class List>
  void add(float limit, List list) {
    const std::size_t first = packets_.size();
    const auto spare = static_cast<std::uint32_t>(first * lanes % first_slot);
    packet blank{};
    for (const std::uint32_t lane : indices(lanes)) blank.slot[lane] = spare + lane;
    std::size_t count = 0;
    float curvature = 0;
    list([&](std::uint32_t slot, float signed_step) {
      if (count % lanes == 0) packets_.push_back(blank);
      packets_.back().slot[count % lanes] = slot;
      packets_.back().steps[count++ % lanes] = signed_step;
      curvature += std::abs(signed_step);
    });
    rows_.push_back({static_cast<std::uint32_t>(first),
                     static_cast<std::uint32_t>(packets_.size() - first), limit,
                     count == 0 ? steepest : over_relaxation / curvature});
  }

  /// Calls `visit(slot, coefficient)` for each entry of a row, and for its padding.
  template <class Visit>
  void for_each_entry(std::size_t index, Visit visit) const {
    for (const packet& each : packets_of(rows_[index])) {
      for (const std::size_t lane : indices(lanes))
        visit(each.slot[lane], double{std::copysign(1.0F, each.steps[lane])});
    }
  }

  /// Replaces each slot by its entry in `slot_for`.
  void renumber(const std::vector<std::uint32_t>& slot_for) {
    for (packet& each : packets_) {
      for (std::uint32_t& place : each.slot) place = slot_for[place];
    }
  }

  /// Drops the rows whose multiplier is 0, and keeps the order of the rest.
  void drop_idle(const std::vector<float>& multipliers) {
    std::size_t kept = 0;
    std::uint32_t end = 0;
    for (const std::size_t index : indices(rows_.size())) {
      if (multipliers[index] <= 0) continue;
      row moved = rows_[index];
      for (const std::uint32_t offset : indices(moved.size))
        packets_[end + offset] = packets_[moved.first + offset];
      moved.first = std::exchange(end, end + moved.size);
      rows_[kept++] = moved;
    }
    rows_.resize(kept);
    packets_.resize(end);
  }

  /// Nudges each multiplier by its cut's violation, and moves the positions to match. A variable's
  /// x is its position, clamped to [0, 1].
  void adjust(std::span<float> multipliers, float* positions) const {
    for (const std::size_t index : indices(rows_.size())) {
      const row& at = rows_[index];
      const float change = std::max(-multipliers[index],
                                    (left_side(at, positions) - at.limit) * at.inverse_curvature);
      if (change == 0) continue;
      multipliers[index] += change;
      for (const packet& each : packets_of(at)) {
        vector steps;
        load_vector(steps, each.steps.data());
        std::array<float, lanes> moved;
        store_vector(moved.data(), gather(each, positions, all_lanes) - change * steps);
        scatter(each, moved, positions, all_lanes);
      }
    }
  }

 private:
  using vector = simd<float, plain_vector>::vector;
  static constexpr std::size_t lanes = sizeof(vector) / sizeof(float);
  static constexpr std::make_index_sequence<lanes> all_lanes{};
  /// This is faster than 1, and still stable with moving anchors.
  static constexpr float over_relaxation = 1.15F;
  /// A row without entries has this inverse curvature, which takes its multiplier to 0 at once.
  static constexpr float steepest = 0x1p100F;

  struct packet {
    std::array<std::uint32_t, lanes> slot;
    std::array<float, lanes> steps;
  };

  struct row {
    std::uint32_t first = 0;
    std::uint32_t size = 0;  ///< This counts packets.
    float limit = 0;
    float inverse_curvature = 0;
  };

  [[nodiscard]] std::span<const packet> packets_of(const row& at) const {
    return {packets_.data() + at.first, at.size};
  }

  template <std::size_t... Lane>
  static BOOST_FORCEINLINE vector gather(const packet& from, const float* positions,
                                         std::index_sequence<Lane...> /*lanes*/) {
    return vector{positions[from.slot[Lane]]...};
  }

  template <std::size_t... Lane>
  static BOOST_FORCEINLINE void scatter(const packet& to, const std::array<float, lanes>& values,
                                        float* positions, std::index_sequence<Lane...> /*lanes*/) {
    ((positions[to.slot[Lane]] = values[Lane]), ...);
  }

  [[nodiscard]] BOOST_FORCEINLINE float left_side(const row& at, const float* positions) const {
    const vector zero{};
    const vector one = zero + 1;
    vector sums{};
    for (const packet& each : packets_of(at)) {
      vector steps;
      load_vector(steps, each.steps.data());
      vector x = gather(each, positions, all_lanes);
      x = x > zero ? x : zero;
      x = x < one ? x : one;
      sums += steps < zero ? -x : x;
    }
    return fold_lanes<float>(vector(sums), [](auto& into, const auto& other) { into += other; });
  }

  std::vector<row> rows_;
  std::vector<packet> packets_;
};

}  // namespace graphopt::detail::editing

#pragma once

// The variables of the linear relaxation, and what its families of cuts share.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// A variable with a smaller value counts as unused.
inline constexpr double negligible_value = 1e-4;

/// An arc, or one of the three other things that a cover can choose. An end has no head, a start
/// has no tail, and a skip is a loop.
struct choice {
  vertex tail = no_vertex;
  vertex head = no_vertex;
  double cost = 0;
  double value = 0;
  double reduced_cost = 0;
  /// An arc and its reverse share a row. The one that leads to the higher number holds its dual.
  double pair_dual = 0;
  bool is_pair_forced = false;        ///< Whether the arc or its reverse must be chosen.
  std::uint32_t reverse = no_vertex;  ///< The index of the reverse arc, if that is a choice too.

  [[nodiscard]] bool is_arc() const {
    return tail != head && tail != no_vertex && head != no_vertex;
  }

  /// The vertex whose side `way` the choice takes up.
  [[nodiscard]] vertex end(direction way) const { return way == forward ? tail : head; }

  bool operator<(const choice& other) const {
    return std::pair(tail, head) < std::pair(other.tail, other.head);
  }
};

/// Returns the index of an arc among sorted choices, or `no_vertex`.
inline std::uint32_t find_choice(const std::vector<choice>& choices, vertex tail, vertex head) {
  const auto found = std::lower_bound(choices.begin(), choices.end(), choice{tail, head});
  const bool exists = found != choices.end() && found->tail == tail && found->head == head;
  return exists ? static_cast<std::uint32_t>(found - choices.begin()) : no_vertex;
}

/// The indices of the choices that leave each vertex, and of those that enter it.
class choices_by_side {
 public:
  choices_by_side(const std::vector<choice>& choices, vertex vertex_count)
      : starts_(2 * std::size_t{vertex_count} + 2) {
    const auto for_each_side = [&](auto visit) {
      for (const vertex i : indices(choices.size())) {
        for (const direction way : {forward, backward}) {
          if (choices[i].end(way) != no_vertex) visit(side(choices[i].end(way), way), i);
        }
      }
    };
    // Counts sit two places ahead, so that filling a row leaves its end where the next one starts.
    for_each_side([&](std::size_t row, vertex /*i*/) { ++starts_[row + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for_each_side([&](std::size_t row, vertex i) { items_[starts_[row + 1]++] = i; });
  }

  [[nodiscard]] std::span<const std::uint32_t> at(vertex v, direction way) const {
    return {items_.data() + starts_[side(v, way)], items_.data() + starts_[side(v, way) + 1]};
  }

 private:
  static std::size_t side(vertex v, direction way) { return 2 * std::size_t{v} + way; }

  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> items_;
};

/// What every cut keeps from round to round.
struct cut_record {
  std::uint64_t fingerprint = 0;  ///< It tells a new cut from the known ones.
  double dual = 0;
  int idle_rounds = 0;
};

/// Drops the cuts whose duals have been 0 for some rounds. Returns the fingerprints of the others.
template <class Cut>
std::unordered_set<std::uint64_t> drop_idle(std::vector<Cut>& cuts) {
  constexpr int most_idle_rounds = 3;
  for (Cut& cut : cuts) cut.idle_rounds = cut.dual == 0 ? cut.idle_rounds + 1 : 0;
  std::erase_if(cuts, [](const Cut& cut) { return cut.idle_rounds > most_idle_rounds; });
  std::unordered_set<std::uint64_t> kept;
  kept.reserve(cuts.size());
  for (const Cut& cut : cuts) kept.insert(cut.fingerprint);
  return kept;
}

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/scramble.hpp>

namespace graphopt::detail::cover {

/// How a linear forest meets the vertices of a bag, which are called its slots. Four bits for each
/// slot give its mate: the slot at the other end of its path, itself if it has no edge, `outside`
/// if that end has left the bag, or `full` if it has two edges.
class bag_state {
 public:
  static constexpr vertex max_slots = 14;
  static constexpr vertex outside = 14;
  static constexpr vertex full = 15;

  [[nodiscard]] std::uint64_t code() const { return code_; }
  [[nodiscard]] vertex mate(vertex slot) const { return (code_ >> (width * slot)) & full; }

  [[nodiscard]] vertex degree(vertex slot) const {
    if (mate(slot) == full) return 2;
    return mate(slot) == slot ? 0 : 1;
  }

  /// Returns the state with slot i moved to `places[i]`. The other slots have no edge.
  [[nodiscard]] bag_state moved(std::span<const vertex> places) const {
    bag_state result;
    for (const vertex slot : indices(places.size()))
      result.set(places[slot], mate(slot) < outside ? places[mate(slot)] : mate(slot));
    return result;
  }

  /// Adds a path from the slot `a` to `b`, which may be `outside`. Returns false, and leaves the
  /// state spoilt, if that overfills a slot or closes a cycle.
  bool link(vertex a, vertex b) {
    const vertex first = mate(a);
    const vertex last = b == outside ? outside : mate(b);
    if (first == full || last == full || (first == b && b != outside)) return false;
    set(a, full);
    if (b != outside) set(b, full);
    if (first != outside) set(first, last);
    if (last != outside) set(last, first);
    return true;
  }

  /// Adds the paths of `other`, given that no slot gets more than two edges. Returns false if they
  /// close a cycle.
  bool join(bag_state other, vertex slot_count) {
    for (vertex slot = 0; slot < slot_count; ++slot) {
      const vertex end = other.mate(slot);
      if (end == full) {
        set(slot, full);
      } else if (end > slot && !link(slot, end)) {
        return false;
      }
    }
    return true;
  }

  /// Lets slot 0 leave the bag, and moves the others down by one.
  void drop_first(vertex slot_count) {
    if (degree(0) == 1) link(0, outside);
    bag_state rest;
    for (vertex slot = 1; slot < slot_count; ++slot)
      rest.set(slot - 1, mate(slot) < outside ? mate(slot) - 1 : mate(slot));
    *this = rest;
  }

 private:
  static constexpr unsigned width = 4;
  static constexpr std::uint64_t no_edges = 0xDCBA9876543210;

  void set(vertex slot, vertex to) { code_ ^= std::uint64_t{mate(slot) ^ to} << (width * slot); }

  std::uint64_t code_ = no_edges;
};

/// The best linear forest that is known for one state.
struct partial_forest {
  bag_state state{};
  std::uint32_t ends = 0;    ///< The ends of its paths at the vertices that left the bag.
  std::uint32_t trace = 0;   ///< This leads to its edges.
  std::uint32_t origin = 0;  ///< Until it is traced, this tells what was added to `trace`.
};

/// Keeps the forest with the fewest ends for each state, in a hash table with linear probing.
class forest_table {
 public:
  [[nodiscard]] std::size_t size() const { return forests_.size(); }
  std::vector<partial_forest> take() && { return std::move(forests_); }

  void offer(const partial_forest& forest) {
    if (2 * forests_.size() >= cells_.size()) {
      cells_.assign(std::max(first_size, 4 * cells_.size()), no_vertex);
      for (const vertex i : indices(forests_.size())) cell_of(forests_[i].state) = i;
    }
    vertex& cell = cell_of(forest.state);
    if (cell == no_vertex) {
      cell = static_cast<vertex>(forests_.size());
      forests_.push_back(forest);
    } else if (forest.ends < forests_[cell].ends) {
      forests_[cell] = forest;
    }
  }

 private:
  static constexpr std::size_t first_size = 32;

  vertex& cell_of(bag_state state) {
    std::size_t cell = scramble(state.code()) & (cells_.size() - 1);
    while (cells_[cell] != no_vertex && forests_[cells_[cell]].state.code() != state.code())
      cell = (cell + 1) & (cells_.size() - 1);
    return cells_[cell];
  }

  std::vector<partial_forest> forests_;
  std::vector<vertex> cells_;
};

}  // namespace graphopt::detail::cover

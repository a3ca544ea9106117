#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/machine.hpp>
#include <graphopt/matching/detail/blossom/blossom_nest.hpp>

namespace graphopt::detail::match {

/// Trees are numbered from 1, and a number is never used again.
using tree_id = std::uint32_t;
inline constexpr tree_id no_tree = 0;

/// The alternating trees over the outermost blossoms of a nest.
template <class Dual>
class alternating_forest {
 public:
  using parity = typename blossom_nest<Dual>::parity;

  explicit alternating_forest(const primal_dual<Dual>& start) : nest(start) {
    resize_large(places_, start.mate.size());
  }

  blossom_nest<Dual> nest;

  /// The vertex must be in a tree.
  [[nodiscard]] tree_id tree_of(vertex v) const { return places_[nest.leader(v)].tree; }
  /// Returns the edge by which an odd blossom hangs from its parent.
  [[nodiscard]] vertex_link upward(vertex outer) const { return places_[outer].upward; }
  [[nodiscard]] bool is_alive(tree_id tree) const { return is_alive_[tree] != 0; }
  [[nodiscard]] tree_id next_tree() const { return static_cast<tree_id>(is_alive_.size()); }

  /// No tree may grow into a blossom that is resting.
  [[nodiscard]] bool is_resting(vertex v) const { return places_[nest.leader(v)].is_resting; }
  void set_resting(vertex outer, bool is_resting) { places_[outer].is_resting = is_resting; }

  /// Hints that `v` may soon enter a tree.
  void prefetch_place(vertex v) const {
    nest.prefetch_outer(v);
    prefetch(&places_[v]);
  }

  /// Returns a new tree, which is still empty.
  tree_id plant() {
    is_alive_.push_back(1);
    outers_.emplace_back();
    if (!spare_lists_.empty()) {
      outers_.back() = std::move(spare_lists_.back());
      spare_lists_.pop_back();
    }
    return next_tree() - 1;
  }

  void enter(vertex outer, parity side, tree_id tree, vertex_link upward = {}) {
    nest.set_parity(outer, side);
    places_[outer] = {tree, upward};
    outers_[tree].push_back(outer);
  }

  /// Ends a tree, and calls `release(outer)` on each of its blossoms.
  template <class Release>
  void take_down(tree_id tree, Release release) {
    is_alive_[tree] = 0;
    for (const vertex outer : outers_[tree]) {
      if (nest.leader(outer) != outer || nest.parity_of(outer) == parity::outside ||
          places_[outer].tree != tree)
        continue;
      nest.set_parity(outer, parity::outside);
      release(outer);
    }
    spare_lists_.emplace_back(std::move(outers_[tree])).clear();
  }

  /// Flips the tree path from the even blossom of `link.from` to its root.
  void flip_to_root(vertex_link link) {
    vertex odd_base = nest.matched(nest.leader(link.from)).to;
    nest.rebase(link);
    while (odd_base != no_vertex) {
      const vertex_link above = upward(nest.leader(odd_base));
      odd_base = nest.matched(nest.leader(above.to)).to;
      nest.match(above);
    }
  }

  /// Lists the odd cycle that an edge between two even blossoms of one tree closes, from its base.
  void trace_cycle(vertex_link link, std::vector<vertex_link>& cycle) {
    const vertex base = common_ancestor(nest.leader(link.from), nest.leader(link.to));
    const auto climb = [&](vertex start) {
      for (vertex outer = nest.leader(start); outer != base; outer = even_parent(outer)) {
        cycle.push_back(nest.matched(outer));
        cycle.push_back(upward(nest.leader(nest.matched(outer).to)));
      }
    };
    cycle.clear();
    climb(link.from);
    reverse_walk(cycle);
    cycle.push_back(link);
    climb(link.to);
  }

 private:
  /// The position of an outermost blossom in the trees.
  struct place {
    tree_id tree = no_tree;
    vertex_link upward{};
    bool is_marked = false;
    bool is_resting = false;
  };

  [[nodiscard]] vertex even_parent(vertex outer) const {
    const vertex odd_base = nest.matched(outer).to;
    return odd_base == no_vertex ? no_vertex : nest.leader(upward(nest.leader(odd_base)).to);
  }

  /// Climbs from both blossoms in turn, so that the cost is that of the cycle and not of the tree's
  /// depth.
  vertex common_ancestor(vertex a, vertex b) {
    while (a == no_vertex || !places_[a].is_marked) {
      if (a != no_vertex) {
        places_[a].is_marked = true;
        marked_.push_back(a);
        a = even_parent(a);
      }
      std::swap(a, b);
    }
    for (const vertex outer : marked_) places_[outer].is_marked = false;
    marked_.clear();
    return a;
  }

  std::vector<place> places_;  ///< It is indexed by leader.
  std::vector<std::uint8_t> is_alive_{0};
  /// For each tree, the blossoms that entered it. Some may have left it.
  std::vector<std::vector<vertex>> outers_{{}};
  std::vector<std::vector<vertex>> spare_lists_;  ///< Dead trees leave their memory here.
  std::vector<vertex> marked_;
};

}  // namespace graphopt::detail::match

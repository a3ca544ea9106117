#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/mates.hpp>
#include <graphopt/matching/detail/primal_dual.hpp>

namespace graphopt::detail::match {

/// Edmonds' search for a largest matching, with the labels of Gabow (1976), which need no nest of
/// blossoms. In each phase a tree grows breadth first from every free vertex. Two trees that touch
/// augment, and then stand still until the phase ends.
class edmonds_search {
 public:
  edmonds_search(const adjacency& graph, const mates& start) : graph_(&graph) {
    reserve_large(nodes_, start.size());
    resize_large(labels_, start.size());
    for (const vertex v : graph.vertices()) {
      nodes_.push_back({.mate = start[v], .base = v});
      if (start[v] == no_vertex && graph.degree(v) > 0) roots_.push_back(v);
    }
  }

  /// Returns false if the pacer is spent first.
  bool maximise(pacer& pace) {
    while (grow_forest(pace)) {
      if (std::erase_if(roots_, [&](vertex v) { return nodes_[v].mate != no_vertex; }) == 0)
        return true;
      for (const auto* reached : {&evens_, &odds_}) {
        for (const vertex v : *reached) nodes_[v] = {.mate = nodes_[v].mate, .base = v};
      }
    }
    return false;
  }

  /// Returns the matching. If it is a largest, the duals are optimal for edges of weight 2: they
  /// are the decomposition of Gallai and Edmonds.
  [[nodiscard]] primal_dual<std::int64_t> finish() && {
    primal_dual<std::int64_t> state{mates(nodes_.size()), std::vector<std::int64_t>(nodes_.size())};
    state.innermost.assign(nodes_.size(), no_blossom);
    for (const vertex v : graph_->vertices()) {
      const node& own = nodes_[v];
      state.mate[v] = own.mate;
      if (own.parity == parity::odd) state.duals[v] = 2;
      if (own.parity == parity::outside && own.mate != no_vertex) state.duals[v] = 1;
      if (own.base == v) continue;
      std::uint32_t& blossom = state.innermost[base_of(v)];
      if (blossom == no_blossom) {
        blossom = static_cast<std::uint32_t>(state.blossoms.size());
        state.blossoms.push_back({no_blossom, 2});
      }
      state.innermost[v] = blossom;
    }
    return state;
  }

 private:
  enum class parity : std::uint8_t { outside, even, odd };

  struct node {
    vertex mate;
    vertex base;  ///< The chain of these leads to the base of its outermost blossom.
    std::uint32_t tree = 0;
    edmonds_search::parity parity = parity::outside;
    bool is_marked = false;
  };

  /// How an even vertex reaches its root. One that began as even goes through its mate to `from`.
  /// One that a blossom made even has the edge that closed it, from `from` to `across`.
  struct label {
    vertex from = no_vertex;
    vertex across = no_vertex;
  };

  bool grow_forest(pacer& pace) {
    evens_.clear();
    odds_.clear();
    is_growing_.assign(roots_.size(), 1);
    growing_ = roots_.size();
    for (const vertex tree : indices(roots_.size())) make_even(roots_[tree], tree, {});
    for (std::size_t next = 0; next < evens_.size() && growing_ > 0; ++next) {
      graph_->look_ahead(std::span(evens_).subspan(next), nodes_);
      const vertex u = evens_[next];
      if (is_growing_[nodes_[u].tree] == 0) continue;
      if (pace.spent(graph_->degree(u))) return false;
      scan(u);
    }
    return true;
  }

  void make_even(vertex v, std::uint32_t tree, label way) {
    nodes_[v].parity = parity::even;
    nodes_[v].tree = tree;
    labels_[v] = way;
    evens_.push_back(v);
  }

  void scan(vertex u) {
    const std::uint32_t tree = nodes_[u].tree;
    for (const vertex v : graph_->neighbours(u)) {
      node& reached = nodes_[v];
      if (reached.parity == parity::outside) {
        reached.parity = parity::odd;
        odds_.push_back(v);
        make_even(reached.mate, tree, {u});
      } else if (reached.parity == parity::even && reached.tree == tree) {
        shrink(u, v);
      } else if (reached.parity == parity::even && is_growing_[reached.tree] != 0) {
        is_growing_[tree] = is_growing_[reached.tree] = 0;
        growing_ -= 2;
        flip_to_root(u, v);
        flip_to_root(v, u);
        return;
      }
    }
  }

  vertex base_of(vertex v) {
    while (nodes_[v].base != v) v = nodes_[v].base = nodes_[nodes_[v].base].base;
    return v;
  }

  vertex base_above(vertex base) {
    return labels_[base].from == no_vertex ? no_vertex : base_of(labels_[base].from);
  }

  /// Climbs from both bases in turn, so that the cost is that of the cycle.
  vertex common_base(vertex a, vertex b) {
    for (; a == no_vertex || !nodes_[a].is_marked; std::swap(a, b)) {
      if (a == no_vertex) continue;
      nodes_[a].is_marked = true;
      marked_.push_back(std::exchange(a, base_above(a)));
    }
    for (; !marked_.empty(); marked_.pop_back()) nodes_[marked_.back()].is_marked = false;
    return a;
  }

  void shrink(vertex u, vertex v) {
    if (base_of(u) == base_of(v)) return;
    const vertex top = common_base(base_of(u), base_of(v));
    for (const vertex end : {u, v}) {
      for (vertex base = base_of(end); base != top; base = base_above(base)) {
        const vertex odd = nodes_[base].mate;
        make_even(odd, nodes_[top].tree, {u, v});
        nodes_[base].base = nodes_[odd].base = top;
      }
    }
  }

  /// Matches the even vertex `first` with `partner`, and flips the path from it to its root. A
  /// stretch within a blossom ends where it meets a vertex that has been flipped already.
  void flip_to_root(vertex first, vertex partner) {
    pending_.emplace_back(first, partner);
    while (!pending_.empty()) {
      const auto [v, taken] = pending_.back();
      pending_.pop_back();
      const vertex former = std::exchange(nodes_[v].mate, taken);
      if (former == no_vertex || nodes_[former].mate != v) continue;
      const auto [from, across] = labels_[v];
      if (across == no_vertex) {
        nodes_[former].mate = from;
        pending_.emplace_back(from, former);
      } else {
        pending_.emplace_back(across, from);
        pending_.emplace_back(from, across);
      }
    }
  }

  const adjacency* graph_;
  std::vector<node> nodes_;
  std::vector<label> labels_;
  std::vector<vertex> roots_;
  std::vector<vertex> evens_;  ///< It is also the queue of the vertices to scan.
  std::vector<vertex> odds_;
  std::vector<std::uint8_t> is_growing_;
  std::size_t growing_ = 0;
  std::vector<vertex> marked_;
  std::vector<vertex_pair> pending_;
};

}  // namespace graphopt::detail::match

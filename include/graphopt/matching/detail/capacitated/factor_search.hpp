#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/capacitated/factor_nest.hpp>
#include <graphopt/matching/detail/timeline.hpp>

namespace graphopt::detail::match {

/// Edmonds' search for b-matchings, on the graph itself: no vertex or edge is copied.
///
/// A tree grows from each vertex that has room and a positive dual, and all trees share one clock.
/// A node enters a tree with the sign that makes its ends of the other kind "pull": their slack
/// falls. A tight edge that is pulled at one end grows the tree, or augments if it reaches spare
/// capacity. One that is pulled at both ends closes a blossom, or augments between two trees.
///
/// Each vertex has an "alarm" on the timeline, due no later than the first edge that a
/// neighbour pulls turns tight. An alarm is checked when it rings, so none is ever withdrawn.
template <class Dual>
class factor_search {
 public:
  /// `duals` must cover the unchosen edges, and leave no slack on the chosen ones.
  factor_search(edge_choice<Dual>& graph, const std::vector<Dual>& duals, pacer& pace)
      : graph_(&graph),
        pace_(&pace),
        nest_(graph, duals),
        places_(duals.size()),
        alarms_(duals.size()) {}

  /// Returns false if time ran out.
  bool run() {
    for (const vertex v : graph_->vertices()) {
      if (!needs_tree(v)) continue;
      // If all roots are even at even times, an edge between two trees turns tight at a whole time.
      events_.push(nest_.dual(v) % 2, static_cast<std::uint32_t>(trees_.size()), tree_starts);
      trees_.push_back({v});
    }
    for (unfinished_ = trees_.size(); unfinished_ > 0 && !pace_->spent();) {
      scan_fresh();
      const auto event = events_.pop();
      nest_.now = event.time;
      if (event.rank == tree_starts) {
        enter({trees_[event.subject].root, no_end}, event.subject);
      } else if (event.rank == dual_vanishes) {
        try_to_free(event.subject);
      } else if (event.rank == blossom_opens) {
        try_to_expand(event.subject);
      } else if (alarms_[event.subject].due == event.time) {
        answer_alarm(event.subject);
      }
    }
    return unfinished_ == 0;
  }

  factor_duals<Dual> finish() && { return std::move(nest_).finish(); }

 private:
  /// Events at one time come in this order. So a vertex with room never ends up inside a blossom,
  /// unless as its base.
  enum rank : std::uint8_t { tree_starts, dual_vanishes, edge_tightens, blossom_opens };

  struct alarm {
    Dual due = never<Dual>;
    edge_end end = no_end;
  };

  /// The position of a node in the trees.
  struct place {
    port upward{};  ///< It hangs from its parent by this end. A root hangs by its spare capacity.
    std::uint32_t tree = 0;
    bool is_marked = false;
  };

  struct tree_record {
    vertex root = no_vertex;
    std::vector<vertex> nodes{};    ///< These entered the tree, but may have left it.
    Dual first_zero = never<Dual>;  ///< At this time the first dual in the tree reaches zero.
  };

  [[nodiscard]] bool needs_tree(vertex v) const {
    return graph_->spare[v] > 0 && nest_.dual(v) > 0;
  }
  [[nodiscard]] const place& place_of(vertex v) const { return places_[nest_.leader(v)]; }
  [[nodiscard]] port across(port at) const { return nest_.port_of(other_end(at.end)); }

  void hang(port upward, std::uint32_t tree) {
    const vertex node = nest_.leader(upward.at);
    nest_.set_sign(node, -nest_.kind(upward));
    places_[node] = {upward, tree};
    trees_[tree].nodes.push_back(node);
  }

  void enter(port upward, std::uint32_t tree) {
    hang(upward, tree);
    const vertex node = nest_.leader(upward.at);
    if (nest_.is_single(node) || nest_.sign(node) > 0) return refresh(node);
    fresh_.push_back(nest_.base(node).at);
    events_.push(nest_.now + nest_.radius(node), node, blossom_opens);
  }

  void refresh(vertex node) {
    nest_.for_each_member(node, [&](vertex v) { fresh_.push_back(v); });
  }

  /// Sets the alarms for the vertices that have begun to pull at more edges, or left a tree.
  void scan_fresh() {
    for (const vertex v : fresh_) {
      watch(v, true);
      if (nest_.sign(v) <= 0) continue;
      Dual& first_zero = trees_[place_of(v).tree].first_zero;
      if (nest_.now + nest_.dual(v) >= first_zero) continue;
      first_zero = nest_.now + nest_.dual(v);
      events_.push(first_zero, v, dual_vanishes);
    }
    fresh_.clear();
  }

  void set_alarm(vertex v, const alarm& next) {
    if (next.due >= alarms_[v].due) return;
    alarms_[v] = next;
    events_.push(next.due, v, edge_tightens);
  }

  /// Sets the alarm of `u` afresh. If `is_fresh`, also those of the vertices that it pulls at.
  void watch(vertex u, bool is_fresh) {
    const vertex node = nest_.leader(u);
    alarm first;
    for (const int direction : {-1, 1}) {
      if (nest_.is_single(node) && nest_.sign(node) == -direction) continue;
      const auto row = direction < 0 ? graph_->chosen(u) : graph_->unchosen(u);
      pace_->spent(row.size());
      for (const auto& [weight, v, end] : row) {
        if ((!is_fresh && nest_.sign(v) == 0) || nest_.leader(v) == node) continue;
        const auto here = nest_.share_of({u, end}, direction);
        const auto there = nest_.share_of({v, other_end(end)}, direction);
        const Dual slack = here.slack + there.slack - direction * weight;
        GRAPHOPT_INVARIANT(slack >= 0);
        if (here.pull + there.pull <= 0) continue;
        const Dual due = nest_.now + (here.pull == there.pull ? slack / 2 : slack);
        if (there.pull == 0) {
          set_alarm(v, {due, other_end(end)});
        } else if (due < first.due) {
          first = {due, end};
        }
      }
    }
    alarms_[u] = {};
    set_alarm(u, first);
  }

  /// Acts on the edge that the alarm of `v` was set for, or watches anew if it is not tight.
  void answer_alarm(vertex v) {
    const port to{v, std::exchange(alarms_[v], {}).end};
    const port from = across(to);
    const int direction = graph_->is_chosen(to.end) ? -1 : 1;
    const auto here = nest_.share_of(to, direction);
    const auto there = nest_.share_of(from, direction);
    const vertex node = nest_.leader(v);
    if (here.pull < 0 || there.pull <= 0 || nest_.leader(from.at) == node ||
        here.slack + there.slack != direction * graph_->arc_of(to.end).weight) {
      watch(v, false);
    } else if (here.pull > 0 && place_of(v).tree == place_of(from.at).tree) {
      close_cycle(from, to);
    } else if (here.pull > 0 || (nest_.is_single(node) ? direction > 0 && graph_->spare[v] > 0
                                                       : nest_.base(node).end == no_end)) {
      augment(from, to);
    } else {
      enter(to, place_of(from.at).tree);
    }
  }

  /// Flips the trail that leaves the tree at `exit`, from there up to the root.
  void flip_to_root(port exit) {
    for (;;) {
      const port upward = place_of(exit.at).upward;
      nest_.rebase(nest_.sign(exit.at) > 0 ? exit : upward);
      if (upward.end == no_end) break;
      graph_->flip(upward.end);
      exit = across(upward);
    }
    --graph_->spare[trees_[place_of(exit.at).tree].root];
  }

  void augment(port from, port to) {
    const std::uint32_t tree = place_of(from.at).tree;
    graph_->flip(from.end);
    flip_to_root(from);
    if (const vertex node = nest_.leader(to.at); nest_.sign(node) == 0) {
      --graph_->spare[nest_.is_single(node) ? node : nest_.base(node).at];
      nest_.rebase(to);
      release(node);
    } else {
      flip_to_root(to);
      if (place_of(to.at).tree != tree) take_down(place_of(to.at).tree);
    }
    take_down(tree);
  }

  /// A vertex whose dual is zero need not be full, so it takes over a spare unit from the root.
  void try_to_free(vertex v) {
    if (nest_.sign(v) <= 0 || nest_.dual(v) != 0) return;
    flip_to_root({v, no_end});
    ++graph_->spare[v];
    take_down(place_of(v).tree);
  }

  void take_down(std::uint32_t tree) {
    const vertex root = trees_[tree].root;
    for (const vertex node : std::exchange(trees_[tree], {root}).nodes) {
      if (nest_.leader(node) == node && nest_.sign(node) != 0 && places_[node].tree == tree)
        release(node);
    }
    if (needs_tree(root)) {
      events_.push(nest_.now, tree, tree_starts);
    } else {
      --unfinished_;
    }
  }

  /// Takes a node out of its tree. Blossoms without a radius are expanded, since they would only
  /// slow down the next tree that meets them.
  void release(vertex outermost) {
    nest_.set_sign(outermost, 0);
    for (pending_.assign(1, outermost); !pending_.empty();) {
      const vertex node = pending_.back();
      pending_.pop_back();
      if (nest_.is_single(node) || nest_.radius(node) > 0) {
        refresh(node);
        continue;
      }
      for (const edge_end end : nest_.expand(node))
        pending_.push_back(nest_.leader(graph_->vertex_at(end)));
    }
  }

  [[nodiscard]] vertex parent(vertex node) const {
    const port upward = places_[node].upward;
    return upward.end == no_end ? no_vertex : nest_.leader(across(upward).at);
  }

  /// Climbs from both nodes in turn, so that the cost is that of the cycle.
  vertex common_ancestor(vertex a, vertex b) {
    for (pending_.clear(); a == no_vertex || !places_[a].is_marked; std::swap(a, b)) {
      if (a == no_vertex) continue;
      places_[a].is_marked = true;
      pending_.push_back(std::exchange(a, parent(a)));
    }
    for (const vertex node : pending_) places_[node].is_marked = false;
    return a;
  }

  void close_cycle(port from, port to) {
    const vertex base = common_ancestor(nest_.leader(from.at), nest_.leader(to.at));
    const place top = places_[base];
    // A root with room for two more edges takes both ends of the cycle.
    if (top.upward.end == no_end && graph_->spare[top.upward.at] > 1) return augment(from, to);
    std::vector<edge_end> cycle;
    const auto climb = [&](port start) {
      for (vertex node = nest_.leader(start.at); node != base; node = parent(node))
        cycle.push_back(places_[node].upward.end);
    };
    climb(from);
    nest_.reverse(cycle);
    cycle.push_back(from.end);
    climb(to);
    fresh_.push_back(to.at);
    shrink(cycle, top);
  }

  /// Makes a blossom of `cycle`, which takes the place `top` of its first node.
  void shrink(const std::vector<edge_end>& cycle, const place& top) {
    for (const edge_end end : cycle) {
      const vertex node = nest_.leader(graph_->vertex_at(end));
      if (nest_.is_single(node) || nest_.sign(node) <= 0) refresh(node);
    }
    nest_.shrink(cycle, top.upward);
    hang(top.upward, top.tree);
  }

  /// Expands a shrinking blossom whose radius has reached zero. Its children on the trail from the
  /// tree's entry to the base stay in the tree. If that trail is the whole cycle, they are a
  /// blossom again, but one whose base is the entry.
  void try_to_expand(vertex node) {
    if (nest_.leader(node) != node || nest_.sign(node) >= 0 || nest_.is_single(node) ||
        nest_.radius(node) != 0)
      return;
    const place top = places_[node];
    nest_.set_sign(node, 0);
    std::vector<edge_end> cycle = nest_.expand(node);
    const std::size_t steps =
        nest_.orient(cycle, nest_.leader(top.upward.at), -nest_.kind(top.upward));
    if (steps == cycle.size()) return shrink(cycle, top);
    enter(top.upward, top.tree);
    for (std::size_t i = 0; i < steps; ++i) enter(nest_.port_of(cycle[i]), top.tree);
    for (std::size_t i = steps + 1; i < cycle.size(); ++i)
      refresh(nest_.leader(graph_->vertex_at(cycle[i])));
  }

  edge_choice<Dual>* graph_;
  pacer* pace_;
  factor_nest<Dual> nest_;
  std::vector<place> places_;  ///< It is indexed by leader.
  std::vector<alarm> alarms_;
  timeline<Dual> events_;
  std::vector<tree_record> trees_;
  std::size_t unfinished_ = 0;  ///< The roots that still have room and a positive dual.
  std::vector<vertex> fresh_;
  std::vector<vertex> pending_;
};

}  // namespace graphopt::detail::match

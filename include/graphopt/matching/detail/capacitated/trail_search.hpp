#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/capacitated/edge_choice.hpp>
#include <graphopt/matching/detail/event_queue.hpp>
#include <graphopt/matching/detail/primal_dual.hpp>

namespace graphopt::detail::match {

/// Fills vertices that have room and a positive dual, one edge at a time, by Dijkstra's search for
/// the cheapest alternating path. A search that meets an odd cycle first leaves its vertex to the
/// blossom search. On a bipartite graph none does, and the result is optimal.
///
/// An even vertex of the tree leads on by its unchosen edges and an odd one by its chosen edges.
/// Time is the amount by which the even duals have fallen and the odd ones risen, and a vertex in
/// the tree stores the dual that it would have had at time 0.
template <class Dual>
class trail_search {
 public:
  /// `duals` must cover the unchosen edges, and leave no slack on the chosen ones.
  trail_search(edge_choice<Dual>& graph, const std::vector<Dual>& duals) : graph_(&graph) {
    reserve_large(nodes_, duals.size());
    for (const Dual& dual : duals) nodes_.push_back({.dual = dual});
  }

  /// Goes on from where it was until it has scanned `work` arcs. Returns whether it is through.
  bool run(pacer& pace, std::uint64_t work) {
    const std::uint64_t enough = pace.work() + work;
    for (; root_ < graph_->vertex_count(); ++root_) {
      while (graph_->spare[root_] > 0 && nodes_[root_].dual > 0) {
        if (pace.spent() || pace.work() > enough) return false;
        if (!search_from(root_, pace)) break;
      }
    }
    return true;
  }

  [[nodiscard]] std::vector<Dual> duals() const {
    std::vector<Dual> values;
    values.reserve(nodes_.size());
    for (const node& each : nodes_) values.push_back(each.dual);
    return values;
  }

 private:
  /// Its value is the amount by which the vertex's dual falls in each unit of time.
  enum parity : std::int8_t { odd = -1, outside = 0, even = 1 };

  struct node {
    Dual dual = 0;
    Dual due = never<Dual>;    ///< At this time its best edge from the tree turns tight.
    edge_end parent = no_end;  ///< The end of that edge that lies in the tree.
    trail_search::parity parity = outside;
    trail_search::parity parity_when_due = outside;
  };

  enum class outcome : std::uint8_t { path, cycle, horizon };

  /// The first event that ends the search. A path ends where the dual of `last` reaches 0, or with
  /// an edge from `last` to a vertex with room.
  struct ending {
    Dual time = never<Dual>;
    trail_search::outcome outcome = outcome::horizon;
    vertex last = no_vertex;
    edge_end exit = no_end;

    /// Whether a path that ends at time `other` would be better.
    [[nodiscard]] bool yields_to(const Dual& other) const {
      return other < time || (outcome == outcome::cycle && other == time);
    }
  };

  /// A search first looks only `horizon_margin` times as far as the recent ones had to, which keeps
  /// most edges of a long row out of the queue.
  static constexpr int horizon_margin = 4;
  /// With each search the horizon draws nearer by one part in `horizon_decay`.
  static constexpr int horizon_decay = 8;

  /// Returns false if the search ended at an odd cycle.
  bool search_from(vertex root, pacer& pace) {
    grow_tree(root, horizon_, pace);
    if (ending_.outcome == outcome::horizon) grow_tree(root, never<Dual>, pace);
    const Dual needed =
        std::min<Dual>(ending_.time, never<Dual> / (2 * horizon_margin)) * horizon_margin + 1;
    horizon_ = std::max<Dual>(needed, horizon_ - horizon_ / horizon_decay - 1);
    return ending_.outcome == outcome::path;
  }

  void grow_tree(vertex root, const Dual& horizon, pacer& pace) {
    ending_ = {horizon};
    reached_.assign(1, root);
    scan(root, even, 0, pace);
    const auto visit = [&](vertex v, const Dual& now) {
      if (nodes_[v].parity == outside) scan(v, nodes_[v].parity_when_due, now, pace);
    };
    for (Dual now = 0; now < ending_.time;) {
      for (std::size_t i = 0; i < due_now_.size() && now < ending_.time; ++i)
        visit(due_now_[i], now);
      due_now_.clear();
      if (queue_.empty()) break;
      now = queue_.top().time;
      due_now_.push_back(queue_.pop().subject);
    }
    due_now_.clear();
    queue_.clear();
    if (ending_.outcome == outcome::path) augment(root);
    for (const vertex v : reached_) nodes_[v] = {nodes_[v].dual - nodes_[v].parity * ending_.time};
  }

  /// Adds `u` to the tree, and works out when each edge that leads on from it turns tight.
  void scan(vertex u, parity side, Dual now, pacer& pace) {
    nodes_[u].parity = side;
    nodes_[u].dual += side * now;
    const Dual dual = nodes_[u].dual;
    if (side == even && ending_.yields_to(dual)) ending_ = {dual, outcome::path, u};
    const auto row = side == even ? graph_->unchosen(u) : graph_->chosen(u);
    const parity opposite = side == even ? odd : even;
    pace.spent(row.size());
    for (const auto& arc : row) {
      node& next = nodes_[arc.head];
      const Dual slack = side * (dual + next.dual - arc.weight);
      const Dual time = next.parity == side ? slack / 2 : slack;
      if (!ending_.yields_to(time) || next.parity == opposite) continue;
      GRAPHOPT_INVARIANT(time >= now);
      if (next.parity == side) {
        ending_ = {time, outcome::cycle};
      } else if (side == even && graph_->spare[arc.head] > 0) {
        ending_ = {time, outcome::path, u, arc.end};
        if (time == now) return;
      } else if (time < next.due) {
        if (next.due == never<Dual>) reached_.push_back(arc.head);
        next = {next.dual, time, arc.end, outside, opposite};
        if (time == now) {
          due_now_.push_back(arc.head);
        } else {
          queue_.push(time, arc.head);
        }
      }
    }
  }

  void augment(vertex root) {
    --graph_->spare[root];
    if (ending_.exit == no_end) {
      ++graph_->spare[ending_.last];
    } else {
      --graph_->spare[graph_->vertex_at(other_end(ending_.exit))];
      graph_->flip(ending_.exit);
    }
    for (vertex v = ending_.last; v != root; v = graph_->vertex_at(nodes_[v].parent))
      graph_->flip(nodes_[v].parent);
  }

  edge_choice<Dual>* graph_;
  vertex root_ = 0;
  std::vector<node> nodes_;
  event_queue<Dual> queue_;
  std::vector<vertex> due_now_;  ///< Vertices behind tight edges bypass the queue.
  Dual horizon_ = 1;
  ending ending_;
  std::vector<vertex> reached_;
};

}  // namespace graphopt::detail::match

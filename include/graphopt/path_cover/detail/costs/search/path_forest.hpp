#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/scramble.hpp>
#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// An arc as seen from one of its ends.
struct link {
  vertex to = no_vertex;
  double cost = 0;
  double reverse_cost = 0;  ///< That of the arc in the other direction, or `barred`.
};

/// Paths that can be cut, joined and turned round in O(log n), and every such change undone. Each
/// path is a treap in the order of its vertices, whose subtrees are turned lazily.
class path_forest {
 public:
  /// Where a vertex stands. Each array is indexed by a direction.
  struct place {
    vertex root;  ///< It names the path, until that changes.
    std::array<vertex, 2> mate;
    std::array<vertex, 2> beyond;     ///< The number of vertices that follow in that direction.
    std::array<double, 2> link_cost;  ///< The cost of the arc to or from that mate.
    /// What it would add to turn round the stretch from here to that end of the path, which becomes
    /// an end of the other kind.
    std::array<double, 2> turning_cost;
  };

  /// `terminal` holds what it costs to end and to start a path at each vertex. At first each vertex
  /// is a path.
  explicit path_forest(const std::array<std::vector<double>, 2>& terminal)
      : terminal_(&terminal), nodes_(terminal[forward].size()), path_count_(nodes_.size()) {}

  [[nodiscard]] std::size_t path_count() const { return path_count_; }
  /// The nodes that all calls so far have visited.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  [[nodiscard]] place locate(vertex v) {
    const node& own = nodes_[v];
    std::array<vertex, 2> beyond{size_of(own.child[0]), size_of(own.child[1])};
    std::array<double, 2> skew{skew_of(own.child[0]), skew_of(own.child[1])};
    // The sums stay in the frame of `v`, and `turned` relates that to the frame of the ancestor.
    direction turned = own.is_turned;
    vertex at = v;
    for (; nodes_[at].parent != no_vertex; ++steps_) {
      const node& above = nodes_[nodes_[at].parent];
      const direction side = above.child[0] == at ? 1 : 0;
      const double more = above.own_skew + skew_of(above.child[side]);
      beyond[side ^ turned] += above.size - nodes_[at].size;
      skew[side ^ turned] += turned != 0 ? -more : more;
      at = nodes_[at].parent;
      turned ^= above.is_turned;
    }
    const link& next = own.links[forward ^ turned];
    const link& previous = own.links[backward ^ turned];
    const double sign = turned != 0 ? -1 : 1;
    return {at,
            {next.to, previous.to},
            {beyond[forward ^ turned], beyond[backward ^ turned]},
            {next.cost, previous.reverse_cost},
            {sign * skew[forward ^ turned] - next.cost,
             sign * skew[backward ^ turned] + previous.cost}};
  }

  /// Returns the end of the path of `v` in the direction `way`.
  [[nodiscard]] vertex end_of(vertex v, direction way) {
    for (vertex at = root_of(v); at != no_vertex; at = nodes_[v].child[way], ++steps_) {
      v = at;
      way ^= nodes_[v].is_turned;
    }
    return v;
  }

  /// Whether `v` starts or ends a path.
  [[nodiscard]] bool is_end(vertex v) const {
    return nodes_[v].links[0].to == no_vertex || nodes_[v].links[1].to == no_vertex;
  }

  /// Joins `u`, which ends a path in the direction `way`, to the opposite end of another path. The
  /// link's cost is that of the arc which the path then uses.
  void join(vertex u, link arc, direction way) {
    if (way == backward) std::swap(u, arc.to);
    attach(u, arc);
    log_.push_back({change::joined, u, arc});
  }

  /// Parts `v` from its mate in the direction `way`.
  void cut(vertex v, direction way) {
    push_down_to(v);
    if (way == backward) v = nodes_[v].links[backward].to;
    log_.push_back({change::was_cut, v, detach(v)});
  }

  /// Turns the path of `v` round.
  void turn(vertex v) {
    nodes_[root_of(v)].is_turned ^= 1U;
    log_.push_back({change::turned, v, {}});
  }

  /// Makes each vertex a path again, which cannot be undone.
  void clear() {
    std::fill(nodes_.begin(), nodes_.end(), node());
    log_.clear();
    path_count_ = nodes_.size();
  }

  /// The changes so far, for `undo_to`.
  [[nodiscard]] std::size_t mark() const { return log_.size(); }
  void keep_changes() { log_.clear(); }

  void undo_to(std::size_t mark) {
    for (; log_.size() > mark; log_.pop_back()) {
      const auto& [kind, at, arc] = log_.back();
      if (kind == change::joined) detach(at);
      if (kind == change::was_cut) attach(at, arc);
      if (kind == change::turned) nodes_[root_of(at)].is_turned ^= 1U;
    }
  }

  /// Calls `visit` on the ends of the arcs that were added or removed since `mark`.
  template <class Visit>
  void for_each_changed(std::size_t mark, Visit visit) const {
    for (std::size_t i = mark; i < log_.size(); ++i) {
      if (log_[i].kind == change::turned) continue;
      visit(log_[i].at);
      visit(log_[i].arc.to);
    }
  }

  [[nodiscard]] path_list paths() {
    path_list all;
    for (const vertex first : indices(nodes_.size())) {
      if (!is_end(first) || locate(first).mate[backward] != no_vertex) continue;
      path& members = all.emplace_back();
      // Of a vertex's two mates, the next is the one that did not come before.
      for (vertex v = first, before = no_vertex; v != no_vertex;) {
        members.push_back(v);
        before = std::exchange(v, nodes_[v].links[0].to ^ nodes_[v].links[1].to ^ before);
      }
    }
    return all;
  }

 private:
  /// All members but `is_turned` are in the node's own frame. The skew of some vertices is what it
  /// would add to the cost if their path ran the other way.
  struct node {
    std::array<vertex, 2> child{no_vertex, no_vertex};
    vertex parent = no_vertex;
    vertex size = 1;
    double skew = 0;
    double own_skew = 0;
    direction is_turned = 0;    ///< Whether its frame is the reverse of its parent's.
    std::array<link, 2> links;  ///< Each cost is that of going from here to the mate.
  };

  struct change {
    enum : std::uint8_t { joined, was_cut, turned } kind;
    vertex at;
    link arc;
  };

  [[nodiscard]] vertex size_of(vertex v) const { return v == no_vertex ? 0 : nodes_[v].size; }
  [[nodiscard]] double skew_of(vertex v) const {
    if (v == no_vertex) return 0;
    return nodes_[v].is_turned != 0 ? -nodes_[v].skew : nodes_[v].skew;
  }

  vertex root_of(vertex v) {
    for (; nodes_[v].parent != no_vertex; ++steps_) v = nodes_[v].parent;
    return v;
  }

  void update(vertex v) {
    node& own = nodes_[v];
    own.size = 1 + size_of(own.child[0]) + size_of(own.child[1]);
    own.skew = own.own_skew + skew_of(own.child[0]) + skew_of(own.child[1]);
    ++steps_;
  }

  /// Gives `v` and its ancestors the frame of the path. The recursion is as deep as the treap.
  void push_down_to(vertex v) {
    node& own = nodes_[v];
    if (own.parent != no_vertex) push_down_to(own.parent);
    ++steps_;
    if (std::exchange(own.is_turned, 0) == 0) return;
    std::swap(own.child[0], own.child[1]);
    std::swap(own.links[0], own.links[1]);
    own.skew = -own.skew;
    own.own_skew = -own.own_skew;
    for (const vertex child : own.child) {
      if (child != no_vertex) nodes_[child].is_turned ^= 1U;
    }
  }

  void set_link(vertex v, direction way, link arc) {
    node& own = nodes_[v];
    own.links[way] = arc;
    const double end_less_start = (*terminal_)[forward][v] - (*terminal_)[backward][v];
    const auto towards = [&](direction side) {
      return own.links[side].to == no_vertex ? end_less_start : own.links[side].cost;
    };
    own.own_skew = towards(backward) - towards(forward);
  }

  /// Returns the root.
  vertex update_up_from(vertex v) {
    for (update(v); nodes_[v].parent != no_vertex; update(v)) v = nodes_[v].parent;
    return v;
  }

  void set_child(vertex v, direction side, vertex child) {
    nodes_[v].child[side] = child;
    if (child != no_vertex) nodes_[child].parent = v;
    update(v);
  }

  /// Merges two treaps, whose facing spines have the frame of the path.
  vertex merge(vertex earlier, vertex later) {
    if (earlier == no_vertex || later == no_vertex) return earlier == no_vertex ? later : earlier;
    if (scramble(earlier + 1) > scramble(later + 1)) {
      set_child(earlier, forward, merge(nodes_[earlier].child[forward], later));
      return earlier;
    }
    set_child(later, backward, merge(earlier, nodes_[later].child[backward]));
    return later;
  }

  void attach(vertex u, link arc) {
    push_down_to(u);
    push_down_to(arc.to);
    GRAPHOPT_INVARIANT(nodes_[u].links[forward].to == no_vertex &&
                       nodes_[arc.to].links[backward].to == no_vertex &&
                       root_of(u) != root_of(arc.to));
    set_link(u, forward, arc);
    set_link(arc.to, backward, {u, arc.reverse_cost, arc.cost});
    const vertex earlier = update_up_from(u);
    nodes_[merge(earlier, update_up_from(arc.to))].parent = no_vertex;
    --path_count_;
  }

  /// Removes the arc that leaves `v`, and returns it.
  link detach(vertex v) {
    push_down_to(v);
    const link arc = nodes_[v].links[forward];
    push_down_to(arc.to);
    set_link(v, forward, {});
    set_link(arc.to, backward, {});
    // These are the roots of the later part and of the earlier, as the split climbs.
    std::array<vertex, 2> parts{nodes_[v].child[forward], v};
    set_child(v, forward, no_vertex);
    for (vertex at = v, above = nodes_[v].parent; above != no_vertex;) {
      const direction side = nodes_[above].child[forward] == at ? forward : backward;
      set_child(above, side, std::exchange(parts[opposite(side)], above));
      at = std::exchange(above, nodes_[above].parent);
    }
    for (const vertex root : parts) nodes_[root].parent = no_vertex;
    update_up_from(arc.to);
    ++path_count_;
    return arc;
  }

  const std::array<std::vector<double>, 2>* terminal_;
  std::vector<node> nodes_;
  std::vector<change> log_;
  std::size_t path_count_;
  std::uint64_t steps_ = 0;
};

}  // namespace graphopt::detail::cover

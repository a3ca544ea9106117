#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/machine.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

/// Covers a DAG with the fewest paths that may share vertices: a minimum flow that passes each
/// vertex at least once.
///
/// It starts from a path for each vertex and joins as many as it can, which is a maximum flow. A
/// vertex has two nodes. A loose end of a path waits at its exit, and follows arcs and passes
/// through other vertices until it reaches an entry at which a path still starts. It may also take
/// back a step of another path, which then has the loose end. The method is push-relabel, and a
/// node's label is at most its distance from a start. The vertices must be in topological order.
class chain_flow {
 public:
  explicit chain_flow(const adjacency& dag)
      : dag_(&dag), entering_starts_(std::size_t{dag.vertex_count()} + 2) {
    resize_large(entering_, dag.arc_count());
    resize_large(flow_, dag.arc_count());
    resize_large(states_, dag.vertex_count());
    for (const arc_index arc : indices(dag.arc_count())) ++entering_starts_[dag.head(arc) + 2];
    std::partial_sum(entering_starts_.begin(), entering_starts_.end(), entering_starts_.begin());
    for (const vertex u : dag.vertices()) {
      for (const arc_index arc : dag.arcs(u))
        entering_[entering_starts_[dag.head(arc) + 1]++] = {u, arc};
    }
  }

  /// If the pacer is spent first, the flow is still a cover.
  void minimise(pacer& pace) {
    join_neighbours();
    for (bool joins_pay = true; relabel_all() && !pace.is_spent_now();) {
      const std::size_t active = active_.size();
      discharge_in_turns(pace);
      if (joins_pay && active * vertices_per_active_node <= states_.size())
        joins_pay = join_descendants() > 0;
    }
  }

  /// Returns the vertices whose entry can reach a start, though their exit cannot. No path holds
  /// two of them, and once the flow is least there is one for each path.
  [[nodiscard]] std::vector<vertex> antichain() const {
    std::vector<vertex> members;
    for (const vertex v : dag_->vertices()) {
      if (states_[v].entry.label != hopeless && states_[v].exit.label == hopeless)
        members.push_back(v);
    }
    return members;
  }

  /// Splits the flow into paths, which uses it up. A path loses what earlier ones cover at its
  /// ends.
  path_list take_paths() {
    std::vector<arc_index> next_arc;
    for (const vertex v : dag_->vertices()) next_arc.push_back(dag_->first_arc(v));
    std::vector<bool> is_covered(states_.size());
    const auto is_new = [&](vertex v) { return !is_covered[v]; };
    path_list paths;
    path walk;
    for (const vertex start : dag_->vertices()) {
      if (!states_[start].starts_path) continue;
      walk = {start};
      for (vertex v = start;; walk.push_back(v)) {
        arc_index& arc = next_arc[v];
        const arc_index end = dag_->first_arc(v) + dag_->degree(v);
        while (arc < end && flow_[arc] == 0) ++arc;
        if (arc == end) break;
        --flow_[arc];
        v = dag_->head(arc);
      }
      const auto first = std::find_if(walk.begin(), walk.end(), is_new);
      if (first == walk.end()) continue;
      paths.emplace_back(first, std::find_if(walk.rbegin(), walk.rend(), is_new).base());
      for (const vertex v : paths.back()) is_covered[v] = true;
    }
    return paths;
  }

 private:
  /// The entry of v is node 2v, and its exit is 2v + 1.
  using node = std::size_t;
  static constexpr vertex hopeless = no_vertex - 1;
  /// One pass of joins may lengthen the paths by `max_passes_per_vertex` times the number of
  /// vertices.
  static constexpr std::size_t max_passes_per_vertex = 4;
  /// Such a pass pays only once push-relabel has done the short joins, and so has at most one
  /// active node for every `vertices_per_active_node` vertices.
  static constexpr std::size_t vertices_per_active_node = 200;
  /// Memory is fetched `lookahead` nodes ahead.
  static constexpr std::size_t lookahead = 6;

  struct node_state {
    vertex label = 0;
    vertex loose_ends = 0;
  };

  struct vertex_state {
    node_state entry{};
    node_state exit{.loose_ends = 1};
    vertex passes = 0;  ///< The number of paths that go through it, beside its own.
    bool starts_path = true;
  };

  struct entering_arc {
    vertex tail = 0;
    arc_index arc = 0;
  };

  [[nodiscard]] std::span<const entering_arc> entering(vertex v) const {
    return {entering_.data() + entering_starts_[v], entering_starts_[v + 1] - entering_starts_[v]};
  }

  /// Lets each vertex go on from the loose end before it that has the fewest other ways to go.
  void join_neighbours() {
    std::vector<vertex> ways;
    for (const vertex v : dag_->vertices()) ways.push_back(dag_->degree(v));
    for (const vertex v : dag_->vertices()) {
      const entering_arc* best = nullptr;
      for (const entering_arc& each : entering(v)) {
        if (ways[each.tail] == 0) continue;
        --ways[each.tail];
        if (best == nullptr || ways[each.tail] < ways[best->tail]) best = &each;
      }
      if (best == nullptr) continue;
      ways[best->tail] = states_[best->tail].exit.loose_ends = 0;
      flow_[best->arc] = 1;
      states_[v].starts_path = false;
    }
  }

  /// Lets each start go on from a loose end at any ancestor, found by a depth-first search back.
  /// That spares push-relabel the long ways through a narrow graph. A vertex that leads to no loose
  /// end never will, so this takes one pass and the length of the joins. Returns their number.
  std::size_t join_descendants() {
    std::vector<arc_index> untried(entering_starts_.begin() + 1, entering_starts_.end());
    std::vector<vertex> stack;
    std::size_t joins = 0;
    std::size_t length = 0;
    for (vertex v = 0; v < states_.size() && length < max_passes_per_vertex * states_.size(); ++v) {
      if (states_[v].starts_path) stack = {v};
      while (!stack.empty()) {
        const vertex u = stack.back();
        if (untried[u] == entering_starts_[u]) {
          stack.pop_back();
          if (!stack.empty()) --untried[stack.back()];
        } else if (const vertex tail = entering_[untried[u] - 1].tail;
                   states_[tail].exit.loose_ends == 0) {
          stack.push_back(tail);
        } else {
          --states_[tail].exit.loose_ends;
          states_[v].starts_path = false;
          for (const vertex w : stack) {
            ++flow_[entering_[untried[w] - 1].arc];
            states_[w].passes += w == v ? 0 : 1;
          }
          ++joins;
          length += std::exchange(stack, {}).size();
        }
      }
    }
    return joins;
  }

  void fetch_rows(node each) const {
    prefetch(&states_[each / 2]);
    if (each % 2 == 0) {
      prefetch(entering(static_cast<vertex>(each / 2)).data());
    } else {
      prefetch(dag_->neighbours(static_cast<vertex>(each / 2)).data());
      prefetch(flow_.data() + dag_->first_arc(static_cast<vertex>(each / 2)));
    }
  }

  /// Both loops work through a list of nodes, so they can fetch memory before they need it.
  void fetch_ahead(const std::vector<node>& list, std::size_t next) const {
    if (next + 2 * lookahead >= list.size()) return;
    fetch_rows(list[next + 2 * lookahead]);
    const auto v = static_cast<vertex>(list[next + lookahead] / 2);
    if (list[next + lookahead] % 2 == 0) {
      for (const entering_arc& each : entering(v)) prefetch(&states_[each.tail]);
    } else {
      for (const vertex head : dag_->neighbours(v)) prefetch(&states_[head]);
    }
  }

  /// Gives the active nodes turns, until it has done the work of one pass over the graph.
  void discharge_in_turns(pacer& pace) {
    const std::uint64_t last = pace.work() + dag_->arc_count() + states_.size();
    while (!active_.empty() && pace.work() <= last) {
      queue_.swap(active_);
      active_.clear();
      const std::vector<node>& turn = queue_;
      for (std::size_t next = 0; next < turn.size(); ++next) {
        fetch_ahead(turn, next);
        const auto v = static_cast<vertex>(turn[next] / 2);
        if (pace.spent(turn[next] % 2 == 0 ? discharge_entry(v) : discharge_exit(v))) return;
      }
    }
  }

  void send(node_state& from, node_state& to, node target, vertex count) {
    if (to.loose_ends == 0) active_.push_back(target);
    from.loose_ends -= count;
    to.loose_ends += count;
  }

  /// Sends the loose ends back through `v` if that is nearest to a start, or else along an arc.
  /// Returns its steps.
  std::size_t discharge_exit(vertex v) {
    vertex_state& own = states_[v];
    if (own.exit.loose_ends == 0) return 1;
    vertex least = hopeless;
    arc_index best = 0;
    for (const arc_index arc : dag_->arcs(v)) {
      const vertex label = states_[dag_->head(arc)].entry.label;
      best = label < least ? arc : best;
      least = std::min(least, label);
    }
    if (own.passes > 0 && own.entry.label <= least && own.entry.label != hopeless) {
      const vertex count = std::min(own.passes, own.exit.loose_ends);
      own.passes -= count;
      own.exit.label = own.entry.label + 1;
      send(own.exit, own.entry, node{2} * v, count);
    }
    if (own.exit.loose_ends > 0) {
      own.exit.label = least == hopeless ? hopeless : least + 1;
      if (least != hopeless) {
        flow_[best] += own.exit.loose_ends;
        send(own.exit, states_[dag_->head(best)].entry, node{2} * dag_->head(best),
             own.exit.loose_ends);
      }
    }
    return dag_->degree(v) + 1;
  }

  /// Joins a loose end to the path that starts at `v`, and sends the others back along the arcs
  /// whose tails are nearest to a start, or through `v`. Returns its steps.
  std::size_t discharge_entry(vertex v) {
    vertex_state& own = states_[v];
    if (own.entry.loose_ends > 0 && std::exchange(own.starts_path, false)) --own.entry.loose_ends;
    if (own.entry.loose_ends == 0) return 1;
    vertex least = own.exit.label;
    for (const auto& [tail, arc] : entering(v)) {
      if (flow_[arc] > 0) least = std::min(least, states_[tail].exit.label);
    }
    own.entry.label = least == hopeless ? hopeless : least + 1;
    if (least == hopeless) return entering(v).size();
    for (const auto& [tail, arc] : entering(v)) {
      const vertex count = std::min(flow_[arc], own.entry.loose_ends);
      if (count == 0 || states_[tail].exit.label != least) continue;
      flow_[arc] -= count;
      send(own.entry, states_[tail].exit, node{2} * tail + 1, count);
    }
    if (own.entry.loose_ends > 0 && own.exit.label == least) {
      own.passes += own.entry.loose_ends;
      send(own.entry, own.exit, node{2} * v + 1, own.entry.loose_ends);
    }
    if (own.entry.loose_ends > 0) active_.push_back(node{2} * v);
    return entering(v).size() + 1;
  }

  /// Makes all labels exact by a breadth-first search back from the starts, and lists the nodes
  /// whose loose ends can reach one, farthest first. Returns whether there are any.
  bool relabel_all() {
    queue_.clear();
    active_.clear();
    const auto reach = [&](node_state& state, node each, vertex label) {
      if (state.label != hopeless) return;
      state.label = label;
      queue_.push_back(each);
      if (state.loose_ends > 0) active_.push_back(each);
    };
    for (const vertex v : dag_->vertices()) {
      states_[v].entry.label = states_[v].exit.label = hopeless;
      if (states_[v].starts_path) reach(states_[v].entry, node{2} * v, 0);
    }
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      fetch_ahead(queue_, next);
      const auto v = static_cast<vertex>(queue_[next] / 2);
      vertex_state& own = states_[v];
      if (queue_[next] % 2 == 0) {
        for (const auto& [tail, arc] : entering(v))
          reach(states_[tail].exit, node{2} * tail + 1, own.entry.label + 1);
        if (own.passes > 0) reach(own.exit, node{2} * v + 1, own.entry.label + 1);
      } else {
        reach(own.entry, node{2} * v, own.exit.label + 1);
        for (const arc_index arc : dag_->arcs(v)) {
          if (flow_[arc] > 0)
            reach(states_[dag_->head(arc)].entry, node{2} * dag_->head(arc), own.exit.label + 1);
        }
      }
    }
    std::reverse(active_.begin(), active_.end());
    return !active_.empty();
  }

  const adjacency* dag_;
  std::vector<arc_index> entering_starts_;
  std::vector<entering_arc> entering_;
  std::vector<vertex> flow_;  ///< The number of paths that use each arc.
  std::vector<vertex_state> states_;
  std::vector<node> active_;
  std::vector<node> queue_;
};

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/min_heap.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/weights.hpp>

namespace graphopt::detail::cover {

/// The assignment relaxation of the heaviest path. It finds the most value that one path, called
/// the main path, and any disjoint cycles beside it can hold. No path holds more, which gives the
/// proof a bound. Breaking the cycles often gives a path that holds nearly as much, which the
/// search uses.
///
/// Each vertex, as a tail, is assigned a head to follow it, by shortest augmenting paths. An arc
/// costs nothing. A vertex that is left out is its own successor, at the cost of its value. One
/// extra vertex, which may follow and precede any other, closes the path into a cycle.
template <class Value>
class main_path {
 public:
  /// `next` is any matching of successors, and no value is negative.
  main_path(const adjacency& graph, const std::vector<Value>& values, std::vector<vertex> next)
      : graph_(&graph),
        values_(&values),
        extra_(graph.vertex_count()),
        next_(std::move(next)),
        heads_(extra_ + 1),
        is_banned_(graph.arc_count()) {
    next_.push_back(no_vertex);
    for (const vertex tail : indices(next_.size())) {
      if (next_[tail] != no_vertex) heads_[next_[tail]].tail = tail;
    }
  }

  /// Returns the value held, or nothing if the pacer is spent first. It takes O(m log n) for each
  /// tail without a successor.
  std::optional<Value> solve(pacer& pace) {
    for (const vertex tail : indices(next_.size())) {
      if (next_[tail] == no_vertex && !augment(tail, pace)) return std::nullopt;
    }
    Value held = 0;
    for (const vertex v : graph_->vertices()) held += next_[v] == v ? 0 : (*values_)[v];
    return held;
  }

  /// Call this after `solve`. While there is a cycle, it bans the arc of the shortest one whose
  /// loss costs least, and solves again. It prices at most `max_tries` arcs of a cycle. If the
  /// pacer is spent first, cycles remain.
  void break_cycles(std::size_t max_tries, random_source& random, pacer& pace) {
    for (auto cycle = shortest_cycle(); !cycle.empty() && !pace.spent(2 * next_.size());
         cycle = shortest_cycle()) {
      random.shuffle(cycle);
      cycle.resize(std::min(cycle.size(), max_tries));
      std::pair<Value, vertex> cheapest{unbounded<Value>, cycle.front()};
      for (const vertex tail : cycle) {
        if (cheapest.first > 0)
          cheapest = std::min(cheapest, {cost_of_ban(tail, cheapest.first, pace), tail});
      }
      set_ban(cheapest.second, true);
      heads_[std::exchange(next_[cheapest.second], no_vertex)].tail = no_vertex;
      if (!augment(cheapest.second, pace)) return;
    }
  }

  /// Returns each vertex's successor on the path or on a cycle. Call it after `solve`.
  [[nodiscard]] std::vector<vertex> next() const {
    std::vector<vertex> successor(next_.begin(), next_.end() - 1);
    for (const vertex v : graph_->vertices()) {
      if (successor[v] == v || successor[v] == extra_) successor[v] = no_vertex;
    }
    return successor;
  }

  [[nodiscard]] bool holds(vertex v) const { return next_[v] != v; }

  /// Returns the reduced cost of leaving `v` out. A solution that leaves out several vertices loses
  /// at least the sum of theirs. Call it after `solve`.
  [[nodiscard]] Value least_loss(vertex v) const {
    if (!holds(v)) return 0;
    return std::max<Value>(0, (*values_)[v] + heads_[v].price - heads_[next_[v]].price);
  }

  /// Returns a value that leaving out the held vertex `v` loses at least. If the prices do not show
  /// that to be above `enough`, though it well may be, a search finds out. Call it after `solve`.
  Value loss_without(vertex v, Value enough, pacer& pace) {
    head_record& freed = heads_[next_[v]];
    const Value own = (*values_)[v];
    const Value by_prices = least_loss(v);
    if (by_prices > enough || own <= enough) return by_prices;
    heads_[v].is_settled = true;
    reached_.push_back(v);
    freed.tail = no_vertex;
    const Value horizon = 2 * enough + 1 - own + freed.price;
    const bool is_found = search(heads_[v].tail, horizon, pace) != no_vertex;
    const Value loss = own + (is_found ? freed.distance : horizon) - freed.price;
    freed.tail = v;
    forget_search();
    return pace.spent(0) ? by_prices : std::max<Value>(0, loss);
  }

  /// Returns the shortest cycle beside the main path, or an empty list if there is none.
  [[nodiscard]] std::vector<vertex> shortest_cycle() const {
    std::vector<vertex> shortest;
    for_each_cycle([&](const std::vector<vertex>& cycle) {
      if (shortest.empty() || cycle.size() < shortest.size()) shortest = cycle;
    });
    return shortest;
  }

  /// Returns the cycle of up to `max_size` vertices whose cheapest ban loses most, if that is more
  /// than `least`. Call it after `solve`.
  std::vector<vertex> dearest_cycle(std::size_t max_size, Value least, pacer& pace) {
    std::vector<vertex> dearest;
    for_each_cycle([&](const std::vector<vertex>& cycle) {
      if (cycle.size() > max_size) return;
      Value cheapest = unbounded<Value>;
      for (const vertex tail : cycle) {
        if (cheapest > least) cheapest = std::min(cheapest, cost_of_ban(tail, cheapest, pace));
      }
      if (cheapest <= least) return;
      dearest = cycle;
      least = cheapest;
    });
    return dearest;
  }

 private:
  struct head_record {
    Value price = 0;  ///< This dual value keeps the reduced costs from being negative.
    Value distance = unbounded<Value>;
    vertex tail = no_vertex;
    vertex reached_from = no_vertex;
    bool is_settled = false;
  };

  /// Taking a head from the queue costs about as much as scanning `steps_per_head` arcs.
  static constexpr std::size_t steps_per_head = 20;

  [[nodiscard]] Value cost(vertex tail, vertex head) const {
    return tail == head ? (*values_)[tail] : 0;
  }

  /// Calls `visit` with the vertices of each cycle beside the main path, in order.
  template <class Visit>
  void for_each_cycle(Visit visit) const {
    std::vector<bool> is_seen(next_.size());
    std::vector<vertex> cycle;
    for (const vertex step : indices(next_.size())) {
      const vertex start = extra_ - step;  // The main path comes first, so that it is passed over.
      cycle.clear();
      for (vertex v = start; !is_seen[v]; v = next_[v]) {
        is_seen[v] = true;
        cycle.push_back(v);
      }
      if (start != extra_ && cycle.size() > 1) visit(cycle);
    }
  }

  /// Relaxes the distances of all heads that `tail` may take.
  void scan(vertex tail, Value offset) {
    const auto reach = [&](vertex head) {
      head_record& record = heads_[head];
      const Value distance = offset + cost(tail, head) + record.price;
      if (record.is_settled || distance >= record.distance) return;
      if (record.distance == unbounded<Value>) reached_.push_back(head);
      record.distance = distance;
      record.reached_from = tail;
      queue_.push(distance, {record.tail != no_vertex, head});
    };
    if (tail == extra_) {
      for (const vertex head : graph_->vertices()) reach(head);
      return;
    }
    for (const arc_index arc : graph_->arcs(tail)) {
      if (is_banned_[arc] == 0) reach(graph_->head(arc));
    }
    reach(tail);
    reach(extra_);
  }

  /// Runs Dijkstra's search from the tail `root` to the nearest free head. Returns `no_vertex` if
  /// that is beyond `horizon`, or if the pacer is spent.
  vertex search(vertex root, Value horizon, pacer& pace) {
    scan(root, 0);
    while (!queue_.empty() && queue_.top().first < horizon) {
      const vertex head = queue_.pop().second.second;
      head_record& record = heads_[head];
      if (std::exchange(record.is_settled, true)) continue;
      if (record.tail == no_vertex) return head;
      if (pace.spent(steps_per_head +
                     (record.tail == extra_ ? extra_ : graph_->degree(record.tail))))
        break;
      scan(record.tail, record.distance - cost(record.tail, head) - record.price);
    }
    return no_vertex;
  }

  /// Gives `root` a successor along a shortest augmenting path, and updates the prices.
  bool augment(vertex root, pacer& pace) {
    const vertex last = search(root, unbounded<Value>, pace);
    if (last == no_vertex) return false;
    for (vertex head = last; head != no_vertex;) {
      heads_[head].tail = heads_[head].reached_from;
      head = std::exchange(next_[heads_[head].tail], head);
    }
    const Value final_distance = heads_[last].distance;
    for (const vertex head : reached_) {
      if (heads_[head].is_settled) heads_[head].price += final_distance - heads_[head].distance;
    }
    forget_search();
    GRAPHOPT_INVARIANT(next_[root] != no_vertex && heads_[next_[root]].tail == root);
    return true;
  }

  void forget_search() {
    for (const vertex head : reached_)
      heads_[head] = {.price = heads_[head].price, .tail = heads_[head].tail};
    reached_.clear();
    queue_.clear();
  }

  /// Bans the arc that `tail` has now, or allows it again.
  void set_ban(vertex tail, bool is_banned) {
    is_banned_[graph_->find_arc(tail, next_[tail]).value()] = is_banned ? 1 : 0;
  }

  /// Returns the value that a ban on the arc of `tail` would lose, or `unbounded` if that is not
  /// below `to_beat`. The assignment stays as it is.
  Value cost_of_ban(vertex tail, Value to_beat, pacer& pace) {
    head_record& freed = heads_[next_[tail]];
    set_ban(tail, true);
    freed.tail = no_vertex;
    const bool is_found = search(tail, to_beat + freed.price, pace) != no_vertex;
    const Value rise = is_found ? freed.distance - freed.price : unbounded<Value>;
    freed.tail = tail;
    set_ban(tail, false);
    forget_search();
    return rise;
  }

  const adjacency* graph_;
  const std::vector<Value>* values_;
  vertex extra_;
  std::vector<vertex> next_;
  std::vector<head_record> heads_;
  std::vector<std::uint8_t> is_banned_;  ///< This is indexed by arc.
  std::vector<vertex> reached_;
  /// A queue entry holds a distance, whether the head is taken, and the head. Of equally distant
  /// heads a free one thus comes first, which ends the search.
  min_heap<Value, std::pair<bool, vertex>> queue_;
};

}  // namespace graphopt::detail::cover

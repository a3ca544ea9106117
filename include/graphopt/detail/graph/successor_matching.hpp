#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail {

/// Gives as many vertices as possible a successor of their own: a largest bipartite matching, whose
/// arcs form paths and cycles.
///
/// Each vertex appears twice: as a tail, which wants a successor, and as a head, which can be one.
/// The method is push-relabel. A head's label is at most the number of steps from it to a free
/// head. A tail without a successor takes its head of least label, and the tail that held that head
/// takes a turn later.
class successor_matching {
 public:
  successor_matching(const adjacency& graph, const adjacency& predecessors)
      : graph_(&graph),
        predecessors_(&predecessors),
        next_(graph.vertex_count(), no_vertex),
        heads_(graph.vertex_count()) {}

  /// It reverses the graph itself if it needs that. The rows need not be sorted.
  explicit successor_matching(const adjacency& graph)
      : graph_(&graph), next_(graph.vertex_count(), no_vertex), heads_(graph.vertex_count()) {}

  /// Starts with this arc, whose two ends must be free.
  void give(vertex tail, vertex head) {
    next_[tail] = head;
    heads_[head] = {tail, 1};
    ++size_;
  }

  [[nodiscard]] const std::vector<vertex>& next() const { return next_; }
  [[nodiscard]] vertex size() const { return size_; }

  /// `waiting` holds the tails without a successor, in the order of their first turns. Returns
  /// false if the pacer is spent first, which leaves a valid matching that may not be a largest
  /// one.
  bool maximise(std::vector<vertex> waiting, pacer& pace) {
    std::vector<vertex> ousted;
    for (std::size_t pushes = 0; !waiting.empty(); ousted.clear()) {
      // Labels that rise one push at a time take long to show that a tail is hopeless.
      if (pushes > next_.size()) {
        relabel_all(pace);
        pushes = 0;
      }
      for (const vertex place : indices(waiting.size())) {
        const vertex tail = waiting[place];
        graph_->look_ahead(std::span(waiting).subspan(place), heads_);
        if (pace.spent(graph_->degree(tail) + 4)) return false;
        if (const vertex loser = push(tail); loser != no_vertex) ousted.push_back(loser);
      }
      pushes += waiting.size();
      waiting.swap(ousted);
    }
    GRAPHOPT_INVARIANT(is_consistent());
    return true;
  }

 private:
  struct head_record {
    vertex tail = no_vertex;
    vertex label = 0;
  };

  /// Tells whether the tails and the heads record the same `size()` arcs of the graph.
  [[nodiscard]] bool is_consistent() const {
    vertex matched = 0;
    for (const vertex tail : graph_->vertices()) {
      if (next_[tail] == no_vertex) continue;
      if (heads_[next_[tail]].tail != tail ||
          std::ranges::count(graph_->neighbours(tail), next_[tail]) == 0)
        return false;
      ++matched;
    }
    return matched == size_;
  }

  /// A head with this label cannot reach a free head.
  [[nodiscard]] vertex hopeless() const { return graph_->vertex_count(); }

  /// Gives `tail` its head of least label. Returns the tail that loses that head, if there is one.
  vertex push(vertex tail) {
    vertex best = no_vertex;
    vertex least = hopeless();
    vertex second = hopeless();
    for (const vertex head : graph_->neighbours(tail)) {
      const vertex label = heads_[head].label;
      second = std::min(second, std::max(least, label));
      best = label < least ? head : best;
      least = std::min(least, label);
    }
    if (best == no_vertex) return no_vertex;
    const vertex loser = std::exchange(heads_[best], {tail, second + 1}).tail;
    next_[tail] = best;
    if (loser == no_vertex) {
      ++size_;
    } else {
      next_[loser] = no_vertex;
    }
    return loser;
  }

  /// Makes all labels exact, by a breadth-first search back from the free heads.
  void relabel_all(pacer& pace) {
    if (predecessors_ == nullptr && !own_predecessors_) own_predecessors_ = reversed(*graph_);
    const adjacency& predecessors = own_predecessors_ ? *own_predecessors_ : *predecessors_;
    std::vector<vertex> queue;
    for (const vertex head : graph_->vertices()) {
      heads_[head].label = heads_[head].tail == no_vertex ? 0 : hopeless();
      if (heads_[head].label == 0) queue.push_back(head);
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
      predecessors.look_ahead(std::span(queue).subspan(next), next_);
      for (const vertex tail : predecessors.neighbours(queue[next])) {
        const vertex held = next_[tail];
        if (held == no_vertex || heads_[held].label != hopeless()) continue;
        heads_[held].label = heads_[queue[next]].label + 1;
        queue.push_back(held);
      }
    }
    pace.spent(graph_->arc_count());
  }

  const adjacency* graph_;
  const adjacency* predecessors_ = nullptr;
  std::optional<adjacency> own_predecessors_;
  std::vector<vertex> next_;
  std::vector<head_record> heads_;
  vertex size_ = 0;
};

}  // namespace graphopt::detail

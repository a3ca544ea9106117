#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/weights.hpp>

namespace graphopt::detail::routing {

struct any_arc {
  bool operator()(vertex /*tail*/, vertex /*head*/) const { return true; }
};

/// Dijkstra's algorithm for callers that need distances and no tree. It keeps its memory from one
/// search to the next, so a search that stops early costs only what it visits.
template <class Weight>
class shortest_paths {
 public:
  /// A vertex in the queue costs about as much as scanning `steps_per_vertex` arcs.
  static constexpr std::uint64_t steps_per_vertex = 25;

  explicit shortest_paths(const compact_graph<Weight>& graph)
      : graph_(&graph),
        distance_(graph.vertex_count(), unbounded<Weight>),
        origin_(graph.vertex_count()) {}

  /// Returns the steps of a search of all of `graph`.
  static std::uint64_t steps_for(const adjacency& graph) {
    return graph.arc_count() + steps_per_vertex * graph.vertex_count();
  }

  /// Settles the `count` vertices that are nearest to `sources`, and returns the steps taken. It
  /// follows only the arcs that `allows(tail, head)`.
  template <class Allows = any_arc>
  std::uint64_t search(std::span<const vertex> sources, vertex count = no_vertex,
                       Allows allows = {}) {
    for (const vertex v : settled_) distance_[v] = unbounded<Weight>;
    for (const auto& entry : queue_) distance_[entry.second] = unbounded<Weight>;
    settled_.clear();
    queue_.clear();
    for (const vertex index : indices(sources.size())) reach(sources[index], 0, index);
    std::uint64_t steps = 0;
    while (!queue_.empty() && settled_.size() < count) {
      std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
      const auto [length, u] = queue_.back();
      queue_.pop_back();
      if (length > distance_[u]) continue;
      settled_.push_back(u);
      steps += steps_per_vertex + graph_->degree(u);
      for (const arc_index arc : graph_->arcs(u)) {
        if (allows(u, graph_->head(arc)))
          reach(graph_->head(arc), length + graph_->weight(arc), origin_[u]);
      }
    }
    return steps;
  }

  std::uint64_t search_from(vertex source, vertex count = no_vertex) {
    return search({&source, 1}, count);
  }

  /// Returns the vertices that the last search settled, nearest first.
  [[nodiscard]] const std::vector<vertex>& settled() const { return settled_; }
  [[nodiscard]] Weight distance(vertex v) const { return distance_[v]; }
  [[nodiscard]] double real_distance(vertex v) const { return static_cast<double>(distance_[v]); }

  /// Returns the index of the source that is nearest to `v`.
  [[nodiscard]] vertex origin(vertex v) const { return origin_[v]; }

 private:
  void reach(vertex v, Weight length, vertex origin) {
    if (length >= distance_[v]) return;
    distance_[v] = length;
    origin_[v] = origin;
    queue_.emplace_back(length, v);
    std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
  }

  const compact_graph<Weight>* graph_;
  std::vector<Weight> distance_;
  std::vector<vertex> origin_;
  std::vector<vertex> settled_;
  std::vector<std::pair<Weight, vertex>> queue_;
};

}  // namespace graphopt::detail::routing

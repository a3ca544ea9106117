#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <graphopt/detail/containers/min_heap.hpp>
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
  /// The units of work in a step, which scans an arc.
  static constexpr std::uint64_t step_cost = 4;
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
    for (const auto& entry : queue_.entries()) distance_[entry.second] = unbounded<Weight>;
    settled_.clear();
    queue_.clear();
    for (const vertex index : indices(sources.size())) reach(sources[index], 0, index);
    std::uint64_t steps = 0;
    while (!queue_.empty() && settled_.size() < count) {
      const auto [length, u] = queue_.pop();
      if (!queue_.empty()) graph_->prefetch_row(queue_.top().second);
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
    queue_.push(length, v);
  }

  const compact_graph<Weight>* graph_;
  std::vector<Weight> distance_;
  std::vector<vertex> origin_;
  std::vector<vertex> settled_;
  min_heap<Weight, vertex> queue_;
};

}  // namespace graphopt::detail::routing

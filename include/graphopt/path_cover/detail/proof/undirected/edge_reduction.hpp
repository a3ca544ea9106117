#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/path_cover/detail/proof/undirected/linear_forest.hpp>

namespace graphopt::detail::cover {

/// Deletes edges of an undirected graph without changing its least number of paths. A real network
/// mostly falls apart into single paths and small pieces.
///
/// It forces edges that some best cover holds, together with all that it forced before. A vertex
/// with two forced edges loses its others, and an edge that would close a forced path goes too.
///
/// Let v have at most two edges, one of them to u. A cover without that edge has room for it at v.
/// Adding it may overfill u and may close a cycle, and it is safe if dropping one edge that is not
/// forced mends both. That is so if u has no forced edge, if u cannot be overfilled, or if no cycle
/// can arise because the forced path of u or of v leads to a dead end.
class edge_reduction {
 public:
  explicit edge_reduction(const adjacency& graph)
      : graph_(&graph),
        forced_(graph.vertex_count()),
        is_deleted_(graph.arc_count()),
        other_end_(graph.vertices().begin(), graph.vertices().end()) {
    for (const vertex v : graph.vertices()) degree_.push_back(graph.degree(v));
    for (const vertex v : graph.vertices()) wake(v);
  }

  /// Returns the graph that is left, or nothing if it lost no edge or the pacer was spent.
  std::optional<adjacency> run(pacer& pace) && {
    // Dead ends go first, because their edges are always safe.
    while (!dead_ends_.empty() || !chains_.empty()) {
      std::vector<vertex>& queue = dead_ends_.empty() ? chains_ : dead_ends_;
      const vertex v = queue.back();
      queue.pop_back();
      if (pace.spent(graph_->degree(v))) return std::nullopt;
      for (const arc_index arc : graph_->arcs(v)) {
        if (!is_deleted_[arc] && is_safe(v, graph_->head(arc))) force(v, graph_->head(arc));
      }
    }
    if (!has_deleted_) return std::nullopt;
    std::vector<arc_index> row_starts{0};
    std::vector<vertex> heads;
    for (const vertex v : graph_->vertices()) {
      for (const arc_index arc : graph_->arcs(v)) {
        if (!is_deleted_[arc]) heads.push_back(graph_->head(arc));
      }
      row_starts.push_back(static_cast<arc_index>(heads.size()));
    }
    return adjacency(std::move(row_starts), std::move(heads));
  }

 private:
  /// Tells whether no cycle can run through the forced path that ends at `v`.
  [[nodiscard]] bool leads_to_dead_end(vertex v) const { return degree_[other_end_[v]] == 1; }

  [[nodiscard]] bool is_safe(vertex v, vertex u) const {
    return !forced_.has(v, u) &&
           (forced_.is_bare(u) || degree_[u] <= 2 || leads_to_dead_end(v) || leads_to_dead_end(u));
  }

  void wake(vertex v) {
    if (degree_[v] > 2 || forced_.is_full(v)) return;
    (leads_to_dead_end(v) ? dead_ends_ : chains_).push_back(v);
  }

  void force(vertex u, vertex v) {
    const vertex first = other_end_[u];
    const vertex last = other_end_[v];
    forced_.add(u, v);
    other_end_[first] = last;
    other_end_[last] = first;
    if (!forced_.has(first, last)) {
      if (const auto arc = graph_->find_arc(first, last)) remove(first, *arc);
    }
    for (const vertex end : {u, v}) {
      if (!forced_.is_full(end)) continue;
      for (const arc_index arc : graph_->arcs(end)) {
        if (!forced_.has(end, graph_->head(arc))) remove(end, arc);
      }
    }
    wake(first);
    wake(last);
  }

  void remove(vertex u, arc_index arc) {
    if (is_deleted_[arc]) return;
    const vertex v = graph_->head(arc);
    is_deleted_[arc] = is_deleted_[graph_->find_arc(v, u).value_or(arc)] = has_deleted_ = true;
    for (const vertex end : {u, v}) {
      --degree_[end];
      wake(end);
      if (degree_[end] == 1 && !forced_.is_full(end)) wake(other_end_[end]);
    }
  }

  const adjacency* graph_;
  two_matching forced_;
  std::vector<bool> is_deleted_;
  std::vector<vertex> degree_;
  std::vector<vertex> other_end_;  ///< It is kept for the ends of forced paths and bare vertices.
  std::vector<vertex> dead_ends_;
  std::vector<vertex> chains_;
  bool has_deleted_ = false;
};

}  // namespace graphopt::detail::cover

#pragma once

#include <utility>
#include <vector>

#include <graphopt/detail/containers/min_heap.hpp>
#include <graphopt/detail/machine.hpp>
#include <graphopt/routing_tree/detail/domination.hpp>
#include <graphopt/routing_tree/detail/instance.hpp>

namespace graphopt::detail::routing {

/// A tree that grows from its root, one leaf at a time. The constructions differ only in how they
/// rank the edges that leave it: by weight as Prim does, by depth as Dijkstra does, or by a
/// mixture.
template <class Weight>
class tree_growth {
 public:
  tree_growth(const routing_instance<Weight>& instance, vertex root)
      : instance_(&instance), tree_{root}, depth_(instance.size(), -1), dominated_(instance.graph) {
    depth_[root] = 0;
    dominated_.add(root);
  }

  [[nodiscard]] const rooted_tree<Weight>& tree() const { return tree_; }
  [[nodiscard]] bool contains(vertex v) const { return depth_[v] >= 0; }
  [[nodiscard]] Weight depth(vertex v) const { return depth_[v]; }
  [[nodiscard]] const domination& dominated() const { return dominated_; }

  [[nodiscard]] bool is_solution() const {
    return instance_->spanning ? tree_.size() == instance_->size() : dominated_.is_complete();
  }

  void attach(const weighted_edge<Weight>& edge) {
    tree_.edges.push_back(edge);
    depth_[edge.target] = depth_[edge.source] + edge.weight;
    if (!instance_->spanning) dominated_.add(edge.target);
  }

  /// Until `is_done()`, it attaches the edge of least `rank(edge)` that leaves the tree for a
  /// vertex that `is_allowed`. This takes O(m log n).
  template <class Rank, class IsAllowed, class IsDone>
  void grow(Rank rank, IsAllowed is_allowed, IsDone is_done) {
    using key = decltype(rank(weighted_edge<Weight>()));
    struct way_in {
      key least{};
      vertex from = no_vertex;
      arc_index arc = 0;
    };
    const compact_graph<Weight>& graph = instance_->graph;
    min_heap<key, vertex> frontier;
    std::vector<way_in> link;
    resize_large(link, instance_->size());
    const auto reach_from = [&](vertex u) {
      for (const arc_index arc : graph.arcs(u)) {
        const vertex v = graph.head(arc);
        if (contains(v) || !is_allowed(v)) continue;
        const key offered = rank(weighted_edge<Weight>{u, v, graph.weight(arc)});
        if (link[v].from != no_vertex && !(offered < link[v].least)) continue;
        link[v] = {offered, u, arc};
        frontier.push(offered, v);
      }
    };
    reach_from(tree_.root);
    for (const auto& edge : tree_.edges) reach_from(edge.target);
    while (!frontier.empty() && !is_done()) {
      const vertex v = frontier.pop().second;
      if (!frontier.empty()) graph.prefetch_row(frontier.top().second);
      if (contains(v)) continue;
      attach({link[v].from, v, graph.weight(link[v].arc)});
      reach_from(v);
    }
  }

  template <class Rank>
  void grow_to_solution(Rank rank) {
    grow(rank, [](vertex /*v*/) { return true; }, [this] { return is_solution(); });
  }

  /// Attaches vertices in Dijkstra's order, until the tree is a solution.
  void grow_along_shortest_paths() {
    grow_to_solution([this](const auto& edge) { return depth_[edge.source] + edge.weight; });
  }

 private:
  const routing_instance<Weight>* instance_;
  rooted_tree<Weight> tree_;
  /// This is each member's distance from the root along the tree. It is negative for other
  /// vertices.
  std::vector<Weight> depth_;
  domination dominated_;
};

template <class Weight>
rooted_tree<Weight> shortest_path_tree(const routing_instance<Weight>& instance, vertex root) {
  tree_growth<Weight> growth(instance, root);
  growth.grow_along_shortest_paths();
  return growth.tree();
}

/// Returns Prim's tree, which spans the graph whatever the objective.
template <class Weight>
rooted_tree<Weight> minimum_spanning_tree(const routing_instance<Weight>& instance, vertex root) {
  tree_growth<Weight> growth(instance, root);
  growth.grow([](const auto& edge) { return edge.weight; }, [](vertex /*v*/) { return true; },
              [] { return false; });
  return growth.tree();
}

}  // namespace graphopt::detail::routing

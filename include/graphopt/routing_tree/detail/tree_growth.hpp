#pragma once

#include <functional>
#include <queue>
#include <utility>
#include <vector>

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
    using entry = std::pair<decltype(rank(weighted_edge<Weight>())), vertex>;
    std::priority_queue<entry, std::vector<entry>, std::greater<>> frontier;
    std::vector<weighted_edge<Weight>> link(instance_->size(), {no_vertex});
    const auto reach_from = [&](vertex u) {
      for (const arc_index arc : instance_->graph.arcs(u)) {
        const weighted_edge<Weight> edge{u, instance_->graph.head(arc),
                                         instance_->graph.weight(arc)};
        if (contains(edge.target) || !is_allowed(edge.target)) continue;
        weighted_edge<Weight>& known = link[edge.target];
        if (known.source != no_vertex && !(rank(edge) < rank(known))) continue;
        known = edge;
        frontier.emplace(rank(edge), edge.target);
      }
    };
    reach_from(tree_.root);
    for (const auto& edge : tree_.edges) reach_from(edge.target);
    while (!frontier.empty() && !is_done()) {
      const vertex v = frontier.top().second;
      frontier.pop();
      if (contains(v)) continue;
      attach(link[v]);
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

#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail::editing {

/// Builds a clustering by putting one vertex after another where it costs least.
template <class Weight>
class greedy_insertion {
 public:
  explicit greedy_insertion(const editing_instance<Weight>& instance)
      : instance_(&instance), attraction_(instance.size()) {}

  /// Inserts the vertices in random order, then moves each up to `passes` times. O(n + m) a pass.
  /// If time runs out, the vertices not yet inserted stay alone.
  const labels& build(std::uint32_t passes, random_source& random, pacer& pace) {
    label_.assign(instance_->size(), no_vertex);
    size_.assign(instance_->size(), 0);
    unused_ = singletons(instance_->size());
    const std::vector<vertex> order = random.permutation(instance_->size());
    for (const vertex v : order) {
      insert(v, pace.spent(instance_->graph.degree(v) + 1) ? no_vertex
                                                           : cheapest_cluster(v, no_vertex));
    }
    for (std::uint32_t pass = 0; pass < passes && move_each(order, pace); ++pass) {
    }
    return label_;
  }

 private:
  /// Moves each vertex to its cheapest cluster, and returns whether any left its own.
  bool move_each(const std::vector<vertex>& order, pacer& pace) {
    bool moved = false;
    for (const vertex v : order) {
      if (pace.spent(instance_->graph.degree(v) + 1)) return false;
      const std::uint32_t home = label_[v];
      if (--size_[home] == 0) unused_.push_back(home);
      insert(v, cheapest_cluster(v, home));
      moved = moved || label_[v] != home;
    }
    return moved;
  }

  /// The cluster in which `v` costs least, or `no_vertex` for a new one. A cluster without a
  /// neighbour of `v` cannot beat a new one. A tie goes to joining, and then away from `home`,
  /// which lets the passes cross plateaus.
  std::uint32_t cheapest_cluster(vertex v, std::uint32_t home) {
    const auto& graph = instance_->graph;
    for (const arc_index arc : graph.arcs(v)) {
      const std::uint32_t cluster = label_[graph.head(arc)];
      if (cluster != no_vertex)
        attraction_[cluster] += graph.weight(arc) + instance_->non_edge_cost;
    }
    std::uint32_t best = no_vertex;
    Weight best_gain = 0;
    for (const vertex u : graph.neighbours(v)) {
      const std::uint32_t cluster = label_[u];
      if (cluster == no_vertex) continue;
      const Weight gain =
          attraction_[cluster] - instance_->non_edge_cost * static_cast<Weight>(size_[cluster]);
      if (gain > best_gain || (gain == best_gain && (best == no_vertex || best == home))) {
        best = cluster;
        best_gain = gain;
      }
    }
    for (const vertex u : graph.neighbours(v)) {
      if (label_[u] != no_vertex) attraction_[label_[u]] = 0;
    }
    return best;
  }

  void insert(vertex v, std::uint32_t cluster) {
    if (cluster == no_vertex) {
      cluster = unused_.back();
      unused_.pop_back();
    }
    label_[v] = cluster;
    ++size_[cluster];
  }

  const editing_instance<Weight>* instance_;
  labels label_;
  std::vector<std::uint32_t> size_;
  std::vector<std::uint32_t> unused_;
  std::vector<Weight> attraction_;
};

}  // namespace graphopt::detail::editing

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/contraction.hpp>
#include <graphopt/cluster_editing/detail/search/annealing.hpp>

namespace graphopt::detail::editing {

/// A graft forces a set of vertices into a cluster of their own, lets their surroundings settle,
/// and is rolled back if it lost. Single moves cannot do that: a new cluster must be large before
/// it attracts anyone.
template <class Weight>
class grafting {
 public:
  /// `temperature` is low, and serves to break ties.
  grafting(vertex_mover<Weight>& mover, heat_bath& bath, double temperature, random_source& random,
           pacer& pace)
      : mover_(&mover),
        bath_(&bath),
        temperature_(temperature),
        random_(&random),
        pace_(&pace),
        is_involved_(mover.graph().vertex_count()) {}

  /// Tries the clusters of `donor` that have no near equal here.
  void graft_clusters_of(const labels& donor) {
    const adjacency members = members_by_label(donor);
    for (const vertex cluster : random_->permutation(donor.size())) {
      const auto seed_set = members.neighbours(cluster);
      if (seed_set.size() >= least_size && !pace_->spent(seed_set.size()) && is_novel(seed_set))
        graft(seed_set);
    }
  }

  /// Tries the vertices that attract a random vertex, or both ends of a random edge.
  void graft_neighbourhood() {
    const auto& graph = mover_->graph();
    const vertex centre = random_->below(graph.vertex_count());
    if (pace_->spent(mover_->effort(centre)) || graph.degree(centre) == 0) return;
    const vertex partner = random_->chance(0.5) ? centre : random_->pick(graph.neighbours(centre));
    std::vector<vertex> seed_set{centre};
    for (const arc_index arc : graph.arcs(centre)) {
      const vertex v = graph.head(arc);
      if (graph.weight(arc) > 0 &&
          (partner == centre || v == partner || graph.weight_between(partner, v).value_or(0) > 0)) {
        seed_set.push_back(v);
      }
    }
    if (is_novel(seed_set)) graft(seed_set);
  }

 private:
  /// Annealing finds smaller clusters by itself.
  static constexpr std::size_t least_size = 4;
  /// A set that shares more than this with a cluster would only settle back into it.
  static constexpr double most_overlap = 0.8;
  /// The passes over the surroundings, after which a graft that has not paid hardly ever does.
  static constexpr int max_passes = 6;

  struct step {
    vertex moved = no_vertex;
    std::uint32_t from = 0;
  };

  /// Whether the set differs enough from the cluster of a random member to be worth a try.
  bool is_novel(std::span<const vertex> seed_set) {
    const std::uint32_t cluster = mover_->cluster_of(random_->pick(seed_set));
    const auto shared = std::count_if(seed_set.begin(), seed_set.end(),
                                      [&](vertex v) { return mover_->cluster_of(v) == cluster; });
    const std::size_t larger = std::max<std::size_t>(seed_set.size(), mover_->size_of(cluster));
    return static_cast<double>(shared) < most_overlap * static_cast<double>(larger);
  }

  void graft(std::span<const vertex> seed_set) {
    gain_ = 0;
    for (const vertex v : seed_set) {
      involve(v);
      force(v, v == seed_set.front() ? alone : mover_->cluster_of(seed_set.front()));
    }
    // Those left behind settle first, or they would pull the graft straight back.
    involve_around_moves();
    settle(seed_set.size());
    settle(seed_set.size());
    settle(0);
    involve_around_moves();
    for (int pass = 0; pass < max_passes && settle(0); ++pass) {
    }
    for (auto undo = steps_.rbegin(); gain_ < 0 && undo != steps_.rend(); ++undo)
      mover_->put(undo->moved, undo->from);
    for (const vertex v : involved_) is_involved_[v] = false;
    involved_.clear();
    steps_.clear();
  }

  void involve(vertex v) {
    if (!is_involved_[v]) involved_.push_back(v);
    is_involved_[v] = true;
  }

  /// Involves the neighbours of each moved vertex in the clusters that it left and joined.
  void involve_around_moves() {
    for (const auto& [v, from] : steps_) {
      const std::uint32_t to = mover_->cluster_of(v);
      if (to == from || pace_->spent(mover_->graph().degree(v))) continue;
      for (const vertex u : mover_->graph().neighbours(v)) {
        if (mover_->cluster_of(u) == from || mover_->cluster_of(u) == to) involve(u);
      }
    }
  }

  void force(vertex v, std::uint32_t cluster) {
    steps_.push_back({v, mover_->cluster_of(v)});
    pace_->spent(mover_->effort(v));
    gain_ += mover_->move_to(v, cluster);
  }

  /// Moves the involved vertices from place `first` on. Returns whether that gained.
  bool settle(std::size_t first) {
    const Weight before = gain_;
    auto chosen = std::span(involved_).subspan(first);
    random_->shuffle(chosen);
    for (const vertex v : chosen) {
      if (pace_->spent(mover_->effort(v))) break;
      const std::uint32_t home = mover_->cluster_of(v);
      gain_ += bath_->move(*mover_, v, temperature_).gain;
      if (mover_->cluster_of(v) != home) steps_.push_back({v, home});
    }
    return gain_ > before;
  }

  vertex_mover<Weight>* mover_;
  heat_bath* bath_;
  double temperature_;
  random_source* random_;
  pacer* pace_;
  std::vector<bool> is_involved_;
  std::vector<vertex> involved_;
  std::vector<step> steps_;
  Weight gain_ = 0;
};

}  // namespace graphopt::detail::editing

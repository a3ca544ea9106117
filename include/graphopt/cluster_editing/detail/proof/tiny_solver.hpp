#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail::editing {

/// Solves a component of a few vertices in microseconds, without the set-up of a relaxation.
///
/// It is a Russian doll search. Vertices are placed in order, each into an open cluster or a new
/// one, and the problems on the last vertex, the last two and so on are solved in turn. A branch is
/// bounded by the cost among the placed vertices, plus the cheapest way for each other vertex to
/// stand towards those, plus the optimum among the others, which an earlier turn has found.
/// No term is negative, so floating weights of any spread suffer no cancellation.
template <class Weight>
class tiny_solver {
 public:
  /// The tables have room for `max_vertices` vertices.
  static constexpr vertex max_vertices = 14;

  /// On random signed weights of this size the relaxation begins to be as fast.
  static constexpr size_threshold<vertex> max_vertices_without_rules = max_vertices;

  /// Its bounds know nothing of rules, so under those it must be able to try all partitions.
  static constexpr size_threshold<vertex> max_vertices_under_rules = 9;

  static bool takes(const editing_instance<Weight>& instance, std::size_t size) {
    return size <= (instance.rules ? max_vertices_under_rules : max_vertices_without_rules);
  }

  /// Returns the least cost of clustering `members`, which are sorted, and writes that clustering
  /// into their entries of `label`, with each cluster labelled by a member.
  Weight solve(const editing_instance<Weight>& instance, std::span<const vertex> members,
               labels& label) {
    GRAPHOPT_INVARIANT(!members.empty() && members.size() <= max_vertices);
    size_ = static_cast<vertex>(members.size());
    list_pair_weights(instance, members, [&](vertex i, vertex j, Weight weight) {
      cost_apart_[i][j] = std::max<Weight>(weight, 0);
      cost_together_[i][j] = std::max<Weight>(-weight, 0);
    });
    rules_ = instance.rules.get();
    members_ = members;
    optimum_from_[size_] = 0;
    for (first_ = size_; first_-- > 0;) {
      extend_best();
      for (const vertex v : index_range(first_, size_)) standing_[first_][v][0] = 0;
      place(first_, 0, 0);
    }
    std::array<vertex, max_vertices> leader{};
    for (const vertex v : indices(size_)) leader[best_[v]] = members[v];
    for (const vertex v : indices(size_)) label[members[v]] = leader[best_[v]];
    return optimum_from_[0];
  }

 private:
  using row = std::array<Weight, max_vertices + 1>;

  /// Whether the rules let `v` join `cluster`, when the vertices of `placed` are where `label`
  /// says.
  [[nodiscard]] bool admits(const std::array<vertex, max_vertices>& label, index_range placed,
                            vertex cluster, vertex v) const {
    if (rules_ == nullptr) return true;
    vertex load = rules_->size(members_[v]);
    for (const vertex u : placed) {
      if (label[u] != cluster) continue;
      if (rules_->keeps_apart(members_[u], members_[v])) return false;
      load += rules_->size(members_[u]);
    }
    return load <= rules_->capacity();
  }

  /// The first incumbent of a turn is the last turn's optimum with the new vertex where it fits.
  void extend_best() {
    Weight least = unbounded<Weight>;
    for (const vertex cluster : indices(size_ - first_)) {
      Weight cost = 0;
      for (const vertex v : index_range(first_ + 1, size_))
        cost += best_[v] == cluster ? cost_together_[first_][v] : cost_apart_[first_][v];
      if (cost >= least || !admits(best_, {first_ + 1, size_}, cluster, first_)) continue;
      least = cost;
      best_[first_] = cluster;
    }
    optimum_from_[first_] = optimum_from_[first_ + 1] + least;
  }

  /// Tries `v` in each of the `open` clusters and in a new one. `cost` is that of the pairs among
  /// the vertices before it.
  void place(vertex v, vertex open, Weight cost) {
    if (v == size_) {
      optimum_from_[first_] = cost;
      best_ = current_;
      return;
    }
    for (const vertex cluster : indices(open + 1)) {
      const Weight placed = cost + standing_[v][v][cluster];
      const vertex now_open = std::max(open, cluster + 1);
      if (!admits(current_, {first_, v}, cluster, v) ||
          !update_standings(v, cluster, open, placed + optimum_from_[v + 1]))
        continue;
      current_[v] = cluster;
      place(v + 1, now_open, placed);
    }
  }

  /// Works out the standings once `v` is in `cluster`. It gives up, and returns false, as soon as
  /// they raise `bound` to the cost of the incumbent.
  bool update_standings(vertex v, vertex cluster, vertex open, Weight bound) {
    for (vertex later = v + 1; later < size_ && bound < optimum_from_[first_]; ++later) {
      const row& before = standing_[v][later];
      row& after = standing_[v + 1][later];
      const Weight apart = cost_apart_[v][later];
      Weight least = after[open + 1] = before[open] + apart;
      for (const vertex other : indices(open + 1)) {
        after[other] = before[other] + (other == cluster ? cost_together_[v][later] : apart);
        least = std::min(least, after[other]);
      }
      bound += least;
    }
    return bound < optimum_from_[first_];
  }

  const rule_set* rules_ = nullptr;
  std::span<const vertex> members_;
  vertex size_ = 0;
  vertex first_ = 0;  ///< The first vertex of the problem that is being solved.
  // The tables are written before they are read. Clearing them would double the time of a call.
  std::array<row, max_vertices> cost_apart_;
  std::array<row, max_vertices> cost_together_;
  /// `standing_[v][u][c]` is the cost of the pairs between `u` and the vertices before `v`, if `u`
  /// goes into cluster `c`. The entry after the open clusters stands for any new one.
  std::array<std::array<row, max_vertices>, max_vertices> standing_;
  row optimum_from_;
  std::array<vertex, max_vertices> current_{};
  std::array<vertex, max_vertices> best_{};
};

}  // namespace graphopt::detail::editing

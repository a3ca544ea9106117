#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail::editing {

/// Cuts the clusters into small groups that hold together well, for a multilevel cycle to contract.
/// The vertices are visited in random order, and each that is still alone joins the group in its
/// cluster that attracts it most, give or take some noise.
template <class Weight>
class tight_groups {
 public:
  tight_groups(const editing_instance<Weight>& instance, random_source& random)
      : instance_(&instance),
        random_(&random),
        group_(singletons(instance.size())),
        records_(instance.size()) {
    for (const vertex v : instance.graph.vertices()) records_[v].mass = instance.mass(v);
  }

  /// The groups within `label`, or nothing if no vertex joined another or time ran out.
  std::optional<labels> within(const labels& label, pacer& pace) && {
    bool has_joined = false;
    for (const vertex v : visiting_order()) {
      if (records_[v].has_guests) continue;
      if (pace.spent(instance_->graph.degree(v) + vertex_work)) return std::nullopt;
      const vertex host = best_host(v, label);
      if (host == no_vertex) continue;
      group_[v] = host;
      records_[host].mass += instance_->mass(v);
      records_[host].has_guests = true;
      has_joined = true;
    }
    return has_joined ? std::optional(std::move(group_)) : std::nullopt;
  }

 private:
  /// Up to this share is taken off each gain at random, so that each cycle tries other groups.
  static constexpr double noise = 0.8;
  /// Runs of `run_length` consecutive vertices are visited together, for the cache's sake.
  static constexpr vertex run_length = 1024;

  struct group_record {
    Weight attraction = 0;  ///< Its pull on the vertex that is being visited, and else 0.
    mass_type<Weight> mass = 0;
    bool has_guests = false;
  };

  /// The group that `v` should join, or `no_vertex` if none gains.
  vertex best_host(vertex v, const labels& label) {
    nearby_.clear();
    for (const arc_index arc : instance_->graph.arcs(v)) {
      const vertex u = instance_->graph.head(arc);
      if (label[u] != label[v]) continue;
      records_[group_[u]].attraction += instance_->graph.weight(arc) + instance_->edge_premium();
      nearby_.push_back(group_[u]);
    }
    const Weight cost_per_mass = instance_->non_edge_cost * static_cast<Weight>(instance_->mass(v));
    vertex host = no_vertex;
    double best = 0;
    for (const vertex group : nearby_) {
      // A group that is listed again has no attraction left, and so no gain.
      const Weight gain = std::exchange(records_[group].attraction, 0) -
                          cost_per_mass * static_cast<Weight>(records_[group].mass);
      if (gain <= 0) continue;
      const double score = static_cast<double>(gain) * (1 - noise * random_->fraction());
      if (score <= best) continue;
      best = score;
      host = group;
    }
    return host;
  }

  std::vector<vertex> visiting_order() {
    const vertex count = instance_->size();
    std::vector<vertex> order;
    order.reserve(count);
    for (const vertex run : random_->permutation(count / run_length + 1)) {
      const vertex first = run * run_length;
      for (const vertex offset : random_->permutation(std::min(run_length, count - first)))
        order.push_back(first + offset);
    }
    return order;
  }

  const editing_instance<Weight>* instance_;
  random_source* random_;
  labels group_;
  std::vector<group_record> records_;
  std::vector<vertex> nearby_;
};

}  // namespace graphopt::detail::editing

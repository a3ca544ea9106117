#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>

namespace graphopt::detail::editing {

/// An instance whose vertices stand for groups of another's. Moving a vertex there saves just what
/// moving its whole group saves in the finer instance.
template <class Weight>
struct contraction {
  editing_instance<Weight> instance;
  labels group_of;  ///< The coarse vertex that stands for each fine one.

  /// The coarse form of a fine clustering that keeps each group together.
  [[nodiscard]] labels project(const labels& label) const {
    std::vector<vertex> first_group(label.size(), no_vertex);
    labels coarse(instance.size());
    for (const vertex v : indices(label.size())) {
      if (first_group[label[v]] == no_vertex) first_group[label[v]] = group_of[v];
      coarse[group_of[v]] = first_group[label[v]];
    }
    return coarse;
  }

  /// The fine form of a coarse clustering.
  [[nodiscard]] labels expand(const labels& coarse) const {
    labels label(group_of.size());
    for (const vertex v : indices(label.size())) label[v] = coarse[group_of[v]];
    return label;
  }
};

/// Contracts each cluster of `groups` to a vertex. The rows of the result are not sorted. O(n + m).
///
/// It adds the non-edge cost to each weight, which can round a much smaller floating one away. That
/// does no harm to a search, but a proof must first ask `can_merge_exactly`.
template <class Weight>
contraction<Weight> contract(const editing_instance<Weight>& fine, labels groups) {
  const vertex count = renumber(groups);
  const adjacency members = cluster_members(groups);
  std::vector<mass_type<Weight>> masses(count);
  std::vector<arc_index> row_starts{0};
  std::vector<vertex> heads;
  std::vector<Weight> weights;
  reserve_large(heads, fine.graph.arc_count());
  reserve_large(weights, fine.graph.arc_count());
  // An entry is valid only if it lies in the row that is being built.
  std::vector<arc_index> arc_to(count, no_vertex);
  const Weight premium = fine.edge_premium();
  for (const vertex group : indices(count)) {
    for (const vertex v : members.neighbours(group)) {
      masses[group] += fine.mass(v);
      for (const arc_index arc : fine.graph.arcs(v)) {
        const vertex other = groups[fine.graph.head(arc)];
        if (other == group) continue;
        if (arc_to[other] == no_vertex || arc_to[other] < row_starts.back()) {
          arc_to[other] = static_cast<arc_index>(heads.size());
          heads.push_back(other);
          weights.push_back(0);
        }
        weights[arc_to[other]] += fine.graph.weight(arc) + premium;
      }
    }
    row_starts.push_back(static_cast<arc_index>(heads.size()));
  }
  std::shared_ptr<const rule_set> rules;
  if (fine.rules) {
    rules = std::make_shared<rule_set>(
        fine.rules->of_groups(count, [&](vertex group) { return members.neighbours(group); }));
  }
  return {{{adjacency(std::move(row_starts), std::move(heads)), std::move(weights)},
           fine.non_edge_cost,
           std::move(masses),
           fine.precision,
           std::move(rules)},
          std::move(groups)};
}

/// The pairs between one group of vertices and another, or within one.
template <class Weight>
struct pair_tally {
  Weight attraction = 0;   ///< The cost of parting them all.
  Weight repulsion = 0;    ///< The cost of joining those that have an edge.
  Weight listed_mass = 0;  ///< The sum, over those that have an edge, of the product of the masses.
  bool has_edge = false;

  void add(Weight weight, Weight mass) {
    (weight > 0 ? attraction : repulsion) += std::abs(weight);
    listed_mass += mass;
    has_edge = true;
  }
};

/// What every clustering must pay if it keeps each cluster of `groups` together, and joins two of
/// them only if `may_join(group, other)`. That is the repulsion within each group, and between two
/// groups the lesser of attraction and repulsion. Contracting the groups lowers all costs by this.
///
/// It is a sum of terms that are not negative, so huge floating weights hide no small ones.
template <class Weight, class MayJoin>
Weight cost_of_contracting(const editing_instance<Weight>& fine, const labels& groups,
                           MayJoin may_join) {
  const auto mass = [&](vertex v) { return static_cast<Weight>(fine.mass(v)); };
  const adjacency members = cluster_members(groups);
  std::vector<Weight> group_mass(fine.size());
  for (const vertex v : fine.graph.vertices()) group_mass[groups[v]] += mass(v);
  std::vector<pair_tally<Weight>> tallies(fine.size());
  std::vector<vertex> nearby;
  const auto cost_of_joining = [&](const pair_tally<Weight>& tally, Weight all_mass) {
    return tally.repulsion + fine.non_edge_cost * std::max<Weight>(all_mass - tally.listed_mass, 0);
  };
  Weight paid = 0;
  for (const vertex group : members.vertices()) {
    Weight earlier_mass = 0;
    Weight inner_mass = 0;
    for (const vertex u : members.neighbours(group)) {
      inner_mass += mass(u) * earlier_mass;
      earlier_mass += mass(u);
      for (const arc_index arc : fine.graph.arcs(u)) {
        const vertex v = fine.graph.head(arc);
        if (std::pair(groups[v], v) < std::pair(group, u)) continue;
        pair_tally<Weight>& tally = tallies[groups[v]];
        if (!tally.has_edge && groups[v] != group) nearby.push_back(groups[v]);
        tally.add(fine.pair_weight(u, arc), mass(u) * mass(v));
      }
    }
    paid += cost_of_joining(tallies[group], inner_mass);
    for (const vertex other : nearby) {
      const pair_tally<Weight> tally = std::exchange(tallies[other], {});
      const Weight joined = cost_of_joining(tally, group_mass[group] * group_mass[other]);
      paid += joined < tally.attraction && may_join(group, other) ? joined : tally.attraction;
    }
    nearby.clear();
  }
  return paid;
}

}  // namespace graphopt::detail::editing

#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/search/threads.hpp>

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

/// Adds up the arcs that lead from one group to each other. Its loops have no branch, since no
/// processor could predict one.
template <class Weight>
class row_sum {
 public:
  explicit row_sum(vertex group_count) : sums_(group_count), met_(std::size_t{group_count} + 1) {}

  /// Adds the arcs of one member, each with `premium` on top of its weight.
  void add(std::span<const vertex> heads, std::span<const Weight> weights, Weight premium,
           const labels& group_of) {
    std::size_t count = count_;
    for (std::size_t arc = 0; arc < heads.size(); ++arc) {
      const vertex group = group_of[heads[arc]];
      met_[count] = group;
      count += std::exchange(sums_[group].is_met, true) ? 0 : 1;
      sums_[group].weight += weights[arc] + premium;
    }
    count_ = count;
  }

  /// Appends the row, but for the loop at `own_group`, and starts an empty one. Returns its length.
  arc_index move_to(std::vector<vertex>& heads, std::vector<Weight>& weights, vertex own_group) {
    std::size_t kept = 0;
    totals_.resize(std::max(totals_.size(), count_));
    for (const vertex group : std::span(met_.data(), std::exchange(count_, 0))) {
      met_[kept] = group;
      totals_[kept] = std::exchange(sums_[group], {}).weight;
      kept += group == own_group ? 0 : 1;
    }
    heads.insert(heads.end(), met_.data(), met_.data() + kept);
    weights.insert(weights.end(), totals_.data(), totals_.data() + kept);
    return static_cast<arc_index>(kept);
  }

 private:
  struct sum {
    Weight weight = 0;
    bool is_met = false;
  };

  std::vector<sum> sums_;
  std::vector<vertex> met_;  ///< Its first `count_` entries are the groups that the row has met.
  std::vector<Weight> totals_;
  std::size_t count_ = 0;
};

/// Of the first `count` groups in the table `members`, those whose rows start within `places`.
inline index_range groups_starting_at(index_range places, const adjacency& members, vertex count) {
  const auto first_from = [&](vertex place) {
    const index_range all = indices(count);
    return *std::partition_point(all.begin(), all.end(),
                                 [&](vertex group) { return members.first_arc(group) < place; });
  };
  return {first_from(*places.begin()), first_from(*places.end())};
}

/// Contracts each cluster of `groups` to a vertex. The rows of the result are not sorted. O(n + m).
///
/// It adds the non-edge cost to each weight, which can round a much smaller floating one away. That
/// does no harm to a search, but a proof must first ask `can_merge_exactly`.
template <class Weight>
contraction<Weight> contract(const editing_instance<Weight>& fine, labels groups,
                             unsigned threads = 1) {
  const vertex count = renumber(groups);
  const adjacency members = members_by_label(groups);
  std::vector<mass_type<Weight>> masses(count);
  std::vector<arc_index> row_starts(std::size_t{count} + 1);
  // Each thread builds the rows of a range of groups, and those are then appended to the first's.
  struct rows {
    std::vector<vertex> heads;
    std::vector<Weight> weights;
  };
  std::vector<rows> built(threads_worth(sweep_work(fine.graph), threads));
  split_among(
      static_cast<unsigned>(built.size()), fine.size(), [&](unsigned thread, index_range places) {
        rows own;
        reserve_large(own.heads, fine.graph.arc_count() / (thread == 0 ? 1 : built.size()));
        reserve_large(own.weights, own.heads.capacity());
        row_sum<Weight> row(count);
        for (const vertex group : groups_starting_at(places, members, count)) {
          for (const vertex v : members.neighbours(group)) {
            masses[group] += fine.mass(v);
            row.add(fine.graph.neighbours(v), fine.graph.weights(v), fine.edge_premium(), groups);
          }
          row_starts[group + 1] = row.move_to(own.heads, own.weights, group);
        }
        built[thread] = std::move(own);
      });
  std::partial_sum(row_starts.begin(), row_starts.end(), row_starts.begin());
  auto& [heads, weights] = built.front();
  for (const rows& later : std::span(built).subspan(1)) {
    heads.insert(heads.end(), later.heads.begin(), later.heads.end());
    weights.insert(weights.end(), later.weights.begin(), later.weights.end());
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
  const adjacency members = members_by_label(groups);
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

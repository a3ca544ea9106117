#pragma once

// Matches points by pricing, after Applegate and Cook (1993). The blossom search runs on near
// pairs. A k-d tree then finds the pairs that its duals leave uncovered, and those join in, until
// there are none.
//
// A pair weighs the greatest cost, and a little more, less its own. Any two free points could then
// pair up at a gain, so the heaviest matching has the most pairs, and among those the least cost.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/matching/detail/blossom/blossom_solver.hpp>
#include <graphopt/matching/detail/points/point_sets.hpp>

namespace graphopt::detail::match {

struct point_tuning {
  /// The search starts with each point's `nearest` pairs, and a round adds up to `added` more.
  static constexpr size_threshold<std::size_t> nearest = 6;
  static constexpr size_threshold<std::size_t> added = 4;
};

template <class Dual>
class point_solver {
 public:
  point_solver(const point_sets& points, budget& limits) : points_(&points), limits_(&limits) {
    constexpr int spare_bits = 8;
    if (points.greatest_cost() > 0)
      exponent_ = std::max(least_exponent, decompose(points.greatest_cost()).ceiling_exponent() -
                                               (dual_bits<Dual> - spare_bits));
    bonus_ = floored(points.greatest_cost()) + 1;
  }

  /// Returns whether the matching is optimal for costs that are rounded down to the grid.
  bool solve(std::uint64_t most_rounds) {
    for (const auto& [u, v] : points_->near_pairs(point_tuning::nearest)) add_pair(u, v);
    for (rounds = 1;; ++rounds) {
      const arc_table<Dual> graph(points_->size(), [&](auto add) {
        for (const auto& [u, v, weight] : core_) add(u, v, weight);
      });
      if (rounds == 1) {
        state = cold_start(graph);
      } else {
        warm_start(graph, state);
      }

      if (!optimise_matching(graph, state, *limits_, !points_->has_two_sides())) return false;

      const bool is_covered = add_tight_pairs(graph);
      if (limits_->stopped()) return false;
      if (is_covered) return true;
      if (rounds == most_rounds) return false;
    }
  }

  /// Returns by how much the grid has lowered a cost.
  [[nodiscard]] double loss_of(double cost) const {
    return decompose(cost).exponent >= exponent_ ? 0 : cost - from_units(floored(cost), exponent_);
  }

  primal_dual<Dual> state;
  std::uint64_t rounds = 0;

 private:
  /// What holds for all points in a node of a tree.
  struct node_summary {
    Dual least_dual = never<Dual>;
    std::uint32_t blossom = no_blossom;  ///< The innermost one that holds them all.
  };

  [[nodiscard]] Dual floored(double cost) const { return -to_units<Dual>(-cost, exponent_); }
  [[nodiscard]] Dual weight_at(double squared) const {
    return 2 * (bonus_ - floored(points_->cost_at(squared)));
  }

  void add_pair(vertex u, vertex v) {
    core_.push_back({u, v, weight_at(squared_distance(points_->at(u), points_->at(v)))});
  }

  [[nodiscard]] std::uint32_t innermost(vertex v) const {
    return state.innermost.empty() ? no_blossom : state.innermost[v];
  }

  /// Summarises the tree in which `u` finds its partners.
  [[nodiscard]] std::vector<node_summary> summaries_for(
      vertex u, const common_blossoms<Dual>& blossoms) const {
    const std::vector<point_tree::node>& nodes = points_->partners_of(u).nodes();
    const vertex offset = points_->first_partner_of(u);
    const auto merged = [&](const node_summary& a, const node_summary& b) {
      return node_summary{std::min(a.least_dual, b.least_dual),
                          blossoms.around_both(a.blossom, b.blossom)};
    };
    const auto alone = [&](vertex v) {
      return node_summary{state.duals[offset + v], innermost(offset + v)};
    };
    std::vector<node_summary> summaries(nodes.size());
    for (std::size_t i = nodes.size(); i-- > 0;) {
      if (nodes[i].second_child != 0) {
        summaries[i] = merged(summaries[i + 1], summaries[nodes[i].second_child]);
        continue;
      }
      summaries[i] = alone(nodes[i].first);
      for (const vertex v : index_range(nodes[i].first, nodes[i].last))
        summaries[i] = merged(summaries[i], alone(v));
    }
    return summaries;
  }

  /// A pair with less slack than this may well be uncovered by the next duals. It is half of the
  /// amount by which the point's middle pair is lighter than its heaviest.
  [[nodiscard]] Dual margin_at(vertex u, const arc_table<Dual>& graph) {
    weights_.clear();
    // The arcs are packed, so a weight is copied before anything refers to it.
    for (const auto& arc : graph.arcs(u)) weights_.push_back(Dual{arc.weight});
    if (weights_.empty()) return 0;
    const auto middle = weights_.begin() + std::ssize(weights_) / 2;
    std::nth_element(weights_.begin(), middle, weights_.end());

    return (*std::max_element(middle, weights_.end()) - *middle) / 2;
  }

  /// Adds each point's few pairs of the least slack, if that is negative or nearly so. Returns
  /// whether the duals cover all pairs.
  bool add_tight_pairs(const arc_table<Dual>& graph) {
    const common_blossoms<Dual> blossoms(state.blossoms);
    std::vector<node_summary> summaries;
    least_few<Dual> found;
    bool is_covered = true;
    pacer pace(*limits_);
    for (const vertex u : indices(points_->size())) {
      if (u == 0 || u == points_->first_size()) summaries = summaries_for(u, blossoms);
      found.reset(point_tuning::added, margin_at(u, graph));
      // Blossoms only add to a slack, so they are looked up only if it is small without them.
      const auto slack_of = [&](const node_summary& other, double squared) {
        const Dual slack = state.duals[u] + other.least_dual - weight_at(squared);
        return found.takes(slack) ? slack + blossoms.sum(innermost(u), other.blossom) : slack;
      };
      const point_tree& tree = points_->partners_of(u);
      const vertex offset = points_->first_partner_of(u);
      // Within one set, a pair is left to its lower end.
      const vertex least = points_->has_two_sides() ? 0 : u + 1;
      const auto is_promising = [&](std::uint32_t node, double gap) {
        return tree.nodes()[node].last > least && found.takes(slack_of(summaries[node], gap)) &&
               !pace.spent(1);
      };
      tree.search(points_->at(u), is_promising, [&](vertex place, double squared) {
        if (place < least) return;
        const vertex v = offset + place;
        const Dual slack = slack_of({state.duals[v], innermost(v)}, squared);
        if (!found.takes(slack) ||
            std::ranges::any_of(graph.arcs(u), [v](const auto& arc) { return arc.head == v; }))
          return;
        found.offer(slack, v);
        is_covered = is_covered && slack >= 0;
      });
      found.for_each([&](vertex v) { add_pair(u, v); });
    }
    return is_covered;
  }

  const point_sets* points_;
  budget* limits_;
  int exponent_ = 0;  ///< A unit of the grid is 2 to this power.
  Dual bonus_ = 0;
  std::vector<weighted_edge<Dual>> core_;
  std::vector<Dual> weights_;
};

}  // namespace graphopt::detail::match

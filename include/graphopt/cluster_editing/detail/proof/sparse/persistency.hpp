#pragma once

// Merges that keep the optimal cost, found on the sparse graph in near-linear time. In the multicut
// literature such rules are called persistency criteria. They are those of the dense search, with
// the pairs that have no edge summed in closed form.

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/cluster_editing/detail/proof/safe_merge.hpp>
#include <graphopt/detail/machine.hpp>

namespace graphopt::detail::editing {

template <class Weight>
class persistency {
 public:
  explicit persistency(const editing_instance<Weight>& instance)
      : instance_(&instance), records_(instance.size()) {
    for (const vertex v : instance.graph.vertices()) total_mass_ += mass(v);
    for (const vertex v : instance.graph.vertices()) measure(v);
  }

  /// Returns merges that can all be made at once, in this order.
  std::vector<safe_merge> find(pacer& pace) && {
    std::vector<safe_merge> merges;
    // A vertex that follows its heaviest edge moves alone, so any number of them may do so.
    for (const vertex u : instance_->graph.vertices()) {
      const record& at = records_[u];
      if (at.partner == no_vertex || !is_at_least(at.heaviest, at.magnitude - at.heaviest))
        continue;
      merges.push_back({u, at.partner, 1, 0});
      records_[u].is_taken = records_[at.partner].is_taken = true;
    }
    for (const vertex u : instance_->graph.vertices()) {
      if (pace.spent(2 * instance_->graph.degree(u) + vertex_work)) break;
      if (const auto merge = find_mutual(u)) {
        merges.push_back(*merge);
        records_[merge->u].is_taken = records_[merge->v].is_taken = true;
      }
    }
    return merges;
  }

 private:
  using sum = std::conditional_t<std::is_integral_v<Weight>, wide_integer, double>;

  /// A vertex is compared with no more than `most_comparisons` of its neighbours.
  static constexpr int most_comparisons = 4;
  /// Floating sums must win by this share, which is far above their rounding.
  static constexpr double floating_margin = 1e-9;

  struct record {
    Weight attraction = 0;       ///< The sum of its attracting pairs.
    Weight magnitude = 0;        ///< The sum of the magnitudes of all its pairs.
    Weight heaviest = 0;         ///< The weight of its most attracting pair.
    vertex partner = no_vertex;  ///< The other end of that pair.
    bool is_taken = false;
    arc_index arc_to_it = no_vertex;  ///< It comes from the vertex that is being compared.
  };

  [[nodiscard]] Weight mass(vertex v) const { return static_cast<Weight>(instance_->mass(v)); }

  static bool is_at_least(sum a, sum b) {
    if constexpr (std::is_floating_point_v<Weight>) b *= 1 + floating_margin;
    return a >= b;
  }

  void measure(vertex u) {
    record& at = records_[u];
    Weight unlisted_mass = total_mass_ - mass(u);
    for (const arc_index arc : instance_->graph.arcs(u)) {
      const Weight weight = instance_->pair_weight(u, arc);
      unlisted_mass -= mass(instance_->graph.head(arc));
      at.attraction += std::max<Weight>(weight, 0);
      at.magnitude += std::abs(weight);
      if (weight <= at.heaviest) continue;
      at.heaviest = weight;
      at.partner = instance_->graph.head(arc);
    }
    at.magnitude += instance_->non_edge_cost * mass(u) * std::max<Weight>(unlisted_mass, 0);
  }

  /// Looks for a neighbour that `u` can be merged with by a rule that may move either of them.
  std::optional<safe_merge> find_mutual(vertex u) {
    const compact_graph<Weight>& graph = instance_->graph;
    if (records_[u].is_taken) return std::nullopt;
    for (const arc_index arc : graph.arcs(u)) records_[graph.head(arc)].arc_to_it = arc;
    int comparisons = 0;
    for (const arc_index arc : graph.arcs(u)) {
      const vertex v = graph.head(arc);
      const Weight weight = instance_->pair_weight(u, arc);
      if (weight <= 0 || records_[v].is_taken || graph.degree(v) > graph.degree(u)) continue;
      if (is_at_least(weight,
                      (records_[u].attraction - weight) + (records_[v].attraction - weight)))
        return safe_merge{u, v};
      const safe_merge twins = with_shares(u, v);
      // The rows differ by no less than their sums do, which rules out most neighbours at once.
      const sum lead = static_cast<sum>(weight) * (static_cast<sum>(twins.u_share) + twins.v_share);
      const sum excess = static_cast<sum>(records_[u].magnitude - weight) * twins.u_share -
                         static_cast<sum>(records_[v].magnitude - weight) * twins.v_share;
      if (lead < absolute(excess) || (v != records_[u].partner && ++comparisons > most_comparisons))
        continue;
      if (is_at_least(lead, difference(twins))) return twins;
    }
    return std::nullopt;
  }

  /// Shares in the inverse ratio of whole masses make the pairs without an edge cancel.
  [[nodiscard]] safe_merge with_shares(vertex u, vertex v) const {
    if constexpr (std::is_integral_v<Weight>) {
      if (instance_->non_edge_cost > 0 && mass(u) > 0 && mass(v) > 0)
        return {u, v, instance_->mass(v), instance_->mass(u)};
    }
    return {u, v, 1, 1};
  }

  static sum absolute(sum value) { return value < 0 ? -value : value; }

  /// The sum over all other vertices z of |u_share w(u, z) - v_share w(v, z)|.
  [[nodiscard]] sum difference(const safe_merge& tried) {
    const compact_graph<Weight>& graph = instance_->graph;
    const auto apart = [&](Weight at_u, Weight at_v) {
      return absolute(static_cast<sum>(at_u) * tried.u_share -
                      static_cast<sum>(at_v) * tried.v_share);
    };
    sum total = 0;
    Weight unlisted_mass = total_mass_ - mass(tried.u) - mass(tried.v);
    is_shared_.assign(graph.degree(tried.u), false);
    for (const arc_index arc : graph.arcs(tried.v)) {
      const vertex z = graph.head(arc);
      if (z == tried.u) continue;
      const arc_index position = records_[z].arc_to_it - graph.first_arc(tried.u);
      const bool is_shared = position < is_shared_.size();
      if (is_shared) is_shared_[position] = true;
      total += apart(is_shared ? instance_->pair_weight(tried.u, records_[z].arc_to_it)
                               : -instance_->unlisted_cost(tried.u, z),
                     instance_->pair_weight(tried.v, arc));
      unlisted_mass -= mass(z);
    }
    for (const arc_index arc : graph.arcs(tried.u)) {
      const vertex z = graph.head(arc);
      if (z == tried.v || is_shared_[arc - graph.first_arc(tried.u)]) continue;
      total += apart(instance_->pair_weight(tried.u, arc), -instance_->unlisted_cost(tried.v, z));
      unlisted_mass -= mass(z);
    }
    const Weight cost = instance_->non_edge_cost * std::max<Weight>(unlisted_mass, 0);
    return total + apart(cost * mass(tried.u), cost * mass(tried.v));
  }

  const editing_instance<Weight>* instance_;
  Weight total_mass_ = 0;
  std::vector<record> records_;
  std::vector<bool> is_shared_;  ///< Which of u's neighbours are also v's.
};

}  // namespace graphopt::detail::editing

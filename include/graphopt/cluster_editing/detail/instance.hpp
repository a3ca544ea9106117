#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/labels.hpp>
#include <graphopt/cluster_editing/detail/rules/rule_set.hpp>
#include <graphopt/core/errors.hpp>
#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/finite.hpp>
#include <graphopt/detail/graph/compress.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/detail/underflow.hpp>

namespace graphopt::detail::editing {

/// The steps of work that a visit to a vertex counts as, beside one for each of its edges.
inline constexpr std::uint64_t vertex_work = 12;

/// The steps of work in one pass over all vertices, which is called a sweep.
inline std::uint64_t sweep_work(const adjacency& graph) {
  return graph.arc_count() + vertex_work * graph.vertex_count() + 1;
}

/// With integer weights a mass counts vertices. With floating ones it may also be a sum of degrees.
template <class Weight>
using mass_type = std::conditional_t<std::is_integral_v<Weight>, vertex, double>;

/// How closely floating costs are known, and must be proved. Integer costs need none of this.
struct cost_precision {
  /// The share of a cost that a proof may leave open.
  double tolerance = relative_tolerance / 2;
  /// A number of which every cost is a multiple but for rounding, or 0 if none is known.
  double step = 0;
  /// The error that a cost may have however small it is, if its terms can cancel.
  double noise = 0;

  /// Whether `bound` is no more than `cost`, the cost of some clustering, but for rounding.
  template <class Number>
  [[nodiscard]] bool allows(Number bound, Number cost) const {
    return !clearly_less(cost + static_cast<Number>(noise), bound);
  }
};

/// A weight for every pair of vertices, in O(n + m) memory. A pair of positive weight attracts, and
/// costs its weight if it is apart. Any other repels, and costs the negative if it is together.
///
/// Without masses, a pair weighs what its edge does, or `-non_edge_cost` if it has none. That is
/// cluster editing, and at a cost of 0 multicut. With masses, `non_edge_cost` times the product of
/// the two masses is taken off every pair, whether it has an edge or not. That is modularity, and
/// also what any instance becomes when groups of its vertices are contracted.
template <class Weight>
struct editing_instance {
  compact_graph<Weight> graph;
  Weight non_edge_cost = 1;
  std::vector<mass_type<Weight>> masses{};
  cost_precision precision{};
  std::shared_ptr<const rule_set> rules{};  ///< It is null unless the caller gave hard rules.

  [[nodiscard]] vertex size() const { return graph.vertex_count(); }

  [[nodiscard]] mass_type<Weight> mass(vertex v) const { return masses.empty() ? 1 : masses[v]; }

  /// What it costs to join `u` and `v` if they have no edge.
  [[nodiscard]] Weight unlisted_cost(vertex u, vertex v) const {
    if (masses.empty()) return non_edge_cost;
    return non_edge_cost * (static_cast<Weight>(masses[u]) * static_cast<Weight>(masses[v]));
  }

  /// The weight of the pair that `arc`, which leaves `tail`, joins.
  [[nodiscard]] Weight pair_weight(vertex tail, arc_index arc) const {
    return graph.weight(arc) - (masses.empty() ? 0 : unlisted_cost(tail, graph.head(arc)));
  }

  /// Add this to an edge's weight to get how much more its pair weighs than it would without it.
  [[nodiscard]] Weight edge_premium() const { return masses.empty() ? non_edge_cost : 0; }

  /// Whether a rule keeps `u` and `v` apart.
  [[nodiscard]] bool forbids(vertex u, vertex v) const { return rules && rules->keeps_apart(u, v); }

  /// Whether `bound` proves that no clustering costs less than `cost`.
  [[nodiscard]] bool is_proved(Weight cost, Weight bound) const {
    return std::abs(static_cast<double>(cost - bound)) <= precision.noise ||
           meets_bound(goal::minimise, cost, bound);
  }
};

/// An instance without masses. Throws if `cost` is no valid non-edge cost or a sum could overflow.
template <class Weight>
editing_instance<Weight> make_editing_instance(compact_graph<Weight> graph, double cost) {
  if (!is_finite(cost) || cost < 0) {
    throw invalid_option("the non-edge cost must be finite and not negative");
  }
  if (std::is_integral_v<Weight> && cost != std::floor(cost)) {
    throw invalid_option("a fractional non-edge cost needs floating weights");
  }
  const auto n = static_cast<double>(graph.vertex_count());
  double magnitude = cost * (n * n + 1);
  for (const Weight weight : graph.weights()) {
    magnitude += std::abs(static_cast<double>(weight));
    if constexpr (std::is_floating_point_v<Weight>) require_no_underflow(std::abs(weight));
  }
  require_headroom<Weight>(magnitude, "the cost of the edits");
  return {std::move(graph), static_cast<Weight>(cost)};
}

/// `editing_cost` without masses. No term is negative, so floating costs suffer no cancellation.
template <class Weight>
Weight cost_without_masses(const editing_instance<Weight>& instance, const labels& label) {
  std::vector<std::uint32_t> size(instance.size());
  std::int64_t pairs_inside = 0;
  for (const std::uint32_t cluster : label) pairs_inside += size[cluster]++;
  // Both arcs of each edge are counted, since a loop without a branch keeps many reads under way.
  Weight cost = 0;
  std::int64_t arcs_inside = 0;
  for (const vertex u : instance.graph.vertices()) {
    Weight at_vertex = 0;
    for (const arc_index arc : instance.graph.arcs(u)) {
      // Among singletons, as at the start, the scattered labels need not be read.
      const auto together =
          static_cast<int>(pairs_inside > 0 && label[u] == label[instance.graph.head(arc)]);
      arcs_inside += together;
      at_vertex += std::max<Weight>(instance.graph.weight(arc) * (1 - 2 * together), 0);
    }
    cost += at_vertex;
  }
  const std::int64_t unlisted = pairs_inside - arcs_inside / 2;
  return cost / 2 + instance.non_edge_cost * static_cast<Weight>(unlisted);
}

/// `editing_cost` with masses.
template <class Weight>
Weight cost_with_masses(const editing_instance<Weight>& instance, const labels& label) {
  std::vector<Weight> cluster_mass(instance.size());
  for (const vertex v : instance.graph.vertices()) cluster_mass[label[v]] += instance.masses[v];
  Weight cost = 0;
  for (const vertex u : instance.graph.vertices()) {
    Weight at_vertex = 0;
    Weight unlisted_mass = cluster_mass[label[u]] - instance.masses[u];
    for (const arc_index arc : instance.graph.arcs(u)) {
      const vertex v = instance.graph.head(arc);
      const auto together = static_cast<Weight>(label[u] == label[v]);
      unlisted_mass -= together * instance.masses[v];
      at_vertex += std::max<Weight>(instance.pair_weight(u, arc) * (1 - 2 * together), 0);
    }
    cost += at_vertex +
            instance.non_edge_cost * instance.masses[u] * std::max<Weight>(unlisted_mass, 0);
  }
  return cost / 2;
}

/// What the clustering `label` costs. O(n + m).
template <class Weight>
Weight editing_cost(const editing_instance<Weight>& instance, const labels& label) {
  return instance.masses.empty() ? cost_without_masses(instance, label)
                                 : cost_with_masses(instance, label);
}

/// Splits each cluster into the parts that attracting pairs connect, which never costs more.
/// The result is canonical. O(n + m).
template <class Weight>
labels connected_parts(const editing_instance<Weight>& instance, const labels& label) {
  disjoint_sets parts(instance.size());
  for (const vertex u : instance.graph.vertices()) {
    for (const arc_index arc : instance.graph.arcs(u)) {
      const vertex v = instance.graph.head(arc);
      if (v < u && label[u] == label[v] && instance.pair_weight(u, arc) > 0) parts.unite(u, v);
    }
  }
  return std::move(parts).labels();
}

/// The components that attracting pairs connect. Each is a problem of its own.
template <class Weight>
labels attracting_components(const editing_instance<Weight>& instance) {
  return connected_parts(instance, labels(instance.size(), 0));
}

/// The instance on `members`. `place(v)` is the position of `v` among them, and beyond their number
/// for any other vertex. The row of the member at position `unread` is not read, and its edges are
/// taken from their other ends. That keeps a hub that lies in many parts from costing its degree in
/// each.
template <class Weight, class Place>
editing_instance<Weight> induced_instance(const editing_instance<Weight>& whole,
                                          std::span<const vertex> members, Place place,
                                          vertex unread = no_vertex) {
  editing_instance<Weight> part{{}, whole.non_edge_cost, {}, whole.precision};
  std::vector<weighted_edge<Weight>> edges;
  for (const vertex u : indices(members.size())) {
    if (!whole.masses.empty()) part.masses.push_back(whole.masses[members[u]]);
    if (u == unread) continue;
    for (const arc_index arc : whole.graph.arcs(members[u])) {
      const vertex v = place(whole.graph.head(arc));
      if (v < u || (v == unread && v != no_vertex))
        edges.push_back({v, u, whole.graph.weight(arc)});
    }
  }
  const auto count = static_cast<vertex>(members.size());
  part.graph = compress(count, edges);
  if (whole.rules) {
    part.rules = std::make_shared<rule_set>(
        whole.rules->of_groups(count, [&](vertex v) { return members.subspan(v, 1); }));
  }
  if (whole.graph.has_unit_weights())
    part.graph = compact_graph<Weight>::with_unit_weights(std::move(part.graph));
  return part;
}

/// The weights of all pairs of `members`, which are sorted, passed to `set(i, j, weight)` by their
/// positions, with `i < j`. A pair that has an edge is set twice, and the later weight holds.
template <class Weight, class Set>
void list_pair_weights(const editing_instance<Weight>& instance, std::span<const vertex> members,
                       Set set) {
  const auto count = static_cast<vertex>(members.size());
  for (const vertex i : indices(count)) {
    for (const vertex j : index_range(i + 1, count))
      set(i, j, -instance.unlisted_cost(members[i], members[j]));
    // Both the row and the members are sorted, so one cursor finds all the positions.
    vertex j = i + 1;
    for (const arc_index arc : instance.graph.arcs(members[i])) {
      const vertex head = instance.graph.head(arc);
      while (j < count && members[j] < head) ++j;
      if (j < count && members[j] == head) set(i, j, instance.pair_weight(members[i], arc));
    }
  }
}

}  // namespace graphopt::detail::editing

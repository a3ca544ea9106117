#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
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
#include <graphopt/detail/graph/sweep.hpp>
#include <graphopt/detail/search/threads.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/detail/underflow.hpp>

namespace graphopt::detail::editing {

/// The units of work in a step, which reads an arc and the scattered data at its head. A unit takes
/// about a nanosecond.
inline constexpr std::uint64_t step_cost = 3;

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

/// The sum of `part(range)` over ranges that cover the vertices. The ranges, and so the rounding,
/// are the same on any number of `threads`.
template <class Sum, class Part>
Sum sum_over_vertices(const adjacency& graph, unsigned threads, Part part) {
  constexpr vertex range_size = 4096;
  if (graph.vertex_count() <= range_size) return part(graph.vertices());
  std::vector<Sum> sums(graph.vertex_count() / range_size + 1);
  split_among(threads_worth(sweep_work(graph), threads), sums.size(),
              [&](unsigned /*thread*/, index_range own) {
                for (const vertex index : own) {
                  const vertex first = index * range_size;
                  sums[index] = part(index_range(
                      first, first + std::min(range_size, graph.vertex_count() - first)));
                }
              });
  return std::accumulate(sums.begin(), sums.end(), Sum{});
}

/// `editing_cost` without masses. No term is negative, so floating costs suffer no cancellation.
template <class Weight>
Weight cost_without_masses(const editing_instance<Weight>& instance, const labels& label,
                           unsigned threads) {
  std::vector<std::uint32_t> size(instance.size());
  for (const std::uint32_t cluster : label) ++size[cluster];
  // Each pair is counted at both ends, since a loop without a branch keeps many reads under way.
  return sum_over_vertices<Weight>(
             instance.graph, threads,
             [&](index_range range) {
               Weight cost = 0;
               for (const vertex u : range) {
                 Weight at_vertex = 0;
                 std::uint32_t unlisted = size[label[u]] - 1;
                 const bool is_alone = unlisted == 0;
                 for (const arc_index arc : instance.graph.arcs(u)) {
                   // For a singleton, as all are at the start, the scattered labels need not be
                   // read.
                   const auto together =
                       static_cast<int>(!is_alone && label[u] == label[instance.graph.head(arc)]);
                   unlisted -= together;
                   at_vertex +=
                       std::max<Weight>(instance.graph.weight(arc) * (1 - 2 * together), 0);
                 }
                 cost += at_vertex + instance.non_edge_cost * static_cast<Weight>(unlisted);
               }
               return cost;
             }) /
         2;
}

/// `editing_cost` with masses.
template <class Weight>
Weight cost_with_masses(const editing_instance<Weight>& instance, const labels& label,
                        unsigned threads) {
  std::vector<Weight> cluster_mass(instance.size());
  for (const vertex v : instance.graph.vertices()) cluster_mass[label[v]] += instance.masses[v];
  return sum_over_vertices<Weight>(
             instance.graph, threads,
             [&](index_range range) {
               Weight cost = 0;
               for (const vertex u : range) {
                 Weight at_vertex = 0;
                 const auto mass = static_cast<Weight>(instance.masses[u]);
                 Weight unlisted_mass = cluster_mass[label[u]] - mass;
                 const Weight* weight = instance.graph.weights(u).data();
                 for (const vertex v : instance.graph.neighbours(u)) {
                   const auto together = static_cast<Weight>(label[u] == label[v]);
                   const auto other_mass = static_cast<Weight>(instance.masses[v]);
                   unlisted_mass -= together * other_mass;
                   const Weight pair = *weight++ - instance.non_edge_cost * (mass * other_mass);
                   at_vertex += std::max<Weight>(pair * (1 - 2 * together), 0);
                 }
                 cost +=
                     at_vertex + instance.non_edge_cost * mass * std::max<Weight>(unlisted_mass, 0);
               }
               return cost;
             }) /
         2;
}

/// What the clustering `label` costs. O(n + m).
template <class Weight>
Weight editing_cost(const editing_instance<Weight>& instance, const labels& label,
                    unsigned threads = 1) {
  return instance.masses.empty() ? cost_without_masses(instance, label, threads)
                                 : cost_with_masses(instance, label, threads);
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

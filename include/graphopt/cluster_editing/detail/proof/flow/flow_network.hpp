#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/containers/sorting.hpp>

namespace graphopt::detail::editing {

/// An instance as a multicommodity flow problem. A pair that attracts is an edge whose capacity is
/// its weight, and a pair that repels has a demand of what it would cost to join.
///
/// The vertices are numbered by falling mass, and a pair's demand is routed from its earlier end.
/// So the first few vertices hold most of the demand. Amounts are in single precision, in units of
/// the mean capacity.
struct flow_network {
  adjacency graph;                ///< It has the arcs of all edges, whether they attract or not.
  std::vector<vertex> edge_of;    ///< The two arcs of an edge share its number.
  std::vector<float> capacities;  ///< They are 0 for the edges that repel.
  std::vector<float> demands;     ///< They are 0 for the edges that attract.
  /// Two vertices without an edge have the product of these as their demand.
  std::vector<float> masses;
  double unit = 0;

  /// Some pair of `instance` must attract.
  template <class Weight>
  explicit flow_network(const editing_instance<Weight>& instance) {
    const compact_graph<Weight>& given = instance.graph;
    std::vector<vertex> order = singletons(instance.size());
    sort_stably(order, [&](vertex a, vertex b) {
      return std::pair(instance.mass(a), given.degree(a)) >
             std::pair(instance.mass(b), given.degree(b));
    });
    std::vector<vertex> number(order.size());
    for (const vertex v : indices(order.size())) number[order[v]] = v;
    std::vector<weighted_edge<Weight>> edges;
    for (const vertex u : given.vertices()) {
      for (const arc_index arc : given.arcs(u)) {
        if (given.head(arc) < u) continue;
        const Weight weight = instance.pair_weight(u, arc);
        edges.push_back({number[u], number[given.head(arc)], weight});
        unit +=
            std::max(static_cast<double>(weight), 0.0) / static_cast<double>(given.arc_count()) * 2;
      }
    }
    const double scale = std::sqrt(static_cast<double>(instance.non_edge_cost) / unit);
    for (const vertex v : order) masses.push_back(narrowed(scale * instance.mass(v)));
    number_edges(compress(instance.size(), edges));
  }

  [[nodiscard]] vertex size() const { return graph.vertex_count(); }

  [[nodiscard]] double total_capacity() const {
    return std::accumulate(capacities.begin(), capacities.end(), 0.0);
  }

  /// The number of first vertices whose pairs hold `share` of the demand, judged by their masses.
  [[nodiscard]] vertex roots_holding(double share) const {
    double left = std::accumulate(masses.begin(), masses.end(), 0.0);
    const double allowed = left * std::sqrt(1 - share);
    vertex count = 0;
    for (; count < size() && left > allowed; ++count) left -= masses[count];
    return count;
  }

 private:
  /// Any amount may be lowered. This keeps all products of them within single precision.
  static float narrowed(double amount) {
    constexpr double least = 1e-7;
    constexpr double most = 1e7;
    return amount < least ? 0 : static_cast<float>(std::min(amount, most));
  }

  template <class Weight>
  void number_edges(compact_graph<Weight> weighted) {
    edge_of.resize(weighted.arc_count());
    // The rows are sorted, so each vertex meets its earlier neighbours in the order of its own
    // arcs.
    std::vector<arc_index> next_back;
    for (const vertex v : weighted.vertices()) next_back.push_back(weighted.first_arc(v));
    for (const vertex u : weighted.vertices()) {
      for (const arc_index arc : weighted.arcs(u)) {
        if (weighted.head(arc) < u) continue;
        edge_of[arc] = edge_of[next_back[weighted.head(arc)]++] =
            static_cast<vertex>(capacities.size());
        const double amount = static_cast<double>(weighted.weight(arc)) / unit;
        capacities.push_back(narrowed(amount));
        demands.push_back(narrowed(-amount));
      }
    }
    graph = std::move(static_cast<adjacency&>(weighted));
  }
};

}  // namespace graphopt::detail::editing

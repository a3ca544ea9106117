#pragma once

// Where the rules allow no cluster of three, clustering is a matching problem.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/solver.hpp>
#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching.hpp>

namespace graphopt::detail::editing {

/// A `matching_function` for positive weights. It rounds them to integers of up to 52 bits in all,
/// which leaves whole numbers below that as they are. Each pair comes with its lesser end first. It
/// is a template so that a program which never calls it does not compile the solver.
template <std::same_as<std::int64_t> Whole = std::int64_t>
bounded_matching heaviest_matching(vertex count, const std::vector<weighted_edge<double>>& edges,
                                   budget& limits) {
  constexpr int exact_bits = 52;
  double total = 0;
  bool is_whole = true;
  for (const auto& edge : edges) {
    total += edge.weight;
    is_whole = is_whole && edge.weight == std::floor(edge.weight);
  }
  if (total == 0) return {};
  const int room = exact_bits - 1 - std::ilogb(total);
  const bool is_exact = is_whole && room >= 0;
  const int exponent = is_exact ? 0 : room;
  edge_list_graph<Whole> graph(count);
  for (const auto& [u, v, weight] : edges)
    graph.add_edge(u, v, static_cast<std::int64_t>(std::ldexp(weight, exponent)));
  auto found =
      max_weight_matching(graph, graph.weights(), {.should_stop = [&] { return limits.spent(); }});
  for (auto& [u, v] : found.solution.pairs) {
    if (u > v) std::swap(u, v);
  }
  const auto shortfall =
      static_cast<double>(*found.bound - found.objective + (is_exact ? 0 : count));
  return {std::move(found.solution.pairs), std::ldexp(shortfall, -exponent)};
}

/// Whether the capacity is at most two, or two sources have all the vertices that attract another.
template <class Weight>
bool allows_only_pairs(const editing_instance<Weight>& instance) {
  const rule_set& rules = *instance.rules;
  if (rules.capacity() <= 2) return true;
  std::vector<std::uint32_t> chosen;
  for (const vertex v : instance.graph.vertices()) {
    const auto weights = instance.graph.weights(v);
    const auto holds = [&](std::uint32_t source) { return rules.belongs_to(v, source); };
    if (std::none_of(weights.begin(), weights.end(), [](Weight weight) { return weight > 0; }) ||
        std::any_of(chosen.begin(), chosen.end(), holds))
      continue;
    if (chosen.size() == 2 || rules.sources(v).empty()) return false;
    // The caller's sources are numbered before those that stand for cannot-link pairs.
    chosen.push_back(rules.sources(v).front());
  }
  return true;
}

/// Solves an instance that `allows_only_pairs`, and in which no forbidden pair attracts.
template <class Weight>
bounded_clustering<Weight> pair_up(const editing_instance<Weight>& instance, labels start,
                                   budget& limits) {
  std::vector<weighted_edge<double>> edges;
  for (const vertex u : instance.graph.vertices()) {
    for (const arc_index arc : instance.graph.arcs(u)) {
      const Weight weight = instance.pair_weight(u, arc);
      if (weight > 0 && u < instance.graph.head(arc))
        edges.push_back({u, instance.graph.head(arc), static_cast<double>(weight)});
    }
  }
  const bounded_matching matched = heaviest_matching(instance.size(), edges, limits);
  labels label = singletons(instance.size());
  for (const auto& [u, v] : matched.pairs) label[v] = u;
  const Weight cost = editing_cost(instance, label);
  const double shortfall =
      std::is_integral_v<Weight> ? std::ceil(matched.shortfall) : matched.shortfall;
  const Weight bound =
      shortfall < static_cast<double>(cost) ? cost - static_cast<Weight>(shortfall) : 0;
  const Weight at_start = editing_cost(instance, start);
  if (at_start < cost) return {std::move(start), at_start, bound};
  return {std::move(label), cost, bound};
}

}  // namespace graphopt::detail::editing

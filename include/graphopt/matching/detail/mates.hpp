#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/errors.hpp>
#include <graphopt/core/result.hpp>
#include <graphopt/core/weight.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/matching/detail/exact_sum.hpp>
#include <graphopt/matching/mode.hpp>

namespace graphopt::detail::match {

/// A matching as each vertex's partner, or `no_vertex`.
using mates = std::vector<vertex>;

/// Packs an ordered pair of vertices into one number, for hashing.
constexpr std::uint64_t pair_key(vertex u, vertex v) {
  return (std::uint64_t{u} << std::numeric_limits<vertex>::digits) | v;
}

inline std::vector<std::pair<vertex, vertex>> matched_pairs(const mates& mate) {
  std::vector<std::pair<vertex, vertex>> pairs;
  for (const vertex v : indices(mate.size())) {
    if (mate[v] != no_vertex && v < mate[v]) pairs.emplace_back(v, mate[v]);
  }
  return pairs;
}

inline std::optional<vertex> first_free(const mates& mate) {
  const auto found = std::find(mate.begin(), mate.end(), no_vertex);
  return found == mate.end() ? std::nullopt
                             : std::optional(static_cast<vertex>(found - mate.begin()));
}

/// Throws `infeasible` if a largest matching, of so many pairs, is not perfect where it must be.
inline void require_perfect_if_asked(const mates& mate, vertex pairs, matching_mode mode) {
  const auto free = is_perfect(mode) ? first_free(mate) : std::nullopt;
  if (!free) return;
  throw infeasible("the graph has no perfect matching: at most " + std::to_string(2 * pairs) +
                       " of its " + std::to_string(mate.size()) +
                       " vertices can be matched, leaving out for example {}",
                   {*free});
}

/// Whether each matched vertex is the mate of its mate, and none is its own.
inline bool is_symmetric(const mates& mate) {
  const index_range all = indices(mate.size());
  return std::all_of(all.begin(), all.end(), [&](vertex v) {
    return mate[v] == no_vertex || (mate[v] != v && mate[mate[v]] == v);
  });
}

/// Throws `invalid_solution` unless the pairs are a matching of the graph.
inline mates checked_mates(const adjacency& graph,
                           const std::vector<std::pair<vertex, vertex>>& pairs) {
  mates mate(graph.vertex_count(), no_vertex);
  for (const auto& [u, v] : pairs) {
    if (!graph.has_arc(u, v)) throw invalid_solution("no edge joins {} and {}", {u, v});
    for (const vertex end : {u, v}) {
      if (mate[end] != no_vertex) throw invalid_solution("vertex {} is matched twice", {end});
    }
    mate[u] = v;
    mate[v] = u;
  }
  return mate;
}

template <class Weight>
Weight matching_weight(const compact_graph<Weight>& graph, const mates& mate) {
  exact_sum<Weight> total;
  for (const vertex v : graph.vertices()) {
    if (mate[v] != no_vertex && v < mate[v])
      total.add(graph.weight_between(v, mate[v]).value_or(0));
  }
  return total.value();
}

/// Throws `invalid_input` if the sum of `magnitude(v)` over the vertices could overflow `Weight`.
template <class Weight, class Magnitude>
void require_room_for(vertex vertex_count, Magnitude magnitude) {
  double total = 0;
  // The sum stops short of infinity, which -ffast-math cannot be trusted to compare.
  for (vertex v = 0; v < vertex_count && total < unbounded<double> / 2; ++v)
    total += std::min(static_cast<double>(magnitude(v)), unbounded<double>);
  require_headroom<Weight>(total, "the weight of a matching");
}

/// Returns the exact sum of the weights of some pairs, unless it could overflow.
template <class Weight>
Weight checked_total(std::span<const Weight> weights) {
  require_room_for<Weight>(static_cast<vertex>(weights.size()),
                           [&](vertex i) { return std::abs(weights[i]); });
  return exact_total(weights);
}

/// Throws `invalid_input` if the weight of this matching could overflow.
template <class Weight>
void require_summable(const compact_graph<Weight>& graph, const mates& mate) {
  require_room_for<Weight>(graph.vertex_count(), [&](vertex v) {
    return mate[v] == no_vertex ? 0 : std::abs(graph.weight_between(v, mate[v]).value_or(0));
  });
}

/// Throws `invalid_input` if the weight of any matching could overflow. Negative floating weights
/// do not count: the heuristics never take them, and `evaluate` checks the edges that it is given.
template <class Weight>
void require_matching_headroom(const compact_graph<Weight>& graph) {
  require_room_for<Weight>(graph.vertex_count(), [&](vertex v) {
    Weight largest = 0;
    for (const Weight weight : graph.weights(v))
      largest = std::max(largest, std::is_integral_v<Weight> ? std::abs(weight) : weight);
    return largest;
  });
}

/// Returns an upper bound: a matched vertex earns half of its edge, so at most half of its
/// heaviest.
template <class Weight>
Weight heaviest_edge_bound(const compact_graph<Weight>& graph) {
  exact_sum<Weight> total;
  for (const vertex v : graph.vertices()) {
    Weight heaviest = 0;
    for (const Weight weight : graph.weights(v)) heaviest = std::max(heaviest, weight);
    total.add(heaviest);
  }
  return total.value() / 2;
}

}  // namespace graphopt::detail::match

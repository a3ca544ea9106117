#pragma once

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/matching/certificate.hpp>

namespace graphopt {

/// One integer for all vertices of `Graph`, or a map from its vertices to integers, of any kind
/// that a `vertex_weight_map` may be.
template <class Capacities, class Graph>
concept capacity_map =
    std::integral<Capacities> || std::integral<detail::value_of<Capacities, vertex_of<Graph>>>;

namespace detail::match {

/// Reads one number for all vertices, or a map. A capacity that no vertex could fill is lowered to
/// the number of vertices.
template <class Descriptor, class Capacities>
std::vector<vertex> adapt_capacities(const numbering<Descriptor>& names,
                                     const Capacities& capacities) {
  std::vector<vertex> adapted;
  adapted.reserve(names.size());
  const auto add = [&](vertex v, auto capacity) {
    const std::int64_t wide =
        can_widen(capacity) ? static_cast<std::int64_t>(capacity) : names.size();
    if (wide < 0) throw invalid_input("the capacity of vertex {} is negative", {v});
    adapted.push_back(wide < names.size() ? static_cast<vertex>(wide) : names.size());
  };
  for (const vertex v : indices(names.size())) {
    if constexpr (std::integral<Capacities>) {
      add(v, capacities);
    } else {
      add(v, detail::read(capacities, names.descriptor(v)));
    }
  }
  return adapted;
}

}  // namespace detail::match

/// A solution of the dual of the b-matching LP, with all duals doubled to keep them whole:
///
///     minimise    sum of b(v) y(v)  +  sum of u(e)  +  sum of z(B) floor((b(B) + |F(B)|) / 2)
///     subject to  y(u) + y(v) + u(e) + (sum of z(B) over B that hold e or have it in F(B))
///                     >=  2 (w(e) + bonus)   for each edge e between u and v
///                 y >= 0,  u >= 0,  z >= 0
///
/// Here b(v) is the capacity of v or its number of neighbours, whichever is less, and edges at a
/// vertex of capacity 0 are left out. Each u(e) is as small as its constraint allows, so it is not
/// listed. F(B) holds the edges of the solution that leave B, but for `base_edges`.
template <class Weight>
struct b_matching_certificate {
  matching_certificate<Weight> duals;  ///< The mode, the bonus, y, and the blossoms with their z.
  /// For each B that holds the first vertex and not the second, such an edge is in F(B) just if it
  /// is not in the solution. Vertices are given by their positions in `vertices(graph)`.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> base_edges;
};

/// Whether `certificate` proves `solution` an optimal b-matching in the certificate's mode: exactly
/// for integer weights, and for floating ones within `relative_tolerance` of the solution's weight.
///
/// Throws: `invalid_solution` unless `solution` is a b-matching; `invalid_input` for a negative
/// capacity, NaN, infinity or overflow.
/// Complexity: O((n + m) log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities>
bool proves_optimal(const Graph& graph, const WeightMap& weights, const Capacities& capacities,
                    const matching<vertex_of<Graph>>& solution,
                    const b_matching_certificate<edge_weight_of<Graph, WeightMap>>& certificate) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::kernels_for<Graph, WeightMap>::proves(
      input, detail::match::adapt_capacities(input.names(), capacities),
      input.names().numbers(solution.pairs), certificate);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/b_certificate.hpp>
#endif

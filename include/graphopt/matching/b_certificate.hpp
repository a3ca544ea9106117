#pragma once

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/matching/certificate.hpp>
#include <graphopt/matching/detail/b_certificate_checker.hpp>

namespace graphopt {

/// One integer for all vertices of `Graph`, or a map from its vertices to integers, of any kind
/// that a `vertex_weight_map` may be.
template <class Capacities, class Graph>
concept capacity_map =
    std::integral<Capacities> || std::integral<detail::value_of<Capacities, vertex_of<Graph>>>;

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
  namespace match = detail::match;
  const detail::numbering names(graph);
  const auto compact = match::adapt_for_matching(graph, names, weights, certificate.duals.mode);
  const auto limits = match::adapt_capacities(names, capacities);
  const match::checked_pairs checked(compact, limits, names.numbers(solution.pairs));
  return match::check_exactly(compact, certificate.duals, [&](auto exact) {
    return match::b_certificate_checker(compact, certificate, exact).proves(limits, checked);
  });
}

}  // namespace graphopt

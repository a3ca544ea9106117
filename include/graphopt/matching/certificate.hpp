#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include <graphopt/matching/mode.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// A solution of the dual of Edmonds' matching LP, with all duals doubled to keep them whole:
///
///     minimise    sum of y(v)  +  sum of z(B) (|B| - 1) / 2
///     subject to  y(u) + y(v) + (sum of z(B) over B that hold u and v)  >=  2 (w(u, v) + bonus)
///                 y >= 0,  z >= 0
///
/// No matching's sum of 2 (w + bonus) exceeds that objective, so one that meets it is optimal. For
/// `min_perfect` and `min_cost`, w is negated. The bonus is 0 for `max_weight`; for
/// `max_cardinality` and `min_cost` it is so large that one more pair outweighs any loss of weight.
///
/// With a bonus, a floating dual can need more digits than a double has, and is given as a sum.
/// Several nested blossoms then hold the same vertices, and the dual of a blossom that holds only
/// one vertex counts as part of that vertex's y.
template <class Weight>
struct matching_certificate {
  /// It stands for no blossom.
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  /// An odd set of vertices. Two are disjoint, or one holds the other.
  struct blossom {
    std::uint32_t parent = none;  ///< The enclosing blossom, which is earlier in the list.
    Weight dual = 0;              ///< This is z.
  };

  matching_mode mode = matching_mode::max_weight;  ///< The problem that the duals speak of.
  Weight bonus = 0;                                ///< It is added to every weight.
  std::vector<Weight> vertex_duals;                ///< They follow the order of `vertices(graph)`.
  std::vector<std::uint32_t> innermost;            ///< Each vertex's smallest blossom, or `none`.
  std::vector<blossom> blossoms;                   ///< Each comes after those that enclose it.
};

/// Whether `certificate` proves `solution` optimal in the certificate's mode: exactly for integer
/// weights, and for floating ones within `relative_tolerance` of the solution's weight. The check
/// is made in exact arithmetic, so no certificate can pass a solution that is worse than that.
///
/// Throws: as `evaluate`.
/// Complexity: O((n + m) log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
bool proves_optimal(const Graph& graph, const WeightMap& weights,
                    const matching<vertex_of<Graph>>& solution,
                    const matching_certificate<edge_weight_of<Graph, WeightMap>>& certificate) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::kernels_for<Graph, WeightMap>::proves(
      input, input.names().numbers(solution.pairs), certificate);
}

/// The same with `default_weights`.
template <undirected_graph Graph, class Weight>
bool proves_optimal(const Graph& graph, const matching<vertex_of<Graph>>& solution,
                    const matching_certificate<Weight>& certificate) {
  return proves_optimal(graph, default_weights(graph), solution, certificate);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/certificate.hpp>
#endif

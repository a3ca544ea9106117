#pragma once

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/core/default_weights.hpp>
#include <graphopt/core/result.hpp>
#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/kernels.hpp>
#include <graphopt/matching/mode.hpp>

namespace graphopt {

/// Edges, each given by its ends. No two share a vertex, unless it has a capacity above 1.
template <class Vertex>
struct matching {
  std::vector<std::pair<Vertex, Vertex>> pairs;  ///< Each matched edge is listed once.

  /// Compares the members, in which order counts.
  bool operator==(const matching&) const = default;
};

/// What the matching algorithms return. The objective is the weight of the pairs.
template <class Graph, class WeightMap>
using matching_result = result<matching<vertex_of<Graph>>, edge_weight_of<Graph, WeightMap>>;

namespace detail::match {

template <class Graph, class WeightMap>
using kernels_for = kernels<edge_weight_of<Graph, WeightMap>>;

template <class Vertex, class Weight>
result<matching<Vertex>, Weight> in_descriptors(const numbering<Vertex>& names,
                                                result<pair_list, Weight> found) {
  matching<Vertex> solution{names.descriptors(found.solution)};
  return with_solution(std::move(found), std::move(solution));
}

/// Returns `found`, unless `start`, whose weight is given, is a better solution in that mode.
template <class Vertex, class Weight>
result<matching<Vertex>, Weight> better_of(const matching<Vertex>& start, Weight weight,
                                           result<matching<Vertex>, Weight> found,
                                           matching_mode mode) {
  const goal aim = minimises(mode) ? goal::minimise : goal::maximise;
  const bool has_enough_pairs =
      mode == matching_mode::max_weight || start.pairs.size() == found.solution.pairs.size();
  if (!has_enough_pairs || !is_better(aim, weight, found.objective)) return found;
  return conclude(aim, start, weight, found.bound, std::move(found.stats));
}

}  // namespace detail::match

/// Checks that `solution` is a matching of `graph`.
///
/// Throws: `invalid_solution`, naming a pair that is no edge or a vertex that is matched twice.
/// Complexity: O(n + m log n).
template <undirected_graph Graph>
void validate(const Graph& graph, const matching<vertex_of<Graph>>& solution) {
  const detail::adapted_graph input(graph);
  detail::match::kernels<std::int64_t>::check(input, input.names().numbers(solution.pairs));
}

/// The weight of `solution`. Of parallel edges the heaviest counts, or in a mode that minimises
/// the lightest.
///
/// Throws: `invalid_solution` as `validate` does, or if a perfect mode finds a vertex unmatched;
/// `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log n).
// `Vertex` is deduced so that another problem's solution rules this overload out before its map is
// tried on an edge, which can be a hard error.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
edge_weight_of<Graph, WeightMap> evaluate(const Graph& graph, const WeightMap& weights,
                                          const matching<Vertex>& solution,
                                          const matching_parameters& parameters = {}) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::kernels_for<Graph, WeightMap>::evaluate(
      input, input.names().numbers(solution.pairs), parameters.mode);
}

/// The same with `default_weights`.
template <undirected_graph Graph, std::same_as<vertex_of<Graph>> Vertex>
auto evaluate(const Graph& graph, const matching<Vertex>& solution,
              const matching_parameters& parameters = {}) {
  return evaluate(graph, default_weights(graph), solution, parameters);
}

/// Writes each vertex's partner into `mates`, or `none` if it is unmatched, as Boost's matchings
/// do.
///
/// Throws: `invalid_solution` as `validate` does, so also if a vertex of a b-matching has two
/// partners; `invalid_input` if `mates` is too short a range.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, writable_vertex_map<Graph> MateMap, class None = vertex_of<Graph>>
void put_mates(const Graph& graph, const matching<vertex_of<Graph>>& solution, MateMap&& mates,
               const None& none = boost::graph_traits<Graph>::null_vertex()) {
  const detail::adapted_graph input(graph);
  const std::vector<detail::vertex> partners =
      detail::match::kernels<std::int64_t>::check(input, input.names().numbers(solution.pairs));
  detail::write_vertices(mates, input.names(), partners, none);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/checks.hpp>
#endif

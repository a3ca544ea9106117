#pragma once

#include <concepts>
#include <cstdint>
#include <utility>

#include <graphopt/matching/b_matching.hpp>

namespace graphopt {

/// The least and the greatest number of pairs of each vertex. Pass it in place of the capacities of
/// a b-matching. Each member is a `capacity_map`.
template <class Least, class Most>
struct capacity_range {
  Least least;  ///< A vertex must be in so many pairs.
  Most most;    ///< It may be in so many.
};

/// Lets `capacity_range{least, most}` deduce its types.
template <class Least, class Most>
capacity_range(Least, Most) -> capacity_range<Least, Most>;

/// The duals of a perfect b-matching in a second graph, which can take up the unused capacity.
///
/// That graph has the same n vertices and edges, with no capacity above the number of neighbours
/// unless the mode is perfect. For `max_weight` a mirror image of all that follows. Otherwise
/// vertex n is a hub, whose capacity is what the most pairs leave unused. For each unit by which
/// its capacity exceeds its least load, each vertex in turn then gets a path to its image or the
/// hub, unless the mode is perfect. A path has three edges of weight 0, and two new vertices of
/// capacity 1.
template <class Weight>
struct ranged_certificate {
  b_matching_certificate<Weight> duals;  ///< They speak of that graph, in a perfect mode.
  /// For `max_cardinality` and `min_cost`, this proves that no b-matching has more pairs.
  b_matching_certificate<std::int64_t> most_pairs;
  matching_mode mode = matching_mode::max_weight;  ///< The problem that was asked.
};

/// What `b_matching` returns for a `capacity_range`: a `result`, and the proof of it.
template <class Graph, class WeightMap>
struct ranged_matching_result : matching_result<Graph, WeightMap> {
  /// If the search ran to its end, `proves_optimal` accepts this.
  ranged_certificate<edge_weight_of<Graph, WeightMap>> certificate;
};

namespace detail::match {

template <class Vertex, class Least, class Most>
range_list adapt_range(const numbering<Vertex>& names, const capacity_range<Least, Most>& range) {
  return {adapt_capacities(names, range.least), adapt_capacities(names, range.most)};
}

}  // namespace detail::match

/// `b_matching` in which each vertex must also be in its least number of pairs. Even `max_weight`
/// then takes edges of negative weight if it must. A stopped search still meets the least loads,
/// which may overrun the time limit.
///
/// Throws: as `b_matching`; `infeasible` if the least loads cannot be met; `invalid_input` for one
/// that is above its capacity.
/// Complexity: that of a perfect `b_matching` on O(n + m) edges.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Least,
          capacity_map<Graph> Most>
ranged_matching_result<Graph, WeightMap> b_matching(const Graph& graph, const WeightMap& weights,
                                                    const capacity_range<Least, Most>& range,
                                                    const search_options& options = {},
                                                    const matching_parameters& parameters = {}) {
  const detail::adapted_graph input(graph, weights);
  ranged_certificate<edge_weight_of<Graph, WeightMap>> certificate{{}, {}, parameters.mode};
  auto found = detail::match::kernels_for<Graph, WeightMap>::exact(
      input, detail::match::adapt_range(input.names(), range), options, parameters.mode,
      certificate.duals, certificate.most_pairs);
  return {detail::match::in_descriptors(input.names(), std::move(found)), std::move(certificate)};
}

/// The weight of a b-matching with least loads.
///
/// Throws: as for a b-matching, and `invalid_solution` for a vertex below its least load.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Least,
          capacity_map<Graph> Most, std::same_as<vertex_of<Graph>> Vertex>
edge_weight_of<Graph, WeightMap> evaluate(const Graph& graph, const WeightMap& weights,
                                          const capacity_range<Least, Most>& range,
                                          const matching<Vertex>& solution,
                                          const matching_parameters& parameters = {}) {
  const auto weight = evaluate(graph, weights, range.most, solution, parameters);
  const detail::adapted_graph input(graph);
  detail::match::adapt_range(input.names(), range)
      .require_least_loads(input.names().numbers(solution.pairs));
  return weight;
}

/// Checks that `solution` is a b-matching that meets the least loads.
///
/// Throws and complexity: as `evaluate`.
template <undirected_graph Graph, capacity_map<Graph> Least, capacity_map<Graph> Most,
          std::same_as<vertex_of<Graph>> Vertex>
void validate(const Graph& graph, const capacity_range<Least, Most>& range,
              const matching<Vertex>& solution) {
  evaluate(graph, unweighted(), range, solution);
}

/// `b_matching` with least loads, but never worse than `start`. The search begins afresh.
///
/// Throws: as `evaluate` and `b_matching`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Least,
          capacity_map<Graph> Most, std::same_as<vertex_of<Graph>> Vertex>
matching_result<Graph, WeightMap> improve(const Graph& graph, const WeightMap& weights,
                                          const capacity_range<Least, Most>& range,
                                          const matching<Vertex>& start,
                                          const search_options& options = {},
                                          const matching_parameters& parameters = {}) {
  const auto weight = evaluate(graph, weights, range, start, parameters);
  return detail::match::better_of(
      start, weight, b_matching(graph, weights, range, options, parameters), parameters.mode);
}

/// Whether `certificate` proves `solution` optimal in the certificate's mode, as for a b-matching.
///
/// Throws and complexity: as `evaluate`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Least,
          capacity_map<Graph> Most>
bool proves_optimal(const Graph& graph, const WeightMap& weights,
                    const capacity_range<Least, Most>& range,
                    const matching<vertex_of<Graph>>& solution,
                    const ranged_certificate<edge_weight_of<Graph, WeightMap>>& certificate) {
  evaluate(graph, weights, range, solution, {certificate.mode});
  const detail::adapted_graph input(graph, weights);
  return (!detail::match::asks_most_pairs(certificate.mode) ||
          (certificate.most_pairs.duals.mode == matching_mode::max_weight &&
           proves_optimal(graph, unweighted(), range.most, solution, certificate.most_pairs))) &&
         detail::match::kernels_for<Graph, WeightMap>::proves(
             input, detail::match::adapt_range(input.names(), range),
             input.names().numbers(solution.pairs), certificate.mode, certificate.duals);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/least_loads.hpp>
#endif

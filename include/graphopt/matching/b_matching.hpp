#pragma once

#include <cmath>
#include <concepts>
#include <utility>
#include <vector>

#include <graphopt/matching/b_certificate.hpp>
#include <graphopt/matching/detail/capacitated/heavy_edges.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `b_matching` returns: a `result`, and the proof of it.
template <class Graph, class WeightMap>
struct b_matching_result : matching_result<Graph, WeightMap> {
  /// If the search ran to its end, `proves_optimal` accepts these duals.
  b_matching_certificate<edge_weight_of<Graph, WeightMap>> certificate;
};

/// The heaviest set of edges that holds each vertex at most as often as its capacity, or the best
/// in another `matching_mode`. A perfect mode fills every capacity exactly. Two vertices are paired
/// at most once, so of parallel edges the best counts. The graph need not be bipartite.
///
/// Weights and limits are treated as by `exact_matching`. It runs on one thread.
///
/// Stats: `blossoms` in the dual solution, and the `steps` of the search that found it.
/// Throws: `infeasible` if a perfect mode cannot fill every capacity; `invalid_input` for a
/// negative capacity, and for the weights that `exact_matching` refuses.
/// Complexity: polynomial time, and O(n + m) memory whatever the capacities.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities>
b_matching_result<Graph, WeightMap> b_matching(const Graph& graph, const WeightMap& weights,
                                               const Capacities& capacities,
                                               const search_options& options = {},
                                               const matching_parameters& parameters = {}) {
  namespace match = detail::match;
  detail::budget limits(options);
  const detail::numbering names(graph);
  const matching_mode mode = parameters.mode;
  const detail::edge_stream<edge_weight_of<Graph, WeightMap>> stream(graph, names, weights);
  const match::weight_survey<edge_weight_of<Graph, WeightMap>> survey(stream, mode);
  const auto room = match::adapt_capacities(names, capacities);
  auto outcome = [&] {
    if (auto quick = match::solve_on_heavy_edges(stream, survey, room, mode, limits))
      return std::move(*quick);
    const auto compact = match::adapt_for_matching(graph, names, weights, mode);
    return match::b_matching_in_mode(compact, survey, room, mode).solve(limits);
  }();
  limits.report(outcome.found.objective, outcome.found.bound);
  matching<vertex_of<Graph>> solution{names.descriptors(outcome.found.solution)};
  return {detail::with_solution(std::move(outcome.found), std::move(solution)),
          std::move(outcome.certificate)};
}

/// Checks that `solution` is a b-matching of `graph`.
///
/// Throws: `invalid_solution`, naming a pair that is no edge or is listed twice, or a vertex that
/// is over its capacity; `invalid_input` for a negative capacity.
/// Complexity: O(n + m log n).
// As in `evaluate`, the solution's type rules an overload out before a map is tried.
template <undirected_graph Graph, class Capacities,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
  requires capacity_map<Capacities, Graph>
void validate(const Graph& graph, const Capacities& capacities, const matching<Vertex>& solution) {
  const detail::numbering names(graph);
  [[maybe_unused]] const detail::match::checked_pairs checked(
      detail::adapt(graph, names), detail::match::adapt_capacities(names, capacities),
      names.numbers(solution.pairs));
}

/// The weight of a b-matching.
///
/// Throws: as `validate`, and `invalid_solution` if a perfect mode finds a capacity unfilled;
/// `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities,
          std::same_as<vertex_of<Graph>> Vertex>
edge_weight_of<Graph, WeightMap> evaluate(const Graph& graph, const WeightMap& weights,
                                          const Capacities& capacities,
                                          const matching<Vertex>& solution,
                                          const matching_parameters& parameters = {}) {
  namespace match = detail::match;
  using weight = edge_weight_of<Graph, WeightMap>;
  const detail::numbering names(graph);
  const auto compact = match::adapt_for_matching(graph, names, weights, parameters.mode);
  const match::pair_list pairs = names.numbers(solution.pairs);
  const match::checked_pairs checked(compact, match::adapt_capacities(names, capacities), pairs);
  if (checked.unfilled != detail::no_vertex && match::is_perfect(parameters.mode)) {
    throw invalid_solution("the matching is not perfect: vertex {} is below its capacity",
                           {checked.unfilled});
  }
  const auto weight_of = [&](detail::vertex i) {
    return compact.weight_between(pairs[i].first, pairs[i].second).value_or(0);
  };
  const auto count = static_cast<detail::vertex>(pairs.size());
  match::require_room_for<weight>(count, [&](detail::vertex i) { return std::abs(weight_of(i)); });
  match::exact_sum<weight> total;
  for (const detail::vertex i : detail::indices(count)) total.add(weight_of(i));
  return total.value();
}

/// `b_matching`, but never worse than `start`, even if it is stopped. The search begins afresh.
///
/// Throws: as `evaluate` and `b_matching`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, capacity_map<Graph> Capacities,
          std::same_as<vertex_of<Graph>> Vertex>
matching_result<Graph, WeightMap> improve(const Graph& graph, const WeightMap& weights,
                                          const Capacities& capacities,
                                          const matching<Vertex>& start,
                                          const search_options& options = {},
                                          const matching_parameters& parameters = {}) {
  const auto weight = evaluate(graph, weights, capacities, start, parameters);
  return detail::match::better_of(
      start, weight, b_matching(graph, weights, capacities, options, parameters), parameters.mode);
}

}  // namespace graphopt

#pragma once

#include <algorithm>
#include <cstdint>

#include <graphopt/matching/detail/binary_float.hpp>
#include <graphopt/matching/detail/classic/edge_orders.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `probabilistic_greedy_matching` takes beside the `search_options`.
struct probabilistic_greedy_parameters {
  /// It ranges from 0, which is a uniform shuffle, to 10^9, which is all but greedy.
  double exponent = 100;  // NOLINT(readability-magic-numbers): the field names it.
};

namespace detail::match {

template <class Weight>
result<mates, Weight> match_in_weighted_orders(const compact_graph<Weight>& graph, budget& limits,
                                               double exponent) {
  constexpr double largest_exponent = 1e9;
  if (!decompose(exponent).is_finite() || exponent < 0 || exponent > largest_exponent)
    throw invalid_option("the exponent must be from 0 to 1e9");
  random_scans<Weight> scans(graph, limits);
  // The report stops at 1,000 orders or after two seconds. Counting edges instead of seconds makes
  // a run repeat.
  constexpr std::uint64_t most_orders = 1000;
  constexpr std::uint64_t edges_in_all_orders = 30'000'000;
  const auto default_orders =
      std::clamp<std::uint64_t>(edges_in_all_orders / (scans.edges().size() + 1), 1, most_orders);
  return scans.run(limits.iterations_or(default_orders),
                   weighted_order<Weight>(scans.edges(), graph.vertex_count(), exponent));
}

}  // namespace detail::match

/// Draws edges with chances proportional to `weight ^ exponent` and takes each that fits, many
/// times over. An iteration is one order; with neither limit there are 1,000, or on a large
/// graph as many as hold 30 million edges in all.
///
/// Stats: as `randomized_matching`.
/// Throws: `invalid_option` for the exponent; `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m log m) an iteration, and near O(m) on dense graphs.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> probabilistic_greedy_matching(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const probabilistic_greedy_parameters& parameters = {}) {
  return detail::match::solve_matching(
      graph, weights, options, [&](const auto& compact, auto& limits) {
        return detail::match::match_in_weighted_orders(compact, limits, parameters.exponent);
      });
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto probabilistic_greedy_matching(const Graph& graph, const search_options& options = {},
                                   const probabilistic_greedy_parameters& parameters = {}) {
  return probabilistic_greedy_matching(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

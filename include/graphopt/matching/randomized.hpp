#pragma once

#include <cstdint>

#include <graphopt/matching/detail/classic/edge_orders.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {
namespace detail::match {

template <class Weight>
result<mates, Weight> match_in_uniform_orders(const compact_graph<Weight>& graph, budget& limits) {
  constexpr std::uint64_t default_iterations = 10000;
  random_scans<Weight> scans(graph, limits);
  return scans.run(limits.iterations_or(default_iterations), uniform_order<Weight>(scans.edges()));
}

}  // namespace detail::match

/// Shuffles the edges and takes each that fits, many times over. An iteration is one shuffle; with
/// neither limit there are 10,000. A repeated order is skipped, and a hopeless scan is abandoned.
///
/// Stats: `solutions_generated` (orders drawn), `solutions_tested` (those not skipped), and
/// `basic_operations` (tests of whether a vertex is matched).
/// Throws: `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(n + m) an iteration.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> randomized_matching(const Graph& graph, const WeightMap& weights,
                                                      const search_options& options = {}) {
  return detail::match::solve_matching(
      graph, weights, options, [](const auto& compact, auto& limits) {
        return detail::match::match_in_uniform_orders(compact, limits);
      });
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto randomized_matching(const Graph& graph, const search_options& options = {}) {
  return randomized_matching(graph, default_weights(graph), options);
}

}  // namespace graphopt

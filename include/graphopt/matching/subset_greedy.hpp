#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <graphopt/matching/detail/classic/edge_orders.hpp>
#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `subset_greedy_matching` takes beside the `search_options`.
struct subset_greedy_parameters {
  std::uint32_t subsets = 4;  ///< One subset is greedy, and many approach a uniform shuffle.
};

namespace detail::match {

template <class Weight>
result<mates, Weight> match_in_subset_orders(const compact_graph<Weight>& graph, budget& limits,
                                             std::uint32_t subsets) {
  constexpr std::uint64_t default_iterations = 1000;
  if (subsets == 0) throw invalid_option("there must be at least one subset");
  random_scans<Weight> scans(graph, limits);
  const auto useful = std::min<std::size_t>(subsets, scans.edges().size() + 1);
  return scans.run(limits.iterations_or(default_iterations),
                   subset_order<Weight>(scans.edges(), static_cast<std::uint32_t>(useful)));
}

}  // namespace detail::match

/// Splits the edges into random subsets and matches greedily in one after another, many times
/// over. An iteration is one split; with neither limit there are 1,000.
///
/// Stats: as `randomized_matching`.
/// Throws: `invalid_option` for no subsets; `invalid_input` for NaN, infinity or overflow.
/// Complexity: O(m log m), then O(n + m) an iteration.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
matching_result<Graph, WeightMap> subset_greedy_matching(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const subset_greedy_parameters& parameters = {}) {
  return detail::match::solve_matching(
      graph, weights, options, [&](const auto& compact, auto& limits) {
        return detail::match::match_in_subset_orders(compact, limits, parameters.subsets);
      });
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto subset_greedy_matching(const Graph& graph, const search_options& options = {},
                            const subset_greedy_parameters& parameters = {}) {
  return subset_greedy_matching(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#pragma once

#include <cstdint>

#include <graphopt/matching/solution.hpp>

namespace graphopt {

/// What `subset_greedy_matching` takes beside the `search_options`.
struct subset_greedy_parameters {
  std::uint32_t subsets = 4;  ///< One subset is greedy, and many approach a uniform shuffle.
};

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
  using kernels = detail::match::kernels_for<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::match::in_descriptors(input.names(),
                                       kernels::subset_greedy(input, options, parameters.subsets));
}

/// The same with `default_weights`.
template <undirected_graph Graph>
auto subset_greedy_matching(const Graph& graph, const search_options& options = {},
                            const subset_greedy_parameters& parameters = {}) {
  return subset_greedy_matching(graph, default_weights(graph), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/classic.hpp>
#endif

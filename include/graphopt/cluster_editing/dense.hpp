#pragma once

#include <cstdint>
#include <optional>

#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// What `dense_cluster_editing` and `sampling_cluster_editing` take beside the `search_options`.
struct dense_editing_parameters {
  std::optional<double> non_edge_cost{};  ///< It means the same as in `editing_parameters`.
  /// The most passes of vertex moves after the insertion. The default is 10.
  std::uint32_t passes = detail::editing::default_passes;
};

/// Inserts the vertices in random order, each where it costs least, then moves them in passes.
/// An iteration is one order; with neither limit there are up to 1,000, fewer on large graphs.
///
/// Stats: `iterations`.
/// Throws: `invalid_input` for NaN, infinity or overflow; `invalid_option` for the non-edge cost.
/// Complexity: O(n + m) a pass.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> dense_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const dense_editing_parameters& parameters = {}) {
  using namespace detail::editing;
  const detail::adapted_graph input(graph, weights);
  return in_descriptors(input.names(),
                        kernels_for<Graph, WeightMap>::dense(input, options, parameters));
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> dense_cluster_editing(const Graph& graph,
                                               const search_options& options = {},
                                               const dense_editing_parameters& parameters = {}) {
  return dense_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/classic.hpp>
#endif

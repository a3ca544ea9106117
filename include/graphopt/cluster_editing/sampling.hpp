#pragma once

#include <graphopt/cluster_editing/dense.hpp>
#include <graphopt/cluster_editing/sparse.hpp>

namespace graphopt {

/// `sparse_cluster_editing` once, then `dense_cluster_editing` until the limit. Its iterations,
/// stats, errors and complexity are those of the latter.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> sampling_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const dense_editing_parameters& parameters = {}) {
  using namespace detail::editing;
  const detail::adapted_graph input(graph, weights);
  return in_descriptors(input.names(),
                        kernels_for<Graph, WeightMap>::sampling(input, options, parameters));
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> sampling_cluster_editing(const Graph& graph,
                                                  const search_options& options = {},
                                                  const dense_editing_parameters& parameters = {}) {
  return sampling_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

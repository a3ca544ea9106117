#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/detail/graph/partition.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/verdict.hpp>

namespace graphopt {

/// A partition of the vertices, singletons included.
template <class Vertex>
struct clustering {
  std::vector<std::vector<Vertex>> clusters;  ///< Each lists its members, and none is empty.

  /// Compares the members, in which order counts.
  bool operator==(const clustering&) const = default;
};

/// An edge of positive weight costs that to cut, and one of negative weight its magnitude to keep
/// inside a cluster. Parallel edges add up. Without weights each pair of neighbours weighs 1.
struct editing_parameters {
  /// The cost of putting two vertices in one cluster when no edge joins them. If it is not set, it
  /// is `default_non_edge_cost`.
  /// With integer weights it must be whole.
  std::optional<double> non_edge_cost{};
};

/// What the cluster editing algorithms return. The objective is the cost of the edits.
template <class Graph, class WeightMap = unweighted<>>
using clustering_result = result<clustering<vertex_of<Graph>>, edge_weight_of<Graph, WeightMap>>;

/// The non-edge cost that is assumed if none is given: 0 if an edge other than a loop has a
/// negative weight, else 1.
///
/// Complexity: O(m).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
int default_non_edge_cost(const Graph& graph, const WeightMap& weights) {
  for (auto [edge, end] = edges(graph); edge != end; ++edge) {
    if (detail::widen(detail::read(weights, edge_of<Graph>(*edge))).value_or(0) < 0 &&
        source(*edge, graph) != target(*edge, graph)) {
      return 0;
    }
  }
  return 1;
}

namespace detail::editing {

template <class Graph, class WeightMap>
auto adapt_for_editing(const Graph& graph, const numbering<vertex_of<Graph>>& names,
                       const WeightMap& weights, std::optional<double> non_edge_cost) {
  using weight = edge_weight_of<Graph, WeightMap>;
  if constexpr (std::is_same_v<WeightMap, unweighted<value_of<WeightMap, edge_of<Graph>>>>) {
    return make_editing_instance(
        compact_graph<weight>::with_unit_weights(adapt_structure(graph, names)),
        non_edge_cost.value_or(1));
  } else {
    const double cost = non_edge_cost ? *non_edge_cost : default_non_edge_cost(graph, weights);
    return make_editing_instance(adapt(graph, names, weights, parallel_edges::sum), cost);
  }
}

template <class Vertex>
labels checked_labels(const numbering<Vertex>& names, const clustering<Vertex>& solution) {
  return part_of_each_vertex(names.numbers(solution.clusters), names.size(), "cluster");
}

/// The steps that every cluster editing algorithm shares. It adapts the graph, calls
/// `kernel(instance, limits)`, which returns an `editing_outcome`, and translates that back.
template <class Graph, class WeightMap, class Kernel>
clustering_result<Graph, WeightMap> solve_editing(const Graph& graph, const WeightMap& weights,
                                                  const search_options& options,
                                                  std::optional<double> non_edge_cost,
                                                  Kernel kernel) {
  budget limits(options);
  const numbering names(graph);
  auto found = kernel(adapt_for_editing(graph, names, weights, non_edge_cost), limits);
  limits.report(found.objective, found.bound);
  clustering<vertex_of<Graph>> solution{
      group_by_label(found.solution, [&](vertex v) { return names.descriptor(v); })};
  return with_solution(std::move(found), std::move(solution));
}

}  // namespace detail::editing

/// Checks that `solution` is a partition of the vertices of `graph`.
///
/// Throws: `invalid_solution`, naming a vertex that is missing or repeated.
/// Complexity: O(n).
template <undirected_graph Graph>
void validate(const Graph& graph, const clustering<vertex_of<Graph>>& solution) {
  detail::editing::checked_labels(detail::numbering(graph), solution);
}

/// The cost of the edits that `solution` takes.
///
/// Throws: `invalid_solution` as `validate` does; `invalid_input` for NaN, infinity or overflow;
/// `invalid_option` for the non-edge cost.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex = vertex_of<Graph>>
edge_weight_of<Graph, WeightMap> evaluate(const Graph& graph, const WeightMap& weights,
                                          const clustering<Vertex>& solution,
                                          const editing_parameters& parameters = {}) {
  const detail::numbering names(graph);
  return detail::editing::editing_cost(
      detail::editing::adapt_for_editing(graph, names, weights, parameters.non_edge_cost),
      detail::editing::checked_labels(names, solution));
}

/// The same without weights.
template <undirected_graph Graph>
std::int64_t evaluate(const Graph& graph, const clustering<vertex_of<Graph>>& solution,
                      const editing_parameters& parameters = {}) {
  return evaluate(graph, unweighted(), solution, parameters);
}

/// Writes the position of each vertex's cluster into `labels`, and returns the number of clusters,
/// as `boost::connected_components` does. It takes `communities` too.
///
/// Throws: `invalid_solution` as `validate` does; `invalid_input` if `labels` is too short a range.
/// Complexity: O(n).
template <undirected_graph Graph, writable_vertex_map<Graph> LabelMap>
std::size_t put_cluster_labels(const Graph& graph, const clustering<vertex_of<Graph>>& solution,
                               LabelMap&& labels) {
  validate(graph, solution);
  for (const auto cluster : detail::indices(solution.clusters.size())) {
    for (const auto& v : solution.clusters[cluster]) detail::write(labels, v, cluster);
  }
  return solution.clusters.size();
}

}  // namespace graphopt

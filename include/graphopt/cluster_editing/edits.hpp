#pragma once

// A clustering as the edits that make it, and back. Only a pair of positive weight is an edge.
// When the non-edge cost is 0, joining an unlisted pair is no edit, so there are O(m) of them.

#include <utility>
#include <vector>

#include <graphopt/cluster_editing/solution.hpp>
#include <graphopt/detail/containers/disjoint_sets.hpp>

namespace graphopt {

/// The changes that turn a graph into disjoint cliques.
template <class Vertex>
struct edit_list {
  std::vector<std::pair<Vertex, Vertex>> insertions;  ///< The pairs to join.
  std::vector<std::pair<Vertex, Vertex>> deletions;   ///< The edges to cut.
};

/// The pairs to insert and delete.
///
/// Throws: as `evaluate`.
/// Complexity: O((n + m + edits) log n). A cluster of k vertices can take k^2 / 2 insertions.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
edit_list<vertex_of<Graph>> edits(const Graph& graph, const WeightMap& weights,
                                  const clustering<vertex_of<Graph>>& solution,
                                  const editing_parameters& parameters = {}) {
  const detail::adapted_graph input(graph, weights);
  const auto [insertions, deletions] = detail::editing::kernels_for<Graph, WeightMap>::edits(
      input, detail::editing::checked_labels(input.names(), solution), parameters);
  return {input.names().descriptors(insertions), input.names().descriptors(deletions)};
}

/// The same without weights.
template <undirected_graph Graph>
edit_list<vertex_of<Graph>> edits(const Graph& graph, const clustering<vertex_of<Graph>>& solution,
                                  const editing_parameters& parameters = {}) {
  return edits(graph, unweighted(), solution, parameters);
}

/// The insertions that connect each cluster. At a non-edge cost of 0 they are free, and without
/// them the `edits` leave in pieces a cluster that only a rule holds together.
///
/// Throws: `invalid_solution` unless `solution` is a partition of the vertices.
/// Complexity: O(n + m).
template <undirected_graph Graph>
edit_list<vertex_of<Graph>> connecting_edits(const Graph& graph,
                                             const clustering<vertex_of<Graph>>& solution) {
  const detail::adapted_graph input(graph);
  const auto label = detail::editing::checked_labels(input.names(), solution);
  detail::disjoint_sets pieces(label.size());
  input.for_each_edge([&](detail::vertex u, detail::vertex v, auto /*weight*/) {
    if (label[u] == label[v]) pieces.unite(u, v);
  });
  edit_list<vertex_of<Graph>> joins;
  for (const auto v : detail::indices(label.size())) {
    const auto& leader = solution.clusters[label[v]].front();
    if (pieces.unite(input.names().number(leader), v))
      joins.insertions.emplace_back(leader, input.names().descriptor(v));
  }
  return joins;
}

/// The clusters that remain when each of `pairs` is deleted if it is an edge, and else inserted.
///
/// Throws: `invalid_solution` if a pair repeats or what remains is not cliques; else as `evaluate`.
/// Complexity: O((n + m + edits) log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering<vertex_of<Graph>> apply_edits(
    const Graph& graph, const WeightMap& weights,
    const std::vector<std::pair<vertex_of<Graph>, vertex_of<Graph>>>& pairs,
    const editing_parameters& parameters = {}) {
  const detail::adapted_graph input(graph, weights);
  const auto label = detail::editing::kernels_for<Graph, WeightMap>::apply_edits(
      input, input.names().numbers(pairs), parameters);
  return {input.names().descriptors(detail::group_by_label(label))};
}

/// The same without weights.
template <undirected_graph Graph>
clustering<vertex_of<Graph>> apply_edits(
    const Graph& graph, const std::vector<std::pair<vertex_of<Graph>, vertex_of<Graph>>>& pairs,
    const editing_parameters& parameters = {}) {
  return apply_edits(graph, unweighted(), pairs, parameters);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/cluster_editing/detail/kernels/edits.hpp>
#endif

#pragma once

// A clustering as the edits that make it, and back. Only a pair of positive weight is an edge.
// When the non-edge cost is 0, joining an unlisted pair is no edit, so there are O(m) of them.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/solution.hpp>
#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/graph/structure.hpp>

namespace graphopt {

/// The changes that turn a graph into disjoint cliques.
template <class Vertex>
struct edit_list {
  std::vector<std::pair<Vertex, Vertex>> insertions;  ///< The pairs to join.
  std::vector<std::pair<Vertex, Vertex>> deletions;   ///< The edges to cut.
};

namespace detail::editing {

/// Calls `visit(u, v, is_insertion)` on each pair that `label` edits.
template <class Weight, class Visit>
void for_each_edit(const editing_instance<Weight>& instance, const labels& label, Visit visit) {
  instance.graph.for_each_edge([&](vertex u, vertex v, Weight weight) {
    if ((weight > 0) != (label[u] == label[v])) visit(u, v, weight <= 0);
  });
  if (instance.non_edge_cost == 0) return;
  for (const auto& cluster : group_by_label(label)) {
    for (auto u = cluster.begin(); u != cluster.end(); ++u) {
      for (auto v = u + 1; v != cluster.end(); ++v) {
        if (!instance.graph.has_arc(*u, *v)) visit(*u, *v, true);
      }
    }
  }
}

/// The graph of `pairs`, each from its lesser end. Throws if one is a loop or is repeated.
inline adjacency distinct_pairs(const std::vector<std::pair<vertex, vertex>>& pairs,
                                vertex vertex_count) {
  adjacency listed = build_adjacency(vertex_count, [&](auto add) {
    for (const auto& [u, v] : pairs) add(std::min(u, v), std::max(u, v));
  });
  std::vector<bool> seen(listed.arc_count());
  for (const auto& [u, v] : pairs) {
    if (u == v) throw invalid_solution("vertex {} is paired with itself", {u});
    const arc_index arc = listed.find_arc(std::min(u, v), std::max(u, v)).value_or(0);
    if (seen[arc]) throw invalid_solution("the pair of {} and {} is edited twice", {u, v});
    seen[arc] = true;
  }
  return listed;
}

/// The clusters that are left when `pairs` are edited. Throws unless they are cliques.
template <class Weight>
labels labels_after(const editing_instance<Weight>& instance,
                    const std::vector<std::pair<vertex, vertex>>& pairs) {
  const adjacency edited = distinct_pairs(pairs, instance.size());
  const auto is_edge = [&](vertex u, vertex v) {
    return instance.graph.weight_between(u, v).value_or(0) > 0;
  };
  disjoint_sets components(instance.size());
  instance.graph.for_each_edge([&](vertex u, vertex v, Weight weight) {
    if (weight > 0 && !edited.has_arc(u, v)) components.unite(u, v);
  });
  for (const auto& [u, v] : pairs) {
    if (!is_edge(u, v)) components.unite(u, v);
  }
  labels label = std::move(components).labels();
  const auto fail = [](vertex u, vertex v) {
    throw invalid_solution("after the edits, {} and {} are connected but not adjacent", {u, v});
  };
  for (const auto& [u, v] : pairs) {
    if (is_edge(u, v) && label[u] == label[v]) fail(u, v);
  }
  for_each_edit(instance, label, [&](vertex u, vertex v, bool /*is_insertion*/) {
    if (!edited.has_arc(u, v)) fail(u, v);
  });
  return label;
}

}  // namespace detail::editing

/// The pairs to insert and delete.
///
/// Throws: as `evaluate`.
/// Complexity: O((n + m + edits) log n). A cluster of k vertices can take k^2 / 2 insertions.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
edit_list<vertex_of<Graph>> edits(const Graph& graph, const WeightMap& weights,
                                  const clustering<vertex_of<Graph>>& solution,
                                  const editing_parameters& parameters = {}) {
  const detail::numbering names(graph);
  edit_list<vertex_of<Graph>> changes;
  detail::editing::for_each_edit(
      detail::editing::adapt_for_editing(graph, names, weights, parameters.non_edge_cost),
      detail::editing::checked_labels(names, solution),
      [&](detail::vertex u, detail::vertex v, bool is_insertion) {
        auto& list = is_insertion ? changes.insertions : changes.deletions;
        list.emplace_back(names.descriptor(u), names.descriptor(v));
      });
  return changes;
}

/// The same without weights.
template <undirected_graph Graph>
edit_list<vertex_of<Graph>> edits(const Graph& graph, const clustering<vertex_of<Graph>>& solution,
                                  const editing_parameters& parameters = {}) {
  return edits(graph, unweighted(), solution, parameters);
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
  const detail::numbering names(graph);
  const auto instance =
      detail::editing::adapt_for_editing(graph, names, weights, parameters.non_edge_cost);
  return {names.descriptors(
      detail::group_by_label(detail::editing::labels_after(instance, names.numbers(pairs))))};
}

/// The same without weights.
template <undirected_graph Graph>
clustering<vertex_of<Graph>> apply_edits(
    const Graph& graph, const std::vector<std::pair<vertex_of<Graph>, vertex_of<Graph>>>& pairs,
    const editing_parameters& parameters = {}) {
  return apply_edits(graph, unweighted(), pairs, parameters);
}

}  // namespace graphopt

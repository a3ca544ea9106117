#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/kernels/cost.hpp>
#include <graphopt/cluster_editing/solution.hpp>
#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/graph/partition.hpp>
#include <graphopt/detail/graph/structure.hpp>

namespace graphopt::detail::editing {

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

template <class Weight>
listed_edits kernels<Weight>::edits(const stream& edges, const labels& label,
                                    const editing_parameters& parameters) {
  listed_edits changes;
  for_each_edit(instance_for_editing(edges, parameters.non_edge_cost), label,
                [&](vertex u, vertex v, bool is_insertion) {
                  (is_insertion ? changes.insertions : changes.deletions).emplace_back(u, v);
                });
  return changes;
}

template <class Weight>
labels kernels<Weight>::apply_edits(const stream& edges, const std::vector<vertex_pair>& pairs,
                                    const editing_parameters& parameters) {
  return labels_after(instance_for_editing(edges, parameters.non_edge_cost), pairs);
}

}  // namespace graphopt::detail::editing

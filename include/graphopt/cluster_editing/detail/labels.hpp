#pragma once

// A clustering in the form that the kernels use, and the operations that need no weights.

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/kernels.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/graph/partition.hpp>
#include <graphopt/detail/machine.hpp>

namespace graphopt::detail::editing {

inline labels singletons(vertex count) {
  labels label;
  resize_large(label, count);
  std::iota(label.begin(), label.end(), 0U);
  return label;
}

/// The same clustering in its canonical form, in which each cluster's label is its least vertex.
inline labels canonical(labels label) {
  std::vector<vertex> least(label.size(), no_vertex);
  for (const vertex v : indices(label.size())) {
    if (least[label[v]] == no_vertex) least[label[v]] = v;
    label[v] = least[label[v]];
  }
  return label;
}

/// Renumbers the clusters from 0 without gaps, in the order of their least vertices, and returns
/// how many there are.
inline vertex renumber(labels& label) {
  std::vector<vertex> number(label.size(), no_vertex);
  vertex count = 0;
  for (std::uint32_t& cluster : label) {
    if (number[cluster] == no_vertex) number[cluster] = count++;
    cluster = number[cluster];
  }
  return count;
}

/// The canonical clustering in which two vertices are together if they are so in both `a` and `b`.
inline labels common_refinement(const labels& a, const labels& b) {
  const adjacency members = members_by_label(a);
  labels common(a.size());
  std::vector<vertex> leader(a.size(), no_vertex);
  for (const vertex cluster : members.vertices()) {
    for (const vertex v : members.neighbours(cluster)) {
      if (leader[b[v]] == no_vertex || a[leader[b[v]]] != cluster) leader[b[v]] = v;
      common[v] = leader[b[v]];
    }
  }
  return common;
}

}  // namespace graphopt::detail::editing

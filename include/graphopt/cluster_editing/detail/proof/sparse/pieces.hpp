#pragma once

// The ways to cut an instance into pieces whose optima add up to its own.

#include <vector>

#include <graphopt/cluster_editing/detail/labels.hpp>
#include <graphopt/detail/graph/blocks.hpp>

namespace graphopt::detail::editing {

/// Two or more vertices that are a problem of their own. If pairs without an edge cost nothing, the
/// clusterings of the blocks can be chosen freely and glued at their joints.
using piece = graph_block;

/// A piece for each cluster of `component` that is no singleton.
inline std::vector<piece> pieces_of_components(const labels& component) {
  const adjacency members = members_by_label(component);
  std::vector<piece> pieces;
  for (const vertex leader : members.vertices()) {
    const auto row = members.neighbours(leader);
    if (row.size() > 1) pieces.push_back({{row.begin(), row.end()}});
  }
  return pieces;
}

}  // namespace graphopt::detail::editing

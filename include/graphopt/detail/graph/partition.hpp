#pragma once

// Converts between the two forms of a partition: a list of parts, and a label for each vertex.

#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/errors.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/graph/index_range.hpp>

namespace graphopt::detail {

/// Returns the index of the part that holds each vertex. Throws `invalid_solution` unless the parts
/// are not empty and hold each vertex once. `noun` is what the message calls a part.
inline std::vector<std::uint32_t> part_of_each_vertex(const std::vector<std::vector<vertex>>& parts,
                                                      vertex vertex_count,
                                                      const std::string& noun) {
  std::vector<std::uint32_t> part_of(vertex_count, no_vertex);
  for (const std::uint32_t part : indices(parts.size())) {
    if (parts[part].empty()) throw invalid_solution("a " + noun + " is empty");
    for (const vertex v : parts[part]) {
      if (part_of[v] != no_vertex) throw invalid_solution("vertex {} occurs twice", {v});
      part_of[v] = part;
    }
  }
  for (const vertex v : indices(vertex_count)) {
    if (part_of[v] == no_vertex) throw invalid_solution("vertex {} is in no " + noun, {v});
  }
  return part_of;
}

/// A table whose row for each label lists the members of that part, in rising order.
inline adjacency members_by_label(const std::vector<std::uint32_t>& label) {
  std::vector<arc_index> row_starts(label.size() + 1);
  for (const std::uint32_t part : label) ++row_starts[part];
  std::partial_sum(row_starts.begin(), row_starts.end(), row_starts.begin());
  std::vector<vertex> members(label.size());
  for (auto v = static_cast<vertex>(label.size()); v-- > 0;) members[--row_starts[label[v]]] = v;
  return {std::move(row_starts), std::move(members)};
}

/// Returns a group for each label, which lists `name(v)` for its vertices in rising order. The
/// groups are in the order of their first vertices. Labels must be below the vertex count.
template <class Name = std::identity>
auto group_by_label(const std::vector<std::uint32_t>& label, Name name = {}) {
  // Each label's vertices are first chained through one array. That is faster than appending to
  // many vectors in turn.
  std::vector<vertex> first(label.size(), no_vertex);
  std::vector<vertex> next(label.size());
  std::size_t count = 0;
  for (auto v = static_cast<vertex>(label.size()); v-- > 0;) {
    next[v] = std::exchange(first[label[v]], v);
    count += next[v] == no_vertex ? 1 : 0;
  }
  std::vector<std::decay_t<decltype(name(vertex{}))>> members;
  std::vector<decltype(members)> groups;
  groups.reserve(count);
  for (const vertex leader : indices(label.size())) {
    if (first[label[leader]] != leader) continue;
    members.clear();
    for (vertex v = leader; v != no_vertex; v = next[v]) members.push_back(name(v));
    groups.push_back(members);
  }
  return groups;
}

}  // namespace graphopt::detail

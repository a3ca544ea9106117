#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <boost/pending/disjoint_sets.hpp>

#include <graphopt/io/graph_file.hpp>

namespace cli {

/// Drops all but the connected component with the most vertices, or the first of several such. The
/// vertices keep their names, and a note tells what was dropped.
inline void keep_largest_component(graphopt::io::graph_file& file) {
  const std::uint32_t count = file.names.size();
  boost::disjoint_sets_with_storage<> components(count);
  std::visit(
      [&](const auto& edges) {
        for (const auto& edge : edges) components.union_set(edge.source, edge.target);
      },
      file.edges);
  std::vector<std::uint32_t> label(count);
  std::vector<std::uint32_t> sizes(count);
  for (std::uint32_t v = 0; v < count; ++v) {
    label[v] = components.find_set(v);
    ++sizes[label[v]];
  }
  if (count == 0 || sizes[label.front()] == count) return;
  const std::uint32_t largest =
      *std::ranges::max_element(label, {}, [&](std::uint32_t each) { return sizes[each]; });

  graphopt::io::vertex_names names;
  std::vector<std::uint32_t> place(count);
  for (std::uint32_t v = 0; v < count; ++v) {
    place[v] = names.size();
    if (label[v] == largest) names.add(file.names[v]);
  }
  std::visit(
      [&](auto& edges) {
        std::erase_if(edges, [&](const auto& edge) { return label[edge.source] != largest; });
        for (auto& edge : edges) edge = {place[edge.source], place[edge.target], edge.weight};
      },
      file.edges);
  file.names = std::move(names);
  file.ratings = {};
  file.notes.push_back("the largest component has " + std::to_string(sizes[largest]) + " of " +
                       std::to_string(count) + " vertices");
}

}  // namespace cli

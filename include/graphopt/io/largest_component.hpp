#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/io/graph_file.hpp>

namespace graphopt::io {

namespace detail {

/// Keeps the entries whose index `stays`, and returns the new index of each.
template <class Item, class Stays>
std::vector<std::size_t> keep_entries(std::vector<Item>& items, Stays stays) {
  std::vector<std::size_t> new_index(items.size());
  std::size_t kept = 0;
  for (std::size_t index = 0; index < items.size(); ++index) {
    new_index[index] = kept;
    if (stays(index)) items[kept++] = items[index];
  }
  items.resize(kept);
  return new_index;
}

}  // namespace detail

/// Drops all but the connected component with the most vertices, or the first of several such. The
/// vertices keep their names, ratings and sides, and a note tells what was dropped. Use it before a
/// routing tree, which needs a connected graph.
///
/// Complexity: O(n + m).
inline void keep_largest_component(graph_file& file) {
  const std::uint32_t count = file.names.size();
  graphopt::detail::disjoint_sets components(count);
  std::visit(
      [&](const auto& edges) {
        for (const auto& edge : edges) components.unite(edge.source, edge.target);
      },
      file.edges);
  const std::vector<std::uint32_t> label = std::move(components).labels();
  std::vector<std::uint32_t> sizes(count);
  for (const std::uint32_t component : label) ++sizes[component];
  if (count == 0 || sizes[label.front()] == count) return;
  const std::uint32_t largest =
      *std::ranges::max_element(label, {}, [&](std::uint32_t each) { return sizes[each]; });

  vertex_names names;
  std::vector<std::uint32_t> place(count + std::size_t{1});
  for (std::uint32_t v = 0; v < count; ++v) {
    if (label[v] == largest) names.add(file.names[v]);
    place[v + 1] = names.size();
  }
  file.names = std::move(names);
  file.first_side = place[file.first_side];
  std::visit(
      [&](auto& ratings) {
        detail::keep_entries(ratings, [&](std::size_t v) { return label[v] == largest; });
      },
      file.ratings);
  std::visit(
      [&](auto& edges) {
        const auto stays = [&](std::size_t edge) { return label[edges[edge].source] == largest; };
        std::erase_if(file.two_way_edges, [&](std::size_t edge) { return !stays(edge); });
        const std::vector<std::size_t> new_index = detail::keep_entries(edges, stays);
        for (std::size_t& edge : file.two_way_edges) edge = new_index[edge];
        for (auto& edge : edges) edge = {place[edge.source], place[edge.target], edge.weight};
      },
      file.edges);
  file.notes.push_back("the largest component has " + std::to_string(sizes[largest]) + " of " +
                       std::to_string(count) + " vertices");
}

}  // namespace graphopt::io

#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/region_map.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

/// Returns for each vertex the index of its path in `paths`.
inline std::vector<std::uint32_t> path_labels(const path_list& paths, vertex count) {
  std::vector<std::uint32_t> label(count);
  for (const std::uint32_t index : indices(paths.size())) {
    for (const vertex v : paths[index]) label[v] = index;
  }
  return label;
}

/// One region as an instance of its own. No path reaches out of it, so whatever is gained in it is
/// gained in the whole.
template <class Weight>
struct cover_region {
  std::span<const vertex> members;  ///< These are its vertices in the whole instance.
  cover_instance<Weight> instance;
  path_list paths;

  /// `regions` was dealt by `label`, the `path_labels` of `cover`.
  cover_region(const cover_instance<Weight>& whole, const path_list& cover,
               const std::vector<std::uint32_t>& label, const region_map& regions,
               std::uint32_t region)
      : members(regions.members(region)), instance{{}, {}, whole.objective} {
    std::vector<arc_index> row_starts{0};
    std::vector<vertex> heads;
    for (const vertex u : members) {
      for (const vertex v : whole.graph.neighbours(u)) {
        if (regions.place(v, region) < members.size()) heads.push_back(regions.place(v, region));
      }
      row_starts.push_back(static_cast<arc_index>(heads.size()));
      instance.ratings.push_back(whole.ratings[u]);
      if (cover[label[u]].front() != u) continue;
      for (vertex& v : paths.emplace_back(cover[label[u]])) v = regions.place(v, region);
    }
    instance.graph = simplified(std::move(row_starts), std::move(heads));
  }
};

}  // namespace graphopt::detail::cover

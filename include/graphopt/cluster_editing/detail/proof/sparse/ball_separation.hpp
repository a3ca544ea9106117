#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/sparse/short_paths.hpp>
#include <graphopt/detail/graph/structure.hpp>

namespace graphopt::detail::editing {

/// A pair whose ends a violated cycle must join by a path shorter than `reach`. A link has the
/// length 1 - x.
struct sought_pair {
  vertex_pair ends;
  float reach = 0;
};

/// Finds long violated cycles through any of many pairs, by growing a ball until it holds both ends
/// of one. By the birthday paradox, a small ball does. A search from the ends of one given pair
/// must read many times more links, and mostly fails.
class ball_separation {
 public:
  ball_separation(support_graph& support, std::vector<sought_pair> sought, pacer& pace)
      : support_(&support),
        sought_(std::move(sought)),
        pairs_at_(list_by_end(sought_, support.vertex_count())),
        pace_(&pace),
        ball_(support) {}

  /// Adds a cycle within a ball around `centre`, if it finds one before it has read `max_links`. No
  /// pair gets a second cycle.
  bool separate_around(vertex centre, std::size_t max_links, cut_pool& pool) {
    ball_.start(centre);
    std::size_t links_read = 0;
    bool is_found = false;
    while (!is_found && !ball_.is_exhausted() && links_read < max_links) {
      const auto tail = ball_.take_nearest();
      if (!tail) continue;
      links_read += support_->links(*tail).size() + pairs_at_.degree(*tail) + 1;
      is_found = close_cycle_at(*tail, pool);
      ball_.relax_links(*tail, 1);
    }
    pace_->spent(short_paths::link_work * links_read);
    return is_found;
  }

 private:
  /// An `adjacency` needs a row for each number that it lists, and there can be more pairs than
  /// vertices.
  static adjacency list_by_end(const std::vector<sought_pair>& pairs, vertex vertex_count) {
    return build_adjacency(std::max(vertex_count, static_cast<vertex>(pairs.size())),
                           [&](auto add) {
                             for (const vertex index : indices(pairs.size())) {
                               add(pairs[index].ends.first, index);
                               add(pairs[index].ends.second, index);
                             }
                           });
  }

  bool close_cycle_at(vertex v, cut_pool& pool) {
    for (const vertex index : pairs_at_.neighbours(v)) {
      auto& [ends, reach] = sought_[index];
      const vertex other = ends.first == v ? ends.second : ends.first;
      if (!ball_.has_reached(other) || ball_[v].length + ball_[other].length >= reach) continue;
      reach = 0;
      add_cycle(ends, pool);
      return true;
    }
    return false;
  }

  /// The cycle climbs from both ends to where their ways to the centre meet.
  void add_cycle(vertex_pair ends, cut_pool& pool) {
    std::vector<vertex> path;
    std::vector<vertex> back;
    ball_.append_way_back(ends.first, path);
    ball_.append_way_back(ends.second, back);
    while (path.size() > 1 && back.size() > 1 && path[path.size() - 2] == back[back.size() - 2]) {
      path.pop_back();
      back.pop_back();
    }
    const vertex apex = back.back();
    path.insert(path.end(), back.rbegin() + 1, back.rend());
    if (path.size() <= 2 || path.size() > cut::max_pairs) return;
    for (const vertex v : path) {
      if (v != apex) support_->congest(*ball_[v].way_in);
    }
    pool.add_cycle(path);
  }

  support_graph* support_;
  std::vector<sought_pair> sought_;
  adjacency pairs_at_;  ///< It lists the indices of the sought pairs at each vertex.
  pacer* pace_;
  short_paths ball_;
};

}  // namespace graphopt::detail::editing

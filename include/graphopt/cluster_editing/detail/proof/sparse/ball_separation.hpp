#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/sparse/support_graph.hpp>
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
        pairs_at_(build_adjacency(support.vertex_count(),
                                  [this](auto add) {
                                    for (const vertex index : indices(sought_.size())) {
                                      add(sought_[index].ends.first, index);
                                      add(sought_[index].ends.second, index);
                                    }
                                  })),
        pace_(&pace),
        marks_(support.vertex_count()) {}

  /// Adds a cycle within a ball around `centre`, if it finds one before it has read `max_links`. No
  /// pair gets a second cycle.
  bool separate_around(vertex centre, std::size_t max_links, cut_pool& pool) {
    marks_[centre] = {++search_};
    frontier_.assign(1, {0, centre});
    std::size_t links_read = 0;
    bool is_found = false;
    while (!is_found && !frontier_.empty() && links_read < max_links) {
      std::pop_heap(frontier_.begin(), frontier_.end(), std::greater<>());
      const auto [key, tail] = frontier_.back();
      frontier_.pop_back();
      if (key > marks_[tail].with_tolls) continue;
      links_read += support_->links(tail).size() + pairs_at_.degree(tail) + 1;
      is_found = close_cycle_at(tail, pool);
      reach_from(tail);
    }
    pace_->spent(link_work * links_read);
    return is_found;
  }

 private:
  /// The steps of work in reading one link.
  static constexpr std::size_t link_work = 3;

  using mark = path_mark;

  void reach_from(vertex tail) {
    const mark from = marks_[tail];
    for (const support_graph::link& next : support_->links(tail)) {
      const float length = from.length + 1 - next.together;
      const float with_tolls = next.extend(from.with_tolls);
      mark& reached = marks_[next.head];
      if (length >= 1 || (reached.search == search_ && reached.with_tolls <= with_tolls)) continue;
      reached = {search_, tail, length, with_tolls, &next};
      frontier_.emplace_back(with_tolls, next.head);
      std::push_heap(frontier_.begin(), frontier_.end(), std::greater<>());
    }
  }

  bool close_cycle_at(vertex v, cut_pool& pool) {
    for (const vertex index : pairs_at_.neighbours(v)) {
      auto& [ends, reach] = sought_[index];
      const mark& other = marks_[ends.first == v ? ends.second : ends.first];
      if (other.search != search_ || marks_[v].length + other.length >= reach) continue;
      reach = 0;
      add_cycle(ends, pool);
      return true;
    }
    return false;
  }

  /// The cycle climbs from both ends to where their ways to the centre meet.
  void add_cycle(vertex_pair ends, cut_pool& pool) {
    std::vector<vertex> path = way_to_centre(ends.first);
    std::vector<vertex> back = way_to_centre(ends.second);
    while (path.size() > 1 && back.size() > 1 && path[path.size() - 2] == back[back.size() - 2]) {
      path.pop_back();
      back.pop_back();
    }
    const vertex apex = back.back();
    path.insert(path.end(), back.rbegin() + 1, back.rend());
    if (path.size() <= 2 || path.size() > cut::max_pairs) return;
    for (const vertex v : path) {
      if (v != apex) support_->congest(*marks_[v].way_in);
    }
    pool.add_cycle(path);
  }

  [[nodiscard]] std::vector<vertex> way_to_centre(vertex v) const {
    std::vector<vertex> way;
    for (; v != no_vertex; v = marks_[v].previous) way.push_back(v);
    return way;
  }

  support_graph* support_;
  std::vector<sought_pair> sought_;
  adjacency pairs_at_;  ///< It lists the indices of the sought pairs at each vertex.
  pacer* pace_;
  std::vector<mark> marks_;
  std::vector<std::pair<float, vertex>> frontier_;  ///< A heap, by length with tolls.
  std::uint32_t search_ = 0;
};

}  // namespace graphopt::detail::editing

#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/cut_grower.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/support_graph.hpp>
#include <graphopt/detail/containers/pair_table.hpp>

namespace graphopt::detail::editing {

/// Finds violated partition cuts around one vertex at a time. The vertex's neighbours in the
/// support are dealt at random into small windows, and each window is searched as a dense graph.
/// So a hub costs time and cuts in proportion to its degree, and not to the pairs around it.
class star_separation {
 public:
  /// `variable_of` gives the variables of `lp` by their pairs.
  star_separation(const support_graph& support, const relaxation& lp, const pair_table& variable_of,
                  random_source& random, pacer& pace)
      : support_(&support),
        lp_(&lp),
        variable_of_(&variable_of),
        random_(&random),
        pace_(&pace),
        position_(support.vertex_count(), no_vertex) {}

  /// Adds cuts of up to `max_members` vertices to `pool`.
  void separate_at(vertex centre, std::size_t max_members, cut_pool& pool) {
    around_.clear();
    float company = 0;
    for (const support_graph::link& next : support_->links(centre)) {
      around_.push_back(next.head);
      company += next.together;
    }
    pace_->spent(around_.size() + 1);
    if (company <= 1 + support_graph::negligible) return;
    random_->shuffle(around_);
    const std::size_t windows = (around_.size() - 1) / (window_per_member * max_members) + 1;
    for (const std::size_t index : indices(windows)) {
      const std::size_t first = index * around_.size() / windows;
      window_.assign(1, centre);
      for (const vertex v :
           std::span(around_).subspan(first, (index + 1) * around_.size() / windows - first))
        window_.push_back(v);
      search_window(max_members, pool);
    }
  }

 private:
  /// A window offers `window_per_member` vertices for each that a cut may have.
  static constexpr std::size_t window_per_member = 4;
  /// Looking a pair up takes as long as reading `lookup_work` links in a row.
  static constexpr std::size_t lookup_work = 8;
  /// The steps of work in setting a window up, beside those for its pairs.
  static constexpr std::size_t window_work = 100;

  /// Grows cuts around the centre, until each other vertex has been a seed or is in a violated one.
  void search_window(std::size_t max_members, cut_pool& pool) {
    const level_matrix together = solution_in_window();
    cut_grower grower(together, *random_, *pace_);
    is_covered_.assign(window_.size(), false);
    for (const vertex seed : index_range(1, together.size())) {
      if (is_covered_[seed] || !grower.grow(0, true, seed, max_members)) continue;
      const cut local = grower.grown();
      members_.clear();
      for (const vertex v : local.centres) members_.push_back(window_[v]);
      for (const vertex v : local.leaves) {
        members_.push_back(window_[v]);
        is_covered_[v] = true;
      }
      const std::span<const vertex> all(members_);
      pool.add({all.first(local.centres.size()), all.last(local.leaves.size())}, 0);
    }
  }

  /// The links of a hub are too many to read, but its pairs with other vertices are read from their
  /// side, and only those with other hubs are looked up.
  level_matrix solution_in_window() {
    const auto size = static_cast<vertex>(window_.size());
    level_matrix together(size);
    for (const vertex i : indices(size)) position_[window_[i]] = i;
    hubs_.clear();
    for (const vertex i : indices(size)) {
      const auto links = support_->links(window_[i]);
      if (links.size() > lookup_work * size) {
        for (const vertex j : hubs_) together.set(i, j, look_up(window_[i], window_[j]));
        pace_->spent(lookup_work * hubs_.size());
        hubs_.push_back(i);
        continue;
      }
      for (const support_graph::link& next : links) {
        if (position_[next.head] != no_vertex) together.set(i, position_[next.head], next.together);
      }
      pace_->spent(links.size() / 2);
    }
    for (const vertex v : window_) position_[v] = no_vertex;
    pace_->spent(window_work + std::size_t{size} * size / 4);
    return together;
  }

  [[nodiscard]] float look_up(vertex u, vertex v) const {
    const std::uint32_t pair = variable_of_->find(lesser_first(u, v));
    return pair == no_vertex ? 0 : lp_->together(pair);
  }

  const support_graph* support_;
  const relaxation* lp_;
  const pair_table* variable_of_;
  random_source* random_;
  pacer* pace_;
  std::vector<vertex> position_;  ///< Where each vertex is in the window, if it is there.
  std::vector<vertex> around_;
  std::vector<vertex> window_;  ///< The centre, and some of the vertices around it.
  std::vector<vertex> hubs_;    ///< The positions in the window of those with very many links.
  std::vector<vertex> members_;
  std::vector<bool> is_covered_;
};

}  // namespace graphopt::detail::editing

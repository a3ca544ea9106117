#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/sparse/short_paths.hpp>

namespace graphopt::detail::editing {

/// Finds violated cycle cuts. Give each pair the length 1 - x. A cut is violated if the ends of a
/// pair are joined by a path that is shorter than the pair itself, and Dijkstra's search looks for
/// one from both ends at once.
class cycle_separation {
 public:
  enum class outcome : std::uint8_t { found, none, gave_up };

  /// A cut that is violated by less would hardly raise the bound.
  static constexpr float least_violation = 0.004F;

  cycle_separation(support_graph& support, pacer& pace)
      : support_(&support),
        component_(support.components(0)),
        pace_(&pace),
        sides_{side{short_paths(support)}, side{short_paths(support)}} {}

  /// A quick test of the pair `ends`, whose x is `together`. Most pairs fail it.
  [[nodiscard]] bool may_be_violated(vertex_pair ends, float together) const {
    return together < 1 - least_violation && component_[ends.first] == component_[ends.second];
  }

  /// Adds a cycle through the pair `ends`, whose x is `together`, if it finds one that is violated
  /// before it has read `max_links`.
  outcome separate(vertex_pair ends, float together, std::size_t max_links, cut_pool& pool) {
    reach_ = 1 - together - least_violation;
    meeting_.reset();
    sides_[0].start(ends.first);
    sides_[1].start(ends.second);
    while (!meeting_ && !is_exhausted() &&
           sides_[0].links_read + sides_[1].links_read < max_links) {
      const std::size_t behind = effort(sides_[0]) <= effort(sides_[1]) ? 0 : 1;
      settle_nearest(sides_[behind], sides_[1 - behind]);
    }
    pace_->spent(short_paths::link_work * (sides_[0].links_read + sides_[1].links_read));
    if (meeting_) return add_cycle(pool) ? outcome::found : outcome::none;
    return is_exhausted() ? outcome::none : outcome::gave_up;
  }

 private:
  /// The search from one end.
  struct side {
    short_paths paths;
    std::size_t links_read = 0;

    void start(vertex root) {
      paths.start(root);
      links_read = 0;
    }
  };

  [[nodiscard]] bool is_exhausted() const {
    return sides_[0].paths.is_exhausted() || sides_[1].paths.is_exhausted();
  }

  /// The links that a side will have read once it has settled its next vertex.
  [[nodiscard]] std::size_t effort(const side& own) const {
    return own.links_read + support_->links(own.paths.nearest()).size();
  }

  void settle_nearest(side& own, const side& other) {
    const auto tail = own.paths.take_nearest();
    if (!tail) return;
    own.links_read += support_->links(*tail).size() + 1;
    if (!meets(own, other, *tail)) own.paths.relax_links(*tail, reach_);
  }

  /// Looks for the best link from `tail` to the other side that closes a violated cycle.
  bool meets(const side& own, const side& other, vertex tail) {
    float best = std::numeric_limits<float>::max();
    for (const support_graph::link& next : support_->links(tail)) {
      if (!other.paths.has_reached(next.head)) continue;
      const short_paths::mark& beyond = other.paths[next.head];
      const float with_tolls = 1 - next.together + next.toll + beyond.with_tolls;
      if (own.paths[tail].length + 1 - next.together + beyond.length >= reach_ ||
          with_tolls >= best)
        continue;
      best = with_tolls;
      meeting_link_ = &next;
      meeting_ =
          &own == sides_.data() ? vertex_pair(tail, next.head) : vertex_pair(next.head, tail);
    }
    return meeting_.has_value();
  }

  bool add_cycle(cut_pool& pool) {
    path_.clear();
    sides_[0].paths.append_way_back(meeting_->first, path_);
    std::reverse(path_.begin(), path_.end());
    sides_[1].paths.append_way_back(meeting_->second, path_);
    support_->congest(*meeting_link_);
    for (const vertex v : path_) {
      for (const side& each : sides_) {
        if (each.paths.has_reached(v) && each.paths[v].way_in != nullptr)
          support_->congest(*each.paths[v].way_in);
      }
    }
    if (path_.size() <= 2 || path_.size() > cut::max_pairs) return false;
    pool.add_cycle(path_);
    return true;
  }

  support_graph* support_;
  labels component_;
  pacer* pace_;
  std::array<side, 2> sides_;
  float reach_ = 0;                     ///< A path must be shorter than this.
  std::optional<vertex_pair> meeting_;  ///< The link that leads from the first side to the second.
  const support_graph::link* meeting_link_ = nullptr;
  std::vector<vertex> path_;
};

}  // namespace graphopt::detail::editing

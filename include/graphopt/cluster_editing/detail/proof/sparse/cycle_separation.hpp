#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/sparse/support_graph.hpp>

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
        sides_{side(support.vertex_count()), side(support.vertex_count())} {}

  /// A quick test of the pair `ends`, whose x is `together`. Most pairs fail it.
  [[nodiscard]] bool may_be_violated(vertex_pair ends, float together) const {
    return together < 1 - least_violation && component_[ends.first] == component_[ends.second];
  }

  /// Adds a cycle through the pair `ends`, whose x is `together`, if it finds one that is violated
  /// before it has read `max_links`.
  outcome separate(vertex_pair ends, float together, std::size_t max_links, cut_pool& pool) {
    reach_ = 1 - together - least_violation;
    ++search_;
    meeting_.reset();
    sides_[0].start(ends.first, search_);
    sides_[1].start(ends.second, search_);
    while (!meeting_ && !sides_[0].frontier.empty() && !sides_[1].frontier.empty() &&
           sides_[0].links_read + sides_[1].links_read < max_links) {
      const std::size_t behind = effort(sides_[0]) <= effort(sides_[1]) ? 0 : 1;
      settle_nearest(sides_[behind], sides_[1 - behind]);
    }
    pace_->spent(link_work * (sides_[0].links_read + sides_[1].links_read));
    if (meeting_) return add_cycle(pool) ? outcome::found : outcome::none;
    return sides_[0].frontier.empty() || sides_[1].frontier.empty() ? outcome::none
                                                                    : outcome::gave_up;
  }

 private:
  /// The steps of work in reading one link.
  static constexpr std::size_t link_work = 3;

  using mark = path_mark;

  /// The search from one end.
  struct side {
    explicit side(vertex count) : marks(count) {}

    void start(vertex root, std::uint32_t search) {
      marks[root] = {search};
      frontier.assign(1, {0, root});
      links_read = 0;
    }

    std::vector<mark> marks;
    std::vector<std::pair<float, vertex>> frontier;  ///< A heap, by length with tolls.
    std::size_t links_read = 0;
  };

  /// The links that a side will have read once it has settled its next vertex.
  [[nodiscard]] std::size_t effort(const side& own) const {
    return own.links_read + support_->links(own.frontier.front().second).size();
  }

  void settle_nearest(side& own, const side& other) {
    std::pop_heap(own.frontier.begin(), own.frontier.end(), std::greater<>());
    const auto [key, tail] = own.frontier.back();
    own.frontier.pop_back();
    const mark from = own.marks[tail];
    if (key > from.with_tolls) return;
    own.links_read += support_->links(tail).size() + 1;
    if (meets(own, other, tail)) return;
    for (const support_graph::link& next : support_->links(tail)) {
      const float length = from.length + 1 - next.together;
      if (length >= reach_) continue;
      const float with_tolls = next.extend(from.with_tolls);
      mark& reached = own.marks[next.head];
      if (reached.search == search_ && reached.with_tolls <= with_tolls) continue;
      reached = {search_, tail, length, with_tolls, &next};
      own.frontier.emplace_back(with_tolls, next.head);
      std::push_heap(own.frontier.begin(), own.frontier.end(), std::greater<>());
    }
  }

  /// Looks for the best link from `tail` to the other side that closes a violated cycle.
  bool meets(const side& own, const side& other, vertex tail) {
    float best = std::numeric_limits<float>::max();
    for (const support_graph::link& next : support_->links(tail)) {
      const mark& beyond = other.marks[next.head];
      if (beyond.search != search_) continue;
      const float with_tolls = 1 - next.together + next.toll + beyond.with_tolls;
      if (own.marks[tail].length + 1 - next.together + beyond.length >= reach_ ||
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
    for (vertex v = meeting_->first; v != no_vertex; v = sides_[0].marks[v].previous)
      path_.push_back(v);
    std::reverse(path_.begin(), path_.end());
    for (vertex v = meeting_->second; v != no_vertex; v = sides_[1].marks[v].previous)
      path_.push_back(v);
    support_->congest(*meeting_link_);
    for (const vertex v : path_) {
      for (const side& each : sides_) {
        if (each.marks[v].search == search_ && each.marks[v].way_in != nullptr)
          support_->congest(*each.marks[v].way_in);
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
  std::uint32_t search_ = 0;
  float reach_ = 0;                     ///< A path must be shorter than this.
  std::optional<vertex_pair> meeting_;  ///< The link that leads from the first side to the second.
  const support_graph::link* meeting_link_ = nullptr;
  std::vector<vertex> path_;
};

}  // namespace graphopt::detail::editing

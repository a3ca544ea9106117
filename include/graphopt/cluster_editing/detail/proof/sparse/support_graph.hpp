#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/relaxation.hpp>

namespace graphopt::detail::editing {

/// The pairs that a fractional solution has at least a little together. Every violated cut is
/// connected by them, so separation looks at no others.
class support_graph {
 public:
  /// A smaller x counts as 0.
  static constexpr float negligible = 0.004F;

  /// No link is shorter than this with its toll, which is well above the rounding of a path.
  static constexpr float least_step = 1e-6F;

  struct link {
    vertex head = no_vertex;
    float together = 0;
    /// Most links have an x of 1. This small toll sets them apart for a search of shortest paths,
    /// and steers it to few links with weight to spare, whose cuts raise the bound most.
    float toll = 0;

    /// Adds its length and its toll to those of a path. Rounding must never make that less, or a
    /// search could lead back to where it came from, for ever.
    [[nodiscard]] float extend(float with_tolls) const {
      return with_tolls + std::max(1 - together + toll, least_step);
    }
  };

  support_graph(vertex count, const relaxation& lp, std::uint64_t seed)
      : starts_(std::size_t{count} + 1) {
    const auto for_each_pair = [&](auto visit) {
      for (const std::uint32_t pair : indices(lp.pairs().size())) {
        if (lp.together(pair) > negligible) visit(pair, lp.pairs()[pair]);
      }
    };
    for_each_pair([&](std::uint32_t /*pair*/, vertex_pair ends) {
      ++starts_[ends.first];
      ++starts_[ends.second];
    });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    links_.resize(starts_.back());
    random_source random(seed);
    for_each_pair([&](std::uint32_t pair, vertex_pair ends) {
      const auto toll = static_cast<float>(full_toll * (1 + random.fraction()) /
                                           (1 + relief * lp.pressure(pair)));
      links_[--starts_[ends.first]] = {ends.second, lp.together(pair), toll};
      links_[--starts_[ends.second]] = {ends.first, lp.together(pair), toll};
    });
  }

  [[nodiscard]] vertex vertex_count() const { return static_cast<vertex>(starts_.size() - 1); }

  [[nodiscard]] std::span<const link> links(vertex v) const {
    return {links_.data() + starts_[v], links_.data() + starts_[v + 1]};
  }

  /// Raises the toll on `used`, one of its links, so that the next paths spread over other links.
  void congest(const link& used) {
    float& toll = links_[&used - links_.data()].toll;
    toll = std::min(2 * toll, 1.0F);
  }

  /// The components that the links with an x above `least` connect.
  [[nodiscard]] labels components(float least) const {
    disjoint_sets sets(vertex_count());
    for (const vertex u : indices(vertex_count())) {
      for (const link& next : links(u)) {
        if (next.head < u && next.together > least) sets.unite(u, next.head);
      }
    }
    return std::move(sets).labels();
  }

  /// A clustering in which each vertex joins the first founder that it is mostly together with.
  [[nodiscard]] labels around_founders() const {
    labels label(vertex_count(), no_vertex);
    for (const vertex founder : indices(vertex_count())) {
      if (label[founder] != no_vertex) continue;
      label[founder] = founder;
      for (const link& next : links(founder)) {
        if (label[next.head] == no_vertex && next.together > 0.5F) label[next.head] = founder;
      }
    }
    return label;
  }

 private:
  /// The toll on a link without pressure, which is then multiplied by a random 1 to 2, and how fast
  /// pressure lowers it.
  static constexpr double full_toll = 0.03;
  static constexpr double relief = 10;

  std::vector<std::size_t> starts_;
  std::vector<link> links_;
};

}  // namespace graphopt::detail::editing

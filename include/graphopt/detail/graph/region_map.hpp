#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/graph/partition.hpp>
#include <graphopt/detail/graph/sweep.hpp>

namespace graphopt::detail {

/// The parts of a partition, such as clusters or paths, dealt whole into regions of about equal
/// work. Each grows breadth-first, so that few edges lie between regions.
class region_map {
 public:
  region_map(const adjacency& graph, const std::vector<std::uint32_t>& label, vertex start,
             std::uint32_t count)
      : graph_(&graph), share_(sweep_work(graph) / count + 1), place_(label.size(), no_vertex) {
    const adjacency members = members_by_label(label);
    std::uint64_t dealt = 0;
    const auto deal = [&](vertex v) {
      if (place_[v] != no_vertex || dealt >= share_ * starts_.size()) return;
      for (const vertex member : members.neighbours(label[v])) {
        place_[member] = static_cast<vertex>(order_.size());
        order_.push_back(member);
        dealt += graph.degree(member) + vertex_work;
      }
    };
    order_.reserve(label.size());
    std::size_t next = 0;
    for (std::size_t root = start; order_.size() < label.size();) {
      if (dealt >= share_ * starts_.size()) {
        next = order_.size();
        starts_.push_back(static_cast<vertex>(next));
      } else if (next < order_.size()) {
        for (const vertex v : graph.neighbours(order_[next++])) deal(v);
      } else {
        deal(static_cast<vertex>(root++ % label.size()));
      }
    }
    starts_.push_back(static_cast<vertex>(order_.size()));
  }

  [[nodiscard]] std::uint32_t count() const {
    return static_cast<std::uint32_t>(starts_.size() - 1);
  }

  /// The vertices of `region`, part by part, and each part in rising order.
  [[nodiscard]] std::span<const vertex> members(std::uint32_t region) const {
    return {order_.data() + starts_[region], order_.data() + starts_[region + 1]};
  }

  /// The position of `v` among the members of `region`, or a number beyond them if it is not one.
  [[nodiscard]] vertex place(vertex v, std::uint32_t region) const {
    return place_[v] - starts_[region];
  }

  [[nodiscard]] std::uint64_t sweep_work_of(std::uint32_t region) const {
    std::uint64_t work = 0;
    for (const vertex v : members(region)) work += graph_->degree(v) + vertex_work;
    return work;
  }

  /// Whether no region has more than twice its share. A huge part prevents that.
  [[nodiscard]] bool is_balanced() const {
    const index_range all = indices(count());
    return std::all_of(all.begin(), all.end(),
                       [&](std::uint32_t region) { return sweep_work_of(region) <= 2 * share_; });
  }

  /// The share of all arcs that lead from one region to another.
  [[nodiscard]] double share_between() const {
    std::size_t between = 0;
    for (const std::uint32_t region : indices(count())) {
      for (const vertex u : members(region)) {
        for (const vertex v : graph_->neighbours(u))
          between += place(v, region) < members(region).size() ? 0 : 1;
      }
    }
    return static_cast<double>(between) / static_cast<double>(graph_->arc_count() + 1);
  }

 private:
  const adjacency* graph_;
  std::uint64_t share_;        ///< The work of a sweep that each region should get.
  std::vector<vertex> order_;  ///< All vertices, region by region.
  std::vector<vertex> place_;  ///< The position of each vertex in that order.
  std::vector<vertex> starts_{0};
};

}  // namespace graphopt::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/path_cover/detail/costs/proof/choices.hpp>

namespace graphopt::detail::cover {

/// Finds sets of vertices that a fractional cover enters too little, and so holds cycles in.
///
/// Paths must bring each vertex one unit of flow from their starts, along the arcs that they use. A
/// vertex that gets it can be a source for the later ones, so in breadth-first order most searches
/// end after a step or two.
class entry_flows {
 public:
  /// `supply` is how much of a path starts at each vertex.
  explicit entry_flows(std::vector<double> supply)
      : supply_(std::move(supply)),
        first_(supply_.size(), none),
        seen_(supply_.size()),
        through_(supply_.size()) {}

  void add_arc(vertex tail, vertex head, double value) {
    arcs_.push_back(
        {tail, std::exchange(first_[head], static_cast<arc_index>(arcs_.size())), value});
    arcs_.push_back({head, std::exchange(first_[tail], static_cast<arc_index>(arcs_.size())), 0});
  }

  /// Calls `report(members)` on each set that lets its first member get less than `demand(v)`.
  template <class Demand, class Report>
  void find(Demand demand, pacer& pace, Report report) {
    steps_ = arcs_.size();
    for (const vertex v : breadth_first_order()) {
      if (pace.spent(step_cost * std::exchange(steps_, 1))) return;
      double lack = demand(v);
      while (lack > negligible_value) {
        const vertex source = nearest_source(v);
        if (source == no_vertex) {
          report(queue_);
          break;
        }
        lack -= augment(source, v, lack);
      }
      for (; !changed_.empty(); changed_.pop_back())
        *changed_.back().first = changed_.back().second;
      supply_[v] = 1;
    }
  }

 private:
  static constexpr std::uint64_t step_cost = 10;  ///< The work of scanning an arc.
  static constexpr arc_index none = no_vertex;

  /// It is listed at its head, and its reverse is its neighbour in the array.
  struct residual_arc {
    vertex tail;
    arc_index next;
    double capacity;
  };

  [[nodiscard]] std::vector<vertex> breadth_first_order() const {
    std::vector<vertex> order;
    std::vector<bool> is_listed(supply_.size());
    const auto list = [&](vertex v) {
      if (!is_listed[v]) order.push_back(v);
      is_listed[v] = true;
    };
    for (const vertex v : indices(supply_.size())) {
      if (2 * supply_[v] >= 1) list(v);
    }
    for (vertex next = 0, unlisted = 0; next < supply_.size(); ++next) {
      while (next == order.size()) list(unlisted++);
      for (arc_index arc = first_[order[next]]; arc != none; arc = arcs_[arc].next) {
        if (arcs_[arc ^ 1U].capacity > 0) list(arcs_[arc].tail);
      }
    }
    return order;
  }

  /// Searches against the arcs. If it finds no supply, the queue holds all that it reached.
  vertex nearest_source(vertex v) {
    seen_[v] = ++search_;
    queue_.assign(1, v);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const vertex at = queue_[next];
      if (supply_[at] > negligible_value) return at;
      for (arc_index arc = first_[at]; arc != none; arc = arcs_[arc].next, ++steps_) {
        const vertex tail = arcs_[arc].tail;
        if (arcs_[arc].capacity <= negligible_value ||
            std::exchange(seen_[tail], search_) == search_)
          continue;
        through_[tail] = arc;
        queue_.push_back(tail);
      }
    }
    return no_vertex;
  }

  double augment(vertex source, vertex v, double most) {
    double flow = std::min(most, supply_[source]);
    for (vertex at = source; at != v; at = arcs_[through_[at] ^ 1U].tail)
      flow = std::min(flow, arcs_[through_[at]].capacity);
    change(supply_[source], -flow);
    for (vertex at = source; at != v; at = arcs_[through_[at] ^ 1U].tail) {
      change(arcs_[through_[at]].capacity, -flow);
      change(arcs_[through_[at] ^ 1U].capacity, flow);
    }
    return flow;
  }

  void change(double& capacity, double by) {
    changed_.emplace_back(&capacity, capacity);
    capacity += by;
  }

  std::vector<double> supply_;
  std::vector<arc_index> first_;
  std::vector<residual_arc> arcs_;
  std::vector<std::uint64_t> seen_;
  std::vector<arc_index> through_;
  std::vector<vertex> queue_;
  std::vector<std::pair<double*, double>>
      changed_;  ///< What the flow to one vertex has overwritten.
  std::uint64_t search_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace graphopt::detail::cover

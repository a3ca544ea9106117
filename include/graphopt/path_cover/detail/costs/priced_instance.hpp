#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// A sum of costs, which keeps the two signs apart until it is read.
template <class Weight>
struct cost_sum {
  Weight paid = 0;
  Weight earned = 0;

  void add(Weight cost) { (cost < 0 ? earned : paid) += std::abs(cost); }
  [[nodiscard]] Weight value() const { return paid - earned; }
};

/// A path cover with costs, in the caller's own type of weight. Its costs are always minimised, so
/// they are the negated weights if those are gains. The stream and the prices must outlive it.
template <class Weight>
class priced_instance {
 public:
  /// Throws `invalid_input` if a sum of the costs could overflow.
  priced_instance(const edge_stream<Weight>& arcs, const cover_prices& prices)
      : arcs_(&arcs), prices_(&prices) {
    std::vector<double> dearest(size());
    bool is_whole = true;
    const auto size_of = [&](auto cost) {
      if constexpr (std::is_floating_point_v<decltype(cost)>)
        is_whole = is_whole && std::floor(cost) == cost;
      return std::abs(static_cast<double>(cost));
    };
    for_each_arc([&](vertex u, vertex /*v*/, Weight cost) {
      dearest[u] = std::max(dearest[u], size_of(cost));
    });
    for (const vertex v : indices(size())) {
      magnitude_ += dearest[v];
      for (const double cost : {prices.start[v], prices.end[v], prices.skip[v]})
        magnitude_ += cost == barred ? 0 : size_of(cost);
      forbids_ends_ = forbids_ends_ || prices.start[v] == barred || prices.end[v] == barred;
    }
    require_headroom<Weight>(magnitude_, "the cost of a cover");
    if (magnitude_ > greatest_total_cost)
      throw invalid_input("the costs add up to more than 1e120: scale them down");
    require_no_underflow(magnitude_);
    is_whole_ = is_whole && magnitude_ < greatest_exact_sum;
  }

  [[nodiscard]] vertex size() const { return arcs_->vertex_count(); }
  [[nodiscard]] const edge_stream<Weight>& arcs() const { return *arcs_; }
  [[nodiscard]] const cover_prices& prices() const { return *prices_; }
  [[nodiscard]] bool forbids_ends() const { return forbids_ends_; }

  /// Whether all costs are integers, and doubles can hold the cost of any cover.
  [[nodiscard]] bool is_whole() const { return is_whole_; }

  /// The cost of any cover lies within this of 0.
  [[nodiscard]] double magnitude() const { return magnitude_; }

  /// The search may start or end a path where that is forbidden, for this price.
  [[nodiscard]] double penalty() const { return magnitude_ == 0 ? 1 : 4 * magnitude_; }

  /// Tells whether a cost, or a bound on one, is so high that it must include a penalty.
  [[nodiscard]] bool includes_penalty(double cost) const { return cost > penalty() / 2; }

  /// Calls `visit(tail, head, cost)` on each arc, and so twice on an undirected edge.
  template <class Visit>
  void for_each_arc(Visit visit) const {
    arcs_->for_each_edge([visit, sign = static_cast<Weight>(prices_->maximises ? -1 : 1),
                          both_ways = !arcs_->is_directed()](vertex u, vertex v, Weight weight) {
      visit(u, v, sign * weight);
      if (both_ways) visit(v, u, sign * weight);
    });
  }

  /// Returns the arcs with their costs. Of parallel ones the cheapest stays.
  [[nodiscard]] compact_graph<double> cheapest_arcs() const {
    adjacency graph = structure_of(*arcs_);
    std::vector<double> costs(graph.arc_count(), barred);
    for_each_arc([&](vertex u, vertex v, Weight cost) {
      if (const auto arc = graph.find_arc(u, v))
        costs[*arc] = std::min(costs[*arc], static_cast<double>(cost));
    });
    return {std::move(graph), std::move(costs)};
  }

  /// Returns `paths` without the single vertices that it is cheaper to leave out.
  [[nodiscard]] path_list without_skipped(path_list paths) const {
    std::erase_if(paths, [&](const path& members) {
      const vertex v = members.front();
      return members.size() == 1 && prices_->skip[v] != barred &&
             prices_->skip[v] < prices_->start[v] + prices_->end[v];
    });
    return paths;
  }

  /// Returns the cost of a cover in which skipped vertices are in no path. Throws
  /// `invalid_solution` if it is no cover, or does what is forbidden.
  [[nodiscard]] cost_sum<Weight> cost_of(const path_list& paths) const {
    cost_sum<Weight> sum;
    const auto pay = [&](const std::vector<double>& price, vertex v, const char* fault) {
      if (price[v] == barred) throw invalid_solution(fault, {v});
      sum.add(static_cast<Weight>(price[v]));
    };
    const std::vector<bool> is_covered = covered_by(paths);
    for (const vertex v : indices(size())) {
      if (!is_covered[v]) pay(prices_->skip, v, "vertex {} is in no path");
    }
    const std::vector<vertex> next = successors_along(paths, size());
    constexpr Weight missing = std::numeric_limits<Weight>::max();
    std::vector<Weight> leaving(size(), missing);
    for_each_arc([&](vertex u, vertex v, Weight cost) {
      if (next[u] == v) leaving[u] = std::min(leaving[u], cost);
    });
    for (const path& members : paths) {
      pay(prices_->start, members.front(), "no path may start at {}");
      pay(prices_->end, members.back(), "no path may end at {}");
      for (const vertex u : members) {
        if (next[u] == no_vertex) continue;
        if (leaving[u] == missing)
          throw invalid_solution("no edge leads from {} to {}", {u, next[u]});
        sum.add(leaving[u]);
      }
    }
    return sum;
  }

 private:
  /// Doubles hold each integer below 2^53, and this leaves room to add a few sums.
  static constexpr double greatest_exact_sum = 0x1p50;

  [[nodiscard]] std::vector<bool> covered_by(const path_list& paths) const {
    std::vector<bool> is_covered(size());
    for (const path& members : paths) {
      if (members.empty()) throw invalid_solution("a path is empty");
      for (const vertex v : members) {
        if (is_covered[v]) throw invalid_solution("vertex {} occurs twice", {v});
        is_covered[v] = true;
      }
    }
    return is_covered;
  }

  const edge_stream<Weight>* arcs_;
  const cover_prices* prices_;
  double magnitude_ = 0;
  bool forbids_ends_ = false;
  bool is_whole_ = false;
};

}  // namespace graphopt::detail::cover

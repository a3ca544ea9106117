#pragma once

// The assignment relaxation of a path cover with costs. Each vertex chooses at most one successor,
// and is chosen at most once. That is a bipartite matching between the vertices as tails and as
// heads, in which a skip is a vertex that follows itself. It may close cycles, and if it closes
// none it is the best cover, as it always is on a DAG.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/path_cover/detail/costs/priced_instance.hpp>

namespace graphopt::detail::cover {

struct assigned_successors {
  std::vector<vertex> next;  ///< It is `no_vertex` at the end of a path, and at a skip.
  bool is_optimal = false;   ///< If not, it was stopped.
  /// No assignment costs less. Where paths come first, that speaks of those with the most arcs.
  double bound = -barred;
  /// Rounding may hide an assignment that is cheaper than an optimal one by this much.
  double slack = 0;

  /// Counts the vertices without a successor.
  [[nodiscard]] std::size_t path_count() const {
    return static_cast<std::size_t>(std::count(next.begin(), next.end(), no_vertex));
  }
};

template <class Weight>
class successor_assignment {
 public:
  successor_assignment(const priced_instance<Weight>& instance, budget& limits)
      : instance_(&instance),
        prices_(&instance.prices()),
        limits_(&limits),
        size_(instance.size()) {
    if (size_ >= no_vertex / 4) throw too_large("paths with costs take fewer than 2^30 vertices");
  }

  /// Throws `infeasible` if each assignment starts or ends a path where that is forbidden.
  [[nodiscard]] assigned_successors solve() const {
    if (prices_->counts_first) return most_arcs_first();
    if (instance_->forbids_ends()) return as_perfect_matching();
    assigned_successors found = by_savings();
    const bool is_precise = found.slack <= tolerance_share * std::abs(found.bound);
    return is_precise || !found.is_optimal ? found : as_perfect_matching();
  }

 private:
  /// A matching's proof may use up this share of its weight, where weights are floating.
  static constexpr double tolerance_share = relative_tolerance / 2;

  [[nodiscard]] assigned_successors most_arcs_first() const {
    auto edges =
        tails_to_heads<Weight>([](vertex /*u*/, vertex /*v*/, Weight cost) { return cost; });
    return of_costs(match(2 * size_, std::move(edges), matching_mode::min_cost));
  }

  /// An arc weighs what it saves beside an end and a start. Such differences would be rounded in
  /// doubles, so floating costs are first rounded down to a fine grid.
  [[nodiscard]] assigned_successors by_savings() const {
    const bool is_exact = std::is_integral_v<Weight> || instance_->is_whole();
    const double scale = is_exact ? 1 : grid_scale();
    const auto on_grid = [scale](auto cost) -> std::int64_t {
      if constexpr (std::is_integral_v<decltype(cost)>) {
        return cost;
      } else {
        return static_cast<std::int64_t>(std::floor(cost * scale));
      }
    };
    std::vector<std::int64_t> start(size_);
    std::vector<std::int64_t> end(size_);
    std::int64_t all_apart = 0;
    for (const vertex v : indices(size_)) {
      start[v] = on_grid(prices_->start[v]);
      end[v] = on_grid(prices_->end[v]);
      all_apart += start[v] + end[v];
    }
    auto edges = tails_to_heads<std::int64_t>(
        [&](vertex u, vertex v, Weight cost) { return end[u] + start[v] - on_grid(cost); });
    const auto found = match(2 * size_, std::move(edges), matching_mode::max_weight);
    assigned_successors assigned = successors_in(found);
    if (found.bound) assigned.bound = below(static_cast<double>(all_apart - *found.bound) / scale);
    // It pays once to leave each vertex, and once for each start. Each has lost less than a unit.
    if (!is_exact) assigned.slack = static_cast<double>(size_ + assigned.path_count()) / scale;
    return assigned;
  }

  /// Returns the greatest power of 2 by which the costs can be scaled. The matching needs room for
  /// the sum of each vertex's greatest saving, and the savings of many heads may come from one
  /// tail.
  [[nodiscard]] double grid_scale() const {
    constexpr int grid_bits = 59;
    constexpr double room_for_rounding = 1.01;
    constexpr int greatest_shift = 1000;
    std::vector<double> greatest(2 * std::size_t{size_});
    for_each_choice([&](vertex u, vertex v, Weight cost) {
      const double saving = prices_->end[u] + prices_->start[v] - static_cast<double>(cost);
      for (const vertex side : {u, size_ + v}) greatest[side] = std::max(greatest[side], saving);
    });
    const double room =
        room_for_rounding *
        std::max(std::accumulate(greatest.begin(), greatest.end(), 0.0), instance_->magnitude());
    return std::ldexp(1.0, std::min(grid_bits - std::ilogb(room), greatest_shift));
  }

  /// Here each cost is the weight of an edge as it stands, and what is forbidden has no edge. A
  /// second copy of the graph lets every vertex be matched: a tail that ends a path, or a head that
  /// starts one, takes its own copy. The copies of the others pair up for nothing.
  [[nodiscard]] assigned_successors as_perfect_matching() const {
    auto edges =
        tails_to_heads<Weight>([](vertex /*u*/, vertex /*v*/, Weight cost) { return cost; });
    const vertex copy = 2 * size_;
    edges.reserve(2 * edges.size() + copy);
    for (const std::size_t i : indices(edges.size()))
      edges.push_back({copy + edges[i].source, copy + edges[i].target, 0});
    for (const vertex side : indices(copy)) {
      const double cost = side < size_ ? prices_->end[side] : prices_->start[side - size_];
      if (cost != barred) edges.push_back({side, copy + side, static_cast<Weight>(cost)});
    }
    try {
      return of_costs(match(2 * copy, std::move(edges), matching_mode::min_perfect));
    } catch (const infeasible& fault) {
      refuse_ends(static_cast<vertex>(fault.vertices().at(0) % size_));
    }
  }

  /// Calls `visit(tail, head, cost)` on each arc and each skip.
  template <class Visit>
  void for_each_choice(Visit visit) const {
    instance_->for_each_arc(visit);
    for (const vertex v : indices(size_)) {
      if (prices_->skip[v] != barred) visit(v, v, static_cast<Weight>(prices_->skip[v]));
    }
  }

  /// Returns an edge of `weight_of(tail, head, cost)` for each of those.
  template <class Number, class WeightOf>
  [[nodiscard]] std::vector<weighted_edge<Number>> tails_to_heads(WeightOf weight_of) const {
    std::vector<weighted_edge<Number>> edges;
    reserve_large(edges, instance_->arcs().most_edges() + size_);
    for_each_choice([&](vertex u, vertex v, Weight cost) {
      edges.push_back({u, size_ + v, weight_of(u, v, cost)});
    });
    return edges;
  }

  template <class Number>
  [[nodiscard]] result<matching<vertex>, Number> match(vertex count,
                                                       std::vector<weighted_edge<Number>> edges,
                                                       matching_mode mode) const {
    const edge_list_graph<Number> graph(count, std::move(edges));
    return max_weight_matching(graph, graph.weights(),
                               {.should_stop = [this] { return limits_->spent(); }}, {mode});
  }

  template <class Number>
  [[nodiscard]] assigned_successors successors_in(
      const result<matching<vertex>, Number>& found) const {
    assigned_successors assigned{std::vector<vertex>(size_, no_vertex),
                                 found.status == status::optimal};
    for (const auto& [a, b] : found.solution.pairs) {
      const auto [tail, head] = std::minmax(a, b);
      if (head < 2 * size_ && head != size_ + tail) assigned.next[tail] = head - size_;
    }
    return assigned;
  }

  /// Reads a matching whose weight is the cost of its assignment.
  [[nodiscard]] assigned_successors of_costs(const result<matching<vertex>, Weight>& found) const {
    assigned_successors assigned = successors_in(found);
    if (std::is_floating_point_v<Weight> && !instance_->is_whole())
      assigned.slack = tolerance_share * std::abs(static_cast<double>(found.objective));
    if (found.bound) assigned.bound = below(static_cast<double>(*found.bound)) - assigned.slack;
    return assigned;
  }

  /// Makes up for the rounding of an integer to a double.
  [[nodiscard]] double below(double bound) const {
    return instance_->is_whole() ? bound : std::nextafter(bound, -barred);
  }

  const priced_instance<Weight>* instance_;
  const cover_prices* prices_;
  budget* limits_;
  vertex size_;
};

}  // namespace graphopt::detail::cover

#pragma once

// A lower bound from a multicommodity flow, for instances whose clusters are too large for a
// variable on each pair inside them, as in the modularity of a large network.
//
// Take a walk of attracting edges whose ends repel. Every clustering cuts one of its edges or joins
// its ends. So a flow over such walks bounds the cost, if no pair sends more than its demand and no
// edge carries more than its capacity. Any flow will do once the excess on each edge is taken off.
//
// The flow comes from multiplicative weights. Each edge has a price, a walk is the less likely the
// dearer it is, and a price rises for as long as its edge is overloaded.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/cost_cutoff.hpp>
#include <graphopt/cluster_editing/detail/proof/flow/walk_router.hpp>
#include <graphopt/cluster_editing/detail/proof/stall_detector.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/work_slice.hpp>

namespace graphopt::detail::editing {

struct flow_tuning {
  /// Flow is sent from the roots that hold these shares of the demand, in turn. In a social
  /// network, a fifth of the vertices or fewer hold the first share.
  static constexpr std::array coverages{0.85, 0.95, 0.995};
  /// A pass may take about a second. The bound is not worth its time if the roots that fit into
  /// that hold less than this share.
  static constexpr double most_pass_work = 1.5e9;
  static constexpr double least_coverage = 0.5;
  /// On a graph with more arcs, too few roots would fit into a pass, so no flow is attempted.
  static constexpr size_threshold<std::size_t> most_graph_arcs = 2'000'000;
  /// Copying the graph takes as long as `copying_sweeps` sweeps.
  static constexpr std::uint64_t copying_sweeps = 10;
  /// Walks have from `least_arcs` to `most_arcs` arcs. They get the least length at which the
  /// demand that they reach is `ample_demand` times the capacity of all edges.
  static constexpr vertex least_arcs = 2;
  static constexpr vertex most_arcs = 8;
  static constexpr double ample_demand = 1.5;
  /// The batches of roots from which that demand is estimated.
  static constexpr vertex sampled_batches = 8;

  /// A walk that costs more than 1 is not worth taking, so a price beyond that only closes an edge.
  static constexpr float first_price = 0.5F;
  static constexpr float most_price = 1.5F;
  /// The odds of a walk fall by a factor of e for each temperature of its price. A high one finds
  /// the prices fast, and a low one wastes little flow on dear walks.
  static constexpr float first_temperature = 0.18F;
  static constexpr float cooling = 0.75F;
  static constexpr float least_temperature = 0.04F;
  /// The prices along a walk move by `price_step` temperatures in all, for each factor of e by
  /// which its edges are overloaded. A step that is half as large again makes them oscillate. The
  /// logarithm of the overload is kept between the other two constants.
  static constexpr float price_step = 3.2F;
  static constexpr float least_log_load = -3;
  static constexpr float most_log_load = 5;
  /// The shares that are tried for a new flow, in its mixture with the best one so far.
  static constexpr std::array mixing_shares{0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0};

  static constexpr stall_test stall_of_passes{3, 0.97};
  static constexpr stall_test stall_of_lengths{1, 0.97};
  /// The router is vectorised, so `router_steps` of its steps take as long as one step of a
  /// relaxation.
  static constexpr std::uint64_t router_steps = 5;
};

template <class Weight>
class flow_bound {
 public:
  /// A clustering of `cost` is known.
  flow_bound(const editing_instance<Weight>& instance, Weight cost, budget& limits)
      : network_(instance),
        cutoff_(instance.precision),
        cost_(cost),
        slice_(limits),
        max_passes_(limits.iterations_or(unlimited)),
        prices_(network_.capacities.size(), tuning::first_price),
        best_{0, std::vector<double>(prices_.size())},
        passes_(run_passes()) {
    cutoff_.admit(instance.non_edge_cost);
    for (const Weight weight : instance.graph.weights()) cutoff_.admit(std::abs(weight));
  }

  /// Goes on for about `work` steps, and returns how many it took.
  std::uint64_t run(std::uint64_t work) { return slice_.resume(passes_, work); }

  [[nodiscard]] bool is_finished() const { return passes_.is_finished(); }

  [[nodiscard]] Weight bound() const { return cutoff_.least_cost(bound_, cost_); }

 private:
  using tuning = flow_tuning;
  static constexpr vertex batch_size = walk_router::batch_size;

  struct flow {
    double routed = 0;
    std::vector<double> loads;
  };

  resumable run_passes() {
    vertex most_arcs = tuning::least_arcs;
    while (most_arcs < tuning::most_arcs && !reaches_enough(most_arcs)) {
      ++most_arcs;
      if (slice_.is_over()) co_await resumable::pause();
    }
    // Each stall is met by more roots, and then by longer walks for as long as those help.
    for (const double coverage : tuning::coverages)
      co_await adjust_prices(affordable_roots(coverage, most_arcs), most_arcs);
    stall_detector progress;
    while (++most_arcs <= tuning::most_arcs && !progress.stalls(gap(), tuning::stall_of_lengths))
      co_await adjust_prices(affordable_roots(tuning::coverages.back(), most_arcs), most_arcs);
  }

  [[nodiscard]] double gap() const { return static_cast<double>(cost_) - bound_; }

  /// The number of roots that hold `coverage` of the demand, as far as a pass can afford them. It
  /// is 0 if too few can be afforded.
  [[nodiscard]] vertex affordable_roots(double coverage, vertex most_arcs) const {
    const double batches =
        tuning::most_pass_work / static_cast<double>(walk_router::most_work(network_, most_arcs));
    if (batches * batch_size < network_.roots_holding(tuning::least_coverage)) return 0;
    return static_cast<vertex>(
        std::min<double>(network_.roots_holding(coverage), batches * batch_size));
  }

  bool reaches_enough(vertex most_arcs) {
    const vertex roots = affordable_roots(tuning::coverages.front(), most_arcs);
    if (roots == 0) return false;
    walk_router router(network_, most_arcs);
    const walk_odds any_walk = odds_at(std::numeric_limits<float>::max(), walk_odds::least);
    const vertex stride = roots / batch_size / tuning::sampled_batches + 1;
    for (vertex batch = stride / 2; batch * batch_size < roots; batch += stride)
      if (slice_.pace().spent(router.route(batch * batch_size, any_walk) / tuning::router_steps))
        return true;
    std::vector<double> loads(prices_.size());
    const double reached = stride * router.collect(loads);
    return reached * most_arcs >= tuning::ample_demand * network_.total_capacity();
  }

  /// Runs passes over all roots until the bound stalls.
  resumable adjust_prices(vertex roots, vertex most_arcs) {
    if (roots == 0) co_return;
    walk_router router(network_, most_arcs);
    stall_detector progress;
    while (pass_count_++ < max_passes_) {
      const walk_odds odds = odds_at(temperature_, std::exp(-1 / temperature_));
      for (vertex first = 0; first < roots; first += batch_size) {
        if (slice_.is_over(router.route(first, odds) / tuning::router_steps))
          co_await resumable::pause();
      }
      flow latest{0, std::vector<double>(prices_.size())};
      latest.routed = router.collect(latest.loads);
      if (!is_finite(latest.routed)) break;
      mix_into_best(latest);
      move_prices(latest.loads, most_arcs);
      slice_.pace().spent(tuning::mixing_shares.size() * prices_.size());
      temperature_ = std::max(temperature_ * tuning::cooling, tuning::least_temperature);
      if (progress.stalls(gap(), tuning::stall_of_passes)) break;
    }
  }

  [[nodiscard]] walk_odds odds_at(float temperature, float sufficient) const {
    std::vector<float> of_edges(prices_.size());
    for (const vertex edge : indices(prices_.size())) {
      if (network_.capacities[edge] > 0)
        of_edges[edge] = std::max(std::exp(-prices_[edge] / temperature), walk_odds::least);
    }
    walk_odds odds{{}, sufficient};
    odds.of_arcs.reserve(network_.edge_of.size());
    for (const vertex edge : network_.edge_of) odds.of_arcs.push_back(of_edges[edge]);
    return odds;
  }

  void move_prices(const std::vector<double>& loads, vertex most_arcs) {
    const float step = tuning::price_step * temperature_ / static_cast<float>(most_arcs);
    for (const vertex edge : indices(prices_.size())) {
      if (network_.capacities[edge] == 0) continue;
      const double overload =
          std::max<double>(loads[edge] / network_.capacities[edge], walk_odds::least);
      const float excess = std::clamp(static_cast<float>(std::log(overload)),
                                      tuning::least_log_load, tuning::most_log_load);
      prices_[edge] = std::clamp(prices_[edge] + step * excess, 0.0F, tuning::most_price);
    }
  }

  /// The errors of successive flows tend to cancel, so a mixture beats each of them.
  void mix_into_best(const flow& latest) {
    double best_share = 0;
    for (const double share : tuning::mixing_shares) {
      double value = std::lerp(best_.routed, latest.routed, share);
      for (const vertex edge : indices(prices_.size())) {
        const double load = (1 - share) * best_.loads[edge] + share * latest.loads[edge];
        value -= std::max(load - network_.capacities[edge], 0.0);
      }
      if (value * network_.unit <= bound_) continue;
      bound_ = value * network_.unit;
      best_share = share;
    }
    best_.routed = std::lerp(best_.routed, latest.routed, best_share);
    for (const vertex edge : indices(prices_.size()))
      best_.loads[edge] = (1 - best_share) * best_.loads[edge] + best_share * latest.loads[edge];
    GRAPHOPT_ASSERT(cutoff_.allows(bound_, cost_));
  }

  flow_network network_;
  cost_cutoff<Weight> cutoff_;
  Weight cost_;
  work_slice slice_;
  std::uint64_t max_passes_;
  std::uint64_t pass_count_ = 0;
  std::vector<float> prices_;
  float temperature_ = tuning::first_temperature;
  flow best_;
  double bound_ = 0;
  resumable passes_;
};

}  // namespace graphopt::detail::editing

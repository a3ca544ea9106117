#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/cost_cutoff.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/division.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/sparse_relaxation.hpp>
#include <graphopt/cluster_editing/detail/proof/stall_detector.hpp>

namespace graphopt::detail::editing {

struct sparse_bound_tuning {
  /// The passes over the multipliers take half as long as the search for cuts did, within these
  /// limits.
  static constexpr int least_passes = 8;
  static constexpr int most_passes = 64;
  /// It ends at the first of these tests if an exact search can follow, and else at the second.
  static constexpr stall_test patient{10, 0.9};
  static constexpr stall_test stubborn{20, 0.99};
  /// Dividing the instance means solving each piece's relaxation anew. While the bound still rises,
  /// that pays only if no piece keeps more than this share of the vertices.
  static constexpr double kept_share_while_rising = 0.4;
  /// Once the bound has stalled, any real division is better than none.
  static constexpr double kept_share_when_stalled = 0.95;
};

/// Raises the bound of a large instance by rounds of its sparse relaxation. It ends once the bound
/// proves the incumbent, or stalls, or fixes enough edges for the instance to fall into pieces.
template <class Weight>
class sparse_bound {
 public:
  /// It goes on for longer if it is the `last_resort`. `log` must outlive this.
  sparse_bound(const editing_instance<Weight>& instance, const labels& incumbent, Weight cost,
               bool last_resort, proof_log& log, budget& limits)
      : instance_(&instance),
        log_(&log),
        slice_(limits),
        max_rounds_(limits.iterations_or(unlimited)),
        cutoff_(instance.precision),
        cost_(cost),
        unit_(measure_weights()),
        relaxation_(instance, incumbent, unit_, limits.seed(), slice_),
        rounds_(run_rounds(last_resort ? tuning::stubborn : tuning::patient)) {}

  /// Goes on for about `work` steps, and returns how many it took.
  std::uint64_t run(std::uint64_t work) { return slice_.resume(rounds_, work); }

  [[nodiscard]] bool is_finished() const { return rounds_.is_finished(); }

  /// Tells it that a clustering of this cost is known.
  void offer(Weight cost) { cost_ = std::min(cost_, cost); }

  [[nodiscard]] Weight bound() const {
    return cutoff_.rules_out(bound_, cost_, 0) ? proved_cost() : cutoff_.least_cost(bound_, cost_);
  }

  /// The least cost of a clustering that goes against the division.
  [[nodiscard]] Weight proved_cost() const { return cutoff_.proved_cost(cost_); }

  /// The pieces that it ended with, if it did.
  std::optional<division<Weight>> take_division() { return std::move(divided_); }

  /// The fractional solution rounded to a clustering, which may break the instance's rules.
  [[nodiscard]] labels rounded() const {
    const support_graph support(instance_->size(), relaxation_.lp(), 0);
    return instance_->non_edge_cost == 0 ? support.components(0.5F) : support.around_founders();
  }

 private:
  using tuning = sparse_bound_tuning;

  /// Returns the unit of the relaxation, which is the median weight among those that a good
  /// clustering could afford to go against.
  double measure_weights() {
    constexpr std::size_t sample_size = 1000;
    const std::size_t stride = instance_->graph.arc_count() / sample_size + 1;
    std::vector<double> sample;
    cutoff_.admit(instance_->non_edge_cost);
    for (const vertex u : instance_->graph.vertices()) {
      for (const arc_index arc : instance_->graph.arcs(u)) {
        const Weight size = std::abs(instance_->pair_weight(u, arc));
        cutoff_.admit(size);
        if (arc % stride == 0 && size > 0 && size <= cost_)
          sample.push_back(static_cast<double>(size));
      }
    }
    if (sample.empty()) return 1;
    std::sort(sample.begin(), sample.end());
    return sample[sample.size() / 2];
  }

  resumable run_rounds(stall_test test) {
    stall_detector progress;
    relaxation& lp = relaxation_.lp();
    for (std::uint64_t round = 0; round < max_rounds_ && cost_ > 0; ++round) {
      const std::uint64_t start = slice_.pace().work();
      co_await relaxation_.renew_cuts(round);
      const std::uint64_t end = slice_.pace().work() + (slice_.pace().work() - start) / 2;
      for (int pass = 0; pass < tuning::most_passes &&
                         (pass < tuning::least_passes || slice_.pace().work() < end);
           pass += 2) {
        lp.iterate(2, slice_.pace());
        if (slice_.is_over()) co_await resumable::pause();
      }
      const double bound = evaluate();
      if (cutoff_.rules_out(bound_, cost_, 0)) break;
      const bool is_rising = !progress.stalls(cutoff_.gap(bound, cost_, 0), test);
      try_dividing(bound,
                   is_rising ? tuning::kept_share_while_rising : tuning::kept_share_when_stalled);
      if (divided_ || !is_rising) break;
    }
  }

  /// Returns the bound that the multipliers give now.
  double evaluate() {
    relaxation& lp = relaxation_.lp();
    if (log_->is_on()) relaxation_.cuts().round_multipliers(proof_step::multiplier_bits);
    const double bound = lp.lower_bound();
    slice_.pace().spent(lp.entry_count() + lp.pairs().size());
    GRAPHOPT_ASSERT(cutoff_.allows(bound, cost_));
    if (bound > bound_) log_->hold_bound(relaxation_.cuts(), unit_);
    bound_ = std::max(bound_, bound);
    return bound;
  }

  /// Fixes each edge whose other choice would cost more than the gap, and divides the instance
  /// along those, if no piece then keeps more than `kept_share` of the vertices.
  void try_dividing(double bound, double kept_share) {
    const relaxation& lp = relaxation_.lp();
    const bool may_merge = !instance_->rules && can_merge_exactly(*instance_);
    disjoint_sets groups(instance_->size());
    disjoint_sets sides(instance_->size());
    std::vector<vertex_pair> fixed;
    std::vector<vertex_pair> parted;
    for (const std::uint32_t pair : indices(relaxation_.edge_count())) {
      const auto [u, v] = lp.pairs()[pair];
      const double reduced = lp.reduced_weight(pair);
      const bool is_decided = cutoff_.rules_out(bound + std::abs(reduced), cost_, 0);
      if (is_decided && reduced > 0 && may_merge) {
        if (groups.unite(u, v)) fixed.emplace_back(u, v);
        sides.unite(u, v);
      } else if (lp.attracts(pair) && is_decided && reduced < 0) {
        parted.emplace_back(u, v);
      } else if (lp.attracts(pair)) {
        sides.unite(u, v);
      }
    }
    const labels side = std::move(sides).labels();
    labels group = std::move(groups).labels();
    if (most_groups_on_a_side(group, side) > kept_share * instance_->size()) return;
    for (const auto& [u, v] : parted) {
      if (side[u] != side[v]) fixed.emplace_back(u, v);
    }
    if (bound < bound_) log_->write_held_bound();
    log_->hold_bound(relaxation_.cuts(), unit_);
    log_->add_pairs(proof_rule::fix, fixed);
    divided_ = divide(*instance_, std::move(group), side);
  }

  static vertex most_groups_on_a_side(const labels& group, const labels& side) {
    std::vector<vertex> count(side.size());
    for (const vertex v : indices(side.size())) count[side[v]] += group[v] == v ? 1 : 0;
    return *std::max_element(count.begin(), count.end());
  }

  const editing_instance<Weight>* instance_;
  proof_log* log_;
  work_slice slice_;
  std::uint64_t max_rounds_;
  cost_cutoff<Weight> cutoff_;
  Weight cost_;
  double bound_ = 0;
  double unit_;
  sparse_relaxation<Weight> relaxation_;
  std::optional<division<Weight>> divided_;
  resumable rounds_;
};

}  // namespace graphopt::detail::editing

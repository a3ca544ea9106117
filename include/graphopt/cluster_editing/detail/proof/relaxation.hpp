#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/cut_rows.hpp>
#include <graphopt/cluster_editing/detail/proof/cuts.hpp>
#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail::editing {

/// The linear relaxation over a pool of cuts, solved by the proximal method of multipliers.
///
/// With r the weight of a pair less what the multipliers charge it, the solution is
/// x = clamp(anchor + step r). A pass nudges each multiplier by its cut's violation, and after
/// every second pass the anchor moves to x. That is done in single precision and need not converge:
/// any multipliers give a true bound, which is worked out afresh in double precision.
class relaxation {
 public:
  /// The multipliers are in units of `unit`, and `paid` is a constant part of the cost. `pool` must
  /// outlive this.
  relaxation(cut_pool& pool, double unit, double paid) : pool_(&pool), unit_(unit), paid_(paid) {}

  /// Adds a variable that starts near `anchor`, and returns its number. A pair that has none counts
  /// as apart, at no cost.
  std::uint32_t add_pair(vertex_pair pair, double weight, float anchor, float step) {
    pairs_.push_back(pair);
    weights_.push_back(weight / unit_);
    anchors_.push_back(anchor);
    steps_.push_back(step);
    positions_.push_back(anchor + step * narrowed(weights_.back()));
    return static_cast<std::uint32_t>(pairs_.size() - 1);
  }

  [[nodiscard]] std::size_t entry_count() const { return rows_.entry_count(); }
  [[nodiscard]] const std::vector<vertex_pair>& pairs() const { return pairs_; }
  [[nodiscard]] float together(std::size_t pair) const {
    return clamped(positions_[first_slot + pair]);
  }

  /// By how much the last `lower_bound` rises if the pair is apart. A negative value gives the rise
  /// if the pair is together.
  [[nodiscard]] double reduced_weight(std::size_t pair) const {
    return reduced_[first_slot + pair] * unit_;
  }

  [[nodiscard]] bool attracts(std::size_t pair) const { return weights_[pair] > 0; }

  /// How far x is pressed against 1. An edge with much of that has weight to spare for more cuts.
  [[nodiscard]] float pressure(std::size_t pair) const {
    return std::max(positions_[first_slot + pair] - 1, 0.0F);
  }

  /// Adds a row for each cut that the pool has gained. `variable_of(u, v)` gives the number of a
  /// pair's variable, which it may add, or `no_vertex` if the pair is forbidden.
  template <class VariableOf>
  void take_new_cuts(VariableOf variable_of) {
    while (rows_.size() < pool_->size()) add_row((*pool_)[rows_.size()], variable_of);
  }

  /// Tells for each variable whether a row holds it.
  [[nodiscard]] std::vector<bool> variables_in_use() const {
    std::vector<bool> is_used(pairs_.size());
    for (const std::size_t index : indices(rows_.size())) {
      rows_.for_each_entry(index, [&](std::uint32_t slot, double /*coefficient*/) {
        if (slot >= first_slot) is_used[slot - first_slot] = true;
      });
    }
    return is_used;
  }

  /// Drops the variables that `is_kept` does not mark, and keeps the order of the rest. No row may
  /// hold one that is dropped.
  void keep_variables(const std::vector<bool>& is_kept) {
    std::vector<std::uint32_t> slot_for = singletons(static_cast<vertex>(positions_.size()));
    std::uint32_t count = 0;
    for (const std::uint32_t pair : indices(pairs_.size())) {
      if (!is_kept[pair]) continue;
      pairs_[count] = pairs_[pair];
      weights_[count] = weights_[pair];
      anchors_[count] = anchors_[pair];
      steps_[count] = steps_[pair];
      positions_[first_slot + count] = positions_[first_slot + pair];
      slot_for[first_slot + pair] = first_slot + count++;
    }
    pairs_.resize(count);
    weights_.resize(count);
    anchors_.resize(count);
    steps_.resize(count);
    positions_.resize(first_slot + count);
    rows_.renumber(slot_for);
  }

  void drop_idle_cuts() {
    rows_.drop_idle(pool_->multipliers);
    pool_->drop_idle();
  }

  void iterate(int passes, pacer& pace) {
    const std::size_t work = (entry_count() + pairs_.size() / 2) / entries_a_step;
    for (int pass = 0; pass < passes && !pace.spent(work); ++pass) {
      rows_.adjust(pool_->multipliers, positions_.data());
      if (pass % 2 == 1) move_anchors();
    }
  }

  /// A lower bound on the cost of any clustering, with a margin for rounding.
  double lower_bound() {
    reduced_.assign(first_slot, 0);
    reduced_.insert(reduced_.end(), weights_.begin(), weights_.end());
    double bound = 0;
    double magnitude = 0;
    for (const std::size_t index : indices(rows_.size())) {
      const double multiplier = pool_->multipliers[index];
      if (multiplier == 0) continue;
      std::size_t terms = 0;
      rows_.for_each_entry(index, [&](std::uint32_t slot, double coefficient) {
        reduced_[slot] -= coefficient * multiplier;
        ++terms;
      });
      bound -= multiplier * rows_.limit(index);
      magnitude += multiplier * (static_cast<double>(terms) + rows_.limit(index));
    }
    for (const std::size_t pair : indices(pairs_.size())) {
      const double reduced = reduced_[first_slot + pair];
      bound += std::max(weights_[pair], 0.0) - std::max(reduced, 0.0);
      magnitude += std::max(weights_[pair], 0.0);
      positions_[first_slot + pair] = anchors_[pair] + steps_[pair] * narrowed(reduced);
    }
    // Each operation errs by at most 2^-53 of a value below the magnitude, and few errors meet.
    const double rounding = std::numeric_limits<double>::epsilon() *
                            static_cast<double>(rows_.size() + pairs_.size() + 4);
    return (paid_ + bound * unit_) - rounding * (paid_ + magnitude * unit_);
  }

 private:
  /// A value that acts as infinite, and leaves room for sums in single precision.
  static constexpr double float_limit = 0x1p100;
  static constexpr std::uint32_t first_slot = cut_rows::first_slot;
  /// A pass takes one step of work for every `entries_a_step` entries, and a variable counts as
  /// half an entry.
  static constexpr std::size_t entries_a_step = 2;

  static float clamped(float position) { return std::min(std::max(position, 0.0F), 1.0F); }

  static float narrowed(double value) {
    return static_cast<float>(std::clamp(value, -float_limit, float_limit));
  }

  template <class VariableOf>
  void add_row(const cut& source, VariableOf& variable_of) {
    rows_.add(static_cast<float>(source.limit), [&](auto add_entry) {
      const auto add_pair_times = [&](float coefficient) {
        return [&, coefficient](vertex u, vertex v) {
          const std::uint32_t pair = variable_of(u, v);
          if (pair != no_vertex) add_entry(first_slot + pair, coefficient * steps_[pair]);
        };
      };
      source.for_each_added_pair(add_pair_times(1));
      source.for_each_subtracted_pair(add_pair_times(-1));
    });
  }

  void move_anchors() {
    float* const positions = positions_.data() + first_slot;
    for (const std::size_t pair : indices(anchors_.size())) {
      const float x = clamped(positions[pair]);
      positions[pair] += x - std::exchange(anchors_[pair], x);
    }
  }

  cut_pool* pool_;
  double unit_;
  double paid_;
  std::vector<vertex_pair> pairs_;
  std::vector<double> weights_;
  std::vector<float> anchors_;
  std::vector<float> steps_;
  // These two are indexed by the slots of `cut_rows`. A position is x before it is clamped.
  std::vector<float> positions_ = std::vector<float>(first_slot);
  std::vector<double> reduced_;
  cut_rows rows_;
};

}  // namespace graphopt::detail::editing

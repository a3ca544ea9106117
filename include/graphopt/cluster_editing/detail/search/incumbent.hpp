#pragma once

#include <functional>
#include <utility>

#include <graphopt/cluster_editing/detail/search/descent.hpp>
#include <graphopt/cluster_editing/detail/search/operators/crossover.hpp>
#include <graphopt/cluster_editing/detail/search/operators/fusion.hpp>

namespace graphopt::detail::editing {

/// The best clustering so far, in canonical form. Its cost is always worked out afresh, so neither
/// rounding nor a slip in a search's bookkeeping can make it worse or misstate it.
template <class Weight>
class incumbent {
 public:
  /// `on_gain` is called whenever the cost has fallen. Costs are summed on up to `threads`.
  incumbent(const editing_instance<Weight>& instance, labels start, std::function<void()> on_gain,
            unsigned threads = 1)
      : instance_(&instance),
        label_(canonical(std::move(start))),
        threads_(threads),
        cost_(editing_cost(instance, label_, threads)),
        on_gain_(std::move(on_gain)) {}

  [[nodiscard]] const labels& clustering() const { return label_; }
  [[nodiscard]] Weight cost() const { return cost_; }

  /// Takes `rival` if it is no worse, and returns what that saved.
  Weight offer(labels rival) {
    const Weight cost = editing_cost(*instance_, rival, threads_);
    if (cost > cost_) return 0;
    GRAPHOPT_INVARIANT(obeys(instance_->rules.get(), rival));
    label_ = canonical(std::move(rival));
    const Weight before = std::exchange(cost_, cost);
    if (!clearly_less(cost, before)) return 0;
    on_gain_();
    return before - cost;
  }

  /// Takes the parts of `rival` that are better, and returns what that saved.
  Weight absorb(const labels& rival, pacer& pace) {
    labels mixed = label_;
    cross(*instance_, mixed, rival);
    vertex_mover<Weight> mover(*instance_, std::move(mixed));
    if (mover.clustering() != rival) fuse(mover, rival);
    if (mover.clustering() == label_) return 0;
    descend(mover, pace);
    return offer(mover.clustering());
  }

 private:
  const editing_instance<Weight>* instance_;
  labels label_;
  unsigned threads_;
  Weight cost_;
  std::function<void()> on_gain_;
};

}  // namespace graphopt::detail::editing

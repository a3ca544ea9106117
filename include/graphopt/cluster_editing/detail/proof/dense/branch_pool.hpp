#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/dense/branch_and_cut.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/threads.hpp>

namespace graphopt::detail::editing {

/// The exact search of one part, with its first few branches as searches of their own. Those take
/// turns, so threads can share them, and the least of their bounds rises long before the end.
template <class Weight>
class branch_pool {
 public:
  /// `log` must outlive this.
  branch_pool(dense_instance<Weight> instance, const labels& incumbent, cost_precision precision,
              proof_log& log, budget& limits)
      : limits_(&limits), cost_(instance.cost(incumbent)) {
    // A limit on the nodes is exact only in a single search.
    const std::size_t depth = limits.iterations() ? 0 : detaching_depth(instance.size());
    open_.push_back(
        std::make_unique<search>(std::move(instance), incumbent, precision, log, limits, depth));
  }

  /// Goes on for about `work` steps on each of up to `threads`, and returns how many it took on the
  /// busiest. The outcome does not depend on the threads' speeds.
  std::uint64_t run(std::uint64_t work, unsigned threads) {
    std::uint64_t done = 0;
    while (done < work && !open_.empty()) {
      std::vector<std::uint64_t> steps(std::min<std::size_t>(threads, open_.size()));
      const std::uint64_t slice = std::min<std::uint64_t>(work - done, turn_work);
      const auto busy = static_cast<unsigned>(steps.size());
      run_on_threads(busy, *limits_, [&](unsigned thread) {
        steps[thread] = open_[thread]->run(slice, threads / busy);
      });
      done += *std::max_element(steps.begin(), steps.end()) + 1;
      harvest(steps.size());
    }
    return done;
  }

  /// Ends the search, so that `best` holds what its open branches have found.
  void stop() {
    while (!open_.empty()) {
      open_.front()->stop();
      harvest(1);
    }
  }

  /// Tells the search that a clustering of this cost is known.
  void offer(Weight cost) {
    cost_ = std::min(cost_, cost);
    for (const auto& each : open_) each->offer(cost_);
  }

  [[nodiscard]] bool is_finished() const { return open_.empty(); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  /// The clustering that it has found since the last call, which beats all before. It may be empty.
  labels take_best() { return std::exchange(best_, {}); }

  [[nodiscard]] Weight bound() const {
    Weight least = closed_bound_;
    for (const auto& each : open_) least = std::min(least, each->bound());
    return least;
  }

 private:
  using search = branch_and_cut<Weight>;

  /// A turn is long beside the start of a thread, and short beside a branch that ends in it.
  static constexpr size_threshold<std::uint64_t> turn_work = 2'000'000;
  /// There are up to 2^`most_depth` searches, or fewer if they would hold more than `most_pairs`
  /// pairs of vertices in all.
  static constexpr std::size_t most_depth = 6;
  static constexpr size_threshold<std::size_t> most_pairs = 1'000'000;

  static std::size_t detaching_depth(std::size_t size) {
    std::size_t depth = 1;
    while (depth < most_depth && (size * size << (depth + 1)) <= most_pairs) ++depth;
    return depth;
  }

  /// Collects what the first `count` searches have found, and sends them to the back.
  void harvest(std::size_t count) {
    for (; count > 0; --count) {
      std::unique_ptr<search> each = std::move(open_.front());
      open_.erase(open_.begin());
      for (auto& branch : each->take_detached()) open_.push_back(std::move(branch));
      if (each->best_cost() < cost_) {
        best_ = each->best();
        cost_ = each->best_cost();
      }
      if (each->is_finished()) {
        closed_bound_ = std::min(closed_bound_, each->bound());
        nodes_ += each->nodes();
      } else {
        open_.push_back(std::move(each));
      }
    }
    offer(cost_);
  }

  budget* limits_;
  std::vector<std::unique_ptr<search>> open_;
  labels best_;
  Weight cost_;
  Weight closed_bound_ = unbounded<Weight>;  ///< The least bound of the searches that have ended.
  std::uint64_t nodes_ = 0;
};

}  // namespace graphopt::detail::editing

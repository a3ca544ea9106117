#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/part_proof.hpp>
#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/threads.hpp>

namespace graphopt::detail::editing {

struct component_proof_tuning {
  /// The pairs of vertices in all dense searches that are under way at once, which take about 50
  /// bytes each. Further parts wait until one of those has ended.
  static constexpr size_threshold<std::uint64_t> most_open_pairs = 2'000'000;
  /// The least work for which a part is resumed, so that each gets somewhere.
  static constexpr size_threshold<std::uint64_t> least_slice = 300'000;
  /// A large component is copied and reduced before its bound begins to rise, and each turn of the
  /// proofs passes over the whole graph. So if there is one, they all wait until they have been
  /// granted the work of `waiting_sweeps` such passes, which a quick call on a huge graph never
  /// does.
  static constexpr size_threshold<std::uint64_t> waiting_sweeps = 15;
};

/// The proofs of all components, and of the parts that those fall into. They start smallest first,
/// and those that are under way take turns, so that a hard one holds up no other.
template <class Weight>
class component_proofs {
 public:
  /// `component` comes from `attracting_components`.
  component_proofs(const editing_instance<Weight>& instance, const labels& component,
                   bool is_logged, budget& limits)
      : limits_(&limits) {
    for (piece& each : pieces_of_components(component))
      components_.emplace_back(instance, std::move(each), false, is_logged);
    const auto all_work = static_cast<double>(sweep_work(instance.graph));
    for (part_proof<Weight>& each : components_) {
      std::uint64_t sweep = 0;
      for (const vertex v : each.members()) sweep += instance.graph.degree(v) + vertex_work;
      const double smallness =
          std::min(1.0, static_cast<double>(branch_and_cut<Weight>::max_vertices) /
                            static_cast<double>(each.members().size()));
      provable_share_ += smallness * smallness * static_cast<double>(sweep) / all_work;
      waiting_.push_back(&each);
    }
    sort_waiting();
    if (has_large_part())
      work_to_wait_ = tuning::waiting_sweeps * step_cost * sweep_work(instance.graph);
  }

  /// The share of the graph that lies in components small enough for an exact search. One that is
  /// larger counts for less, by the square of its size.
  [[nodiscard]] double provable_share() const { return provable_share_; }

  [[nodiscard]] bool is_finished() const { return open_.empty() && waiting_.empty(); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  /// Whether a part that is too large for an exact search still has a bound to raise.
  [[nodiscard]] bool has_large_part() const {
    return (!waiting_.empty() && !waiting_.front()->is_small()) ||
           std::any_of(open_.begin(), open_.end(), [](auto* each) { return !each->is_small(); });
  }

  [[nodiscard]] bool is_relaxing() const {
    return std::any_of(open_.begin(), open_.end(), [](auto* each) { return each->is_relaxing(); });
  }

  /// Lets a turn of `work` pass and returns true, if the proofs must still wait for more than that.
  bool waits_out(std::uint64_t work) {
    work_to_wait_ -= std::min(work_to_wait_, work);
    return work_to_wait_ > 0;
  }

  /// Tells whether a proof has found a better clustering since the last call.
  bool take_news() { return std::exchange(has_news_, false); }

  /// The sum over all components of the better of two bounds: that of its proof, and the sum of
  /// `packed`, which holds a share of a bound for each vertex.
  [[nodiscard]] Weight bound(std::vector<Weight> packed) const {
    for (const part_proof<Weight>& each : components_) {
      Weight sum = 0;
      for (const vertex v : each.members()) sum += std::exchange(packed[v], 0);
      packed[each.members().front()] = std::max(sum, each.bound());
    }
    return std::accumulate(packed.begin(), packed.end(), Weight{0});
  }

  /// Tells the proofs of `best`, and returns it with all their gains.
  labels exchange(const labels& best) {
    return part_proof<Weight>::through(components_, best, [](auto& each, labels local) {
      return each.exchange(std::move(local));
    });
  }

  /// Returns `best`, but with the rounded solution of each sparse relaxation that is under way.
  labels suggestion(const labels& best) {
    return part_proof<Weight>::through(components_, best, [](auto& each, labels local) {
      return each.suggestion(std::move(local));
    });
  }

  /// Goes on for about `work` on each thread, and returns the work that it did. There must have
  /// been an `exchange`.
  std::uint64_t run(std::uint64_t work) {
    std::uint64_t done = 0;
    while (done < work && !is_finished() && !limits_->spent()) {
      open_more();
      done += take_turns(work - done) + 1;
    }
    return done;
  }

  /// Ends the searches that are under way, and keeps what they have found.
  void stop() {
    for (part_proof<Weight>* each : open_) each->stop();
    close_finished(open_.size());
  }

  /// Moves the steps of all proofs into `log`. Nothing but the destructor may follow.
  void write(proof_log& log, std::span<const vertex> names) && {
    for (part_proof<Weight>& each : components_) std::move(each).write(log, names);
  }

 private:
  using tuning = component_proof_tuning;

  static std::uint64_t dense_pairs(const part_proof<Weight>& each) {
    return each.is_small() ? each.members().size() * each.members().size() : 0;
  }

  /// The next to start is the last.
  void sort_waiting() {
    sort_by(waiting_,
            [](const part_proof<Weight>* each) { return unlimited - each->members().size(); });
  }

  void open_more() {
    while (!waiting_.empty() &&
           (open_pairs_ < tuning::most_open_pairs || open_.size() < limits_->threads())) {
      open_pairs_ += dense_pairs(*waiting_.back());
      open_.push_back(waiting_.back());
      waiting_.pop_back();
    }
  }

  /// Shares `work` among the first of the open parts, and returns the work for each thread.
  std::uint64_t take_turns(std::uint64_t work) {
    const unsigned threads = limits_->threads();
    const std::size_t count = std::min<std::uint64_t>(
        open_.size(), std::max<std::uint64_t>(work / tuning::least_slice, 1) * threads);
    const auto busy = static_cast<unsigned>(std::min<std::size_t>(count, threads));
    const std::uint64_t slice = work / count * busy + 1;
    std::atomic<std::uint64_t> total = 0;
    run_tasks(busy, count, *limits_, [&](std::size_t i) {
      if (!limits_->stopped())
        total +=
            open_[i]->advance(slice, threads / busy, *limits_) + step_cost * dense_pairs(*open_[i]);
    });
    close_finished(count);
    return total / busy;
  }

  /// Sends the first `count` open parts to the back. Those that are finished leave, and their own
  /// parts start to wait.
  void close_finished(std::size_t count) {
    const std::size_t waited = waiting_.size();
    for (const std::size_t turn : indices(count)) {
      part_proof<Weight>* const each = open_[turn];
      has_news_ = each->take_news() || has_news_;
      if (!each->is_finished()) {
        open_.push_back(each);
        continue;
      }
      nodes_ += each->nodes();
      open_pairs_ -= dense_pairs(*each);
      for (part_proof<Weight>& below : each->parts()) waiting_.push_back(&below);
    }
    open_.erase(open_.begin(), open_.begin() + static_cast<std::ptrdiff_t>(count));
    // A few new parts may simply go next, which spares sorting a long queue again and again.
    if (waiting_.size() > 2 * waited) sort_waiting();
  }

  budget* limits_;
  std::vector<part_proof<Weight>> components_;
  std::vector<part_proof<Weight>*> waiting_;
  std::vector<part_proof<Weight>*> open_;  ///< Those under way, in the order of their next turns.
  std::uint64_t open_pairs_ = 0;
  std::uint64_t work_to_wait_ = 0;
  std::uint64_t nodes_ = 0;
  bool has_news_ = false;
  double provable_share_ = 0;
};

}  // namespace graphopt::detail::editing

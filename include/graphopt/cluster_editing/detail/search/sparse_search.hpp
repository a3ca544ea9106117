#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/search/incumbent.hpp>
#include <graphopt/cluster_editing/detail/search/regions.hpp>
#include <graphopt/cluster_editing/detail/search/variation.hpp>
#include <graphopt/detail/search/scheduler.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/threads.hpp>

namespace graphopt::detail::editing {

struct sparse_search_tuning {
  /// The length of a trial, in sweeps. The first are short, so that a large graph gains early, and
  /// the longest grows by one sweep with each generation.
  static constexpr double first_sweeps = 6;
  static constexpr double least_sweeps = 8;
  static constexpr double most_sweeps = 80;
  /// A shorter trial would be mostly overhead.
  static constexpr std::uint64_t least_trial_work = 20'000;
  /// The sweeps that it takes to absorb a trial's result.
  static constexpr std::uint64_t absorbing_sweeps = 2;
  /// Tournaments grow with the generations so far, so that one never takes most of the time.
  static constexpr std::uint64_t generations_an_entrant = 8;
  static constexpr std::uint64_t deepest_tournament = 3;

  /// A region with a sweep of this much work fits the cache.
  static constexpr size_threshold<std::uint64_t> region_work = 300'000;
  static constexpr size_threshold<vertex> least_region_size = 2000;
  /// If more of the edges lie between regions, a search within them misses too many good moves. In
  /// a social network half of them would.
  static constexpr double most_share_between = 0.05;
  /// Dealing regions takes one thread a few sweeps, so each gets up to `most_region_trials` trials.
  static constexpr std::uint64_t most_region_trials = 8;
};

/// The search on sparse graphs. In a trial, one operator varies a copy of the best clustering,
/// which then absorbs the better parts of the result. Operators are tried as often as they have
/// been paying. A large graph that parts well is dealt into regions, which fit the cache and whose
/// gains add up.
template <class Weight>
class sparse_search {
 public:
  struct progress_made {
    std::uint64_t work = 0;  ///< The steps of all regions, or of the longest of rival trials.
    std::uint64_t rounds = 0;
  };

  sparse_search(const editing_instance<Weight>& instance, incumbent<Weight>& best, bool is_loose,
                bool is_glassy, budget& limits)
      : instance_(&instance),
        best_(&best),
        limits_(&limits),
        units_(instance),
        is_glassy_(is_glassy),
        operators_(operators_for(instance.rules != nullptr, is_loose)),
        turns_(limits),
        random_(limits.seed()),
        region_count_(choose_region_count()) {
    for (const variation_operator each : operators_) turns_.enlist(name_of(each));
  }

  /// One round, whose outcome does not depend on the threads' speeds.
  progress_made run_round() { return {region_count_ > 1 ? vary_regions() : vary_in_step(), 1}; }

  /// Lets each thread anneal a copy of the best clustering for `sweeps` sweeps. Returns the work.
  std::uint64_t cool_slowly(std::uint64_t sweeps) {
    std::vector<trial> trials(limits_->threads());
    for (trial& each : trials)
      each = {.plan = {variation_operator::cool_slowly, sweeps * sweep_work(instance_->graph)},
              .seed = random_()};
    return carry_out_together(trials);
  }

  /// Whether `run_freely` would use the threads better than `run_round` does.
  [[nodiscard]] bool can_run_freely() const { return region_count_ == 1 && limits_->threads() > 1; }

  /// Runs until `goal` is reached in work or in rounds, without a thread waiting for another: each
  /// starts its next trial from whatever is best by then. Such a run does not repeat. A round is as
  /// many trials as there are threads.
  progress_made run_freely(progress_made goal) {
    const unsigned threads = limits_->threads();
    std::mutex search_mutex;
    std::uint64_t started = 0;
    std::uint64_t work = 0;
    run_on_threads(threads, *limits_, [&](unsigned /*thread*/) {
      std::unique_lock lock(search_mutex);
      while (work / threads < goal.work && started / threads < goal.rounds && !limits_->spent()) {
        ++started;
        trial next = draw_trial(sweep_work(instance_->graph), 0);
        labels child = best_->clustering();
        lock.unlock();
        child = carry_out(next, *instance_, std::move(child));
        lock.lock();
        absorb(child, next);
        record(next);
        ++generations_;
        work += next.work;
      }
    });
    return {work / threads, (started + threads - 1) / threads};
  }

 private:
  using tuning = sparse_search_tuning;

  struct trial {
    scheduler::choice chosen{};
    variation_plan plan;
    std::uint64_t seed = 0;
    std::uint64_t work = 0;  ///< The work that it took.
    Weight gain = 0;
  };

  /// Regions that fit the cache, and as many for each thread, or 1 if the graph does not part well.
  [[nodiscard]] std::uint32_t choose_region_count() const {
    const unsigned threads = limits_->threads();
    const std::uint64_t each = sweep_work(instance_->graph) / tuning::region_work / threads + 1;
    const auto count = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(each * threads, instance_->size() / tuning::least_region_size));
    if (count <= 1 || !limits_->allows("regions") || limits_->spent()) return 1;
    const region_map regions(instance_->graph, best_->clustering(), 0, count);
    return regions.is_balanced() && regions.share_between() < tuning::most_share_between ? count
                                                                                         : 1;
  }

  std::uint64_t vary_regions() {
    const region_map regions(instance_->graph, best_->clustering(),
                             random_.below(instance_->size()), region_count_);
    const std::size_t depth = std::min(1 + 4 * generations_, tuning::most_region_trials);
    std::vector<trial> trials(depth * regions.count());
    for (const std::size_t step : indices(depth)) {
      for (const std::uint32_t region : indices(regions.count()))
        trials[region * depth + step] = draw_trial(regions.sweep_work_of(region), step);
    }
    labels label = best_->clustering();
    run_tasks(limits_->threads(), regions.count(), *limits_, [&](std::size_t region) {
      if (limits_->spent()) return;
      const region_view<Weight> view(*instance_, best_->clustering(), regions,
                                     static_cast<std::uint32_t>(region));
      view.write_back(search_region(view, std::span(trials).subspan(region * depth, depth)), label);
    });
    pacer pace(*limits_);
    const Weight saved =
        best_->offer(descended(*instance_, std::move(label), pace, limits_->threads()));
    std::uint64_t work = 0;
    for (const trial& each : trials) {
      record(each);
      work += each.work;
    }
    generations_ += depth;
    limits_->accounts().book("regions", {work * step_cost, static_cast<double>(saved)});
    return work + pace.work();
  }

  [[nodiscard]] labels search_region(const region_view<Weight>& view,
                                     std::span<trial> trials) const {
    incumbent<Weight> best(view.instance(), view.start(), [] {});
    for (trial& each : trials) {
      if (view.instance().size() == 0 || limits_->spent()) break;
      each.gain = best.offer(carry_out(each, view.instance(), best.clustering()));
    }
    return best.clustering();
  }

  /// The threads get trials of the same length, so as to finish together.
  std::uint64_t vary_in_step() {
    std::vector<trial> trials(limits_->threads());
    for (trial& each : trials) {
      each = draw_trial(sweep_work(instance_->graph), 0);
      each.plan.work = trials.front().plan.work;
    }
    const std::uint64_t work = carry_out_together(trials);
    for (const trial& each : trials) record(each);
    generations_ += trials.size();
    return work;
  }

  /// Runs one trial on each thread, absorbs their results, and returns the most work of any.
  std::uint64_t carry_out_together(std::vector<trial>& trials) {
    std::vector<labels> children(trials.size());
    run_on_threads(limits_->threads(), *limits_, [&](unsigned thread) {
      children[thread] = carry_out(trials[thread], *instance_, best_->clustering());
    });
    std::uint64_t work = 0;
    for (const unsigned thread : indices(trials.size())) {
      absorb(children[thread], trials[thread]);
      work = std::max(work, trials[thread].work);
    }
    return work;
  }

  /// `ahead` counts the generations from the next one to that of the trial.
  trial draw_trial(std::uint64_t sweep, std::size_t ahead) {
    const auto generation = static_cast<double>(generations_ + ahead);
    const double most = std::min(tuning::most_sweeps, tuning::first_sweeps + generation);
    const double sweeps = random_.log_uniform(std::min(tuning::least_sweeps, most), most);
    const std::uint64_t work = std::max(
        tuning::least_trial_work, static_cast<std::uint64_t>(sweeps * static_cast<double>(sweep)));
    const scheduler::choice chosen = turns_.choose(work * step_cost * operators_.size()).value();
    const auto deepest = std::min<std::uint64_t>(
        tuning::deepest_tournament,
        std::bit_width((generations_ + ahead) / tuning::generations_an_entrant));
    const variation_plan plan{operators_[chosen.index], work, random_.below(deepest + 1)};
    return {chosen, plan, random_()};
  }

  labels carry_out(trial& next, const editing_instance<Weight>& instance, labels parent) const {
    variation<Weight> varier(instance, units_, is_glassy_, random_source(next.seed), *limits_);
    labels child = varier.apply(next.plan, std::move(parent));
    next.work = varier.work() + tuning::absorbing_sweeps * sweep_work(instance.graph);
    return child;
  }

  void absorb(const labels& child, trial& done) {
    pacer pace(*limits_);
    done.gain = best_->absorb(child, pace);
  }

  void record(const trial& done) {
    turns_.book(done.chosen, {done.work * step_cost, static_cast<double>(done.gain)});
  }

  const editing_instance<Weight>* instance_;
  incumbent<Weight>* best_;
  budget* limits_;
  weight_units units_;
  bool is_glassy_;
  std::vector<variation_operator> operators_;
  scheduler turns_;
  random_source random_;
  std::uint32_t region_count_;
  std::uint64_t generations_ = 0;  ///< The trials that each vertex has been through.
};

}  // namespace graphopt::detail::editing

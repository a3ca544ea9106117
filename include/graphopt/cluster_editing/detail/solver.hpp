#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/component_proofs.hpp>
#include <graphopt/cluster_editing/detail/proof/conflict_packing.hpp>
#include <graphopt/cluster_editing/detail/search/cluster_search.hpp>
#include <graphopt/detail/search/schedule.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail::editing {

struct solver_tuning {
  /// The packing's first work, beside two steps for each arc. It is less if no search is to follow.
  static constexpr size_threshold<std::uint64_t> first_packing_work = 2'000'000;
  static constexpr size_threshold<std::uint64_t> hasty_packing_work = 200'000;
  /// Until it is finished, the packing then gets one step for every `search_work_per_packing_step`
  /// steps of the search.
  static constexpr std::uint64_t search_work_per_packing_step = 10;
  /// It rests while it gives less than this share of a bound that a relaxation is raising.
  static constexpr double outdone_share = 0.9;

  /// The share of the exact search if hardly any edge lies in a component that it can take, and
  /// what that grows by if all do.
  static constexpr double least_proof_share = 0.03;
  static constexpr double proof_share_of_provable = 0.72;
  /// The share while a sparse relaxation can still raise the bound of a large component.
  static constexpr double relaxing_share = 0.4;
  /// A step of the multilevel search takes about five times as long, so beside it the share is
  /// more.
  static constexpr double relaxing_share_if_loose = 0.72;
  /// The proof's share falls to `lagging_share` if, after `trial_relaxing_work`, the bound is still
  /// below `least_lead_over_packing` times the packing. The relaxation is then far from any use,
  /// and the search gains more from the time.
  static constexpr double lagging_share = 0.15;
  static constexpr std::uint64_t trial_relaxing_work = 500'000'000;
  static constexpr double least_lead_over_packing = 1.01;
  /// The relaxation's solution is rounded for the search whenever the proof's work has grown by
  /// this factor.
  static constexpr double growth_between_roundings = 1.3;
  /// A proof is out of reach if, after `trial_proof_work`, the gap is still above `hopeless_gap` of
  /// the cost.
  static constexpr std::uint64_t trial_proof_work = 300'000'000;
  static constexpr double hopeless_gap = 0.2;

  /// Without a limit, the exact search gets about two seconds if all components can be proved.
  static constexpr double default_proof_work = 2.5e9;
};

/// How much a run does for a proof, and whether it writes that down.
struct proof_plan {
  proof_effort effort = proof_effort::affordable;
  bool is_logged = false;
  /// The numbers by which the log knows the vertices, if those are not their own.
  std::span<const vertex> names{};
};

/// A clustering with its cost, a lower bound, and the counters of the run.
template <class Weight>
struct bounded_clustering {
  labels label;
  Weight cost = 0;
  Weight bound = 0;
  std::uint64_t rounds = 0;
  std::uint64_t nodes = 0;
  proof_log log{};
};

/// Is told of each new cost and bound.
template <class Weight>
using cost_listener = std::function<void(Weight cost, Weight bound)>;

/// The search and the proofs of one instance, in the form that the schedule runs.
template <class Weight>
class editing_solver {
 public:
  /// `component` comes from `attracting_components`. If it is empty, there is no exact search. If
  /// the proof `is_logged`, the bound is only what its steps show.
  editing_solver(const editing_instance<Weight>& instance, labels start, const labels& component,
                 bool is_logged, budget& limits, cost_listener<Weight> report)
      : instance_(&instance),
        limits_(&limits),
        is_logged_(is_logged),
        report_(std::move(report)),
        best_(instance, std::move(start), [this] { report_(best_.cost(), bound_); }),
        search_(instance, best_, limits),
        packing_(instance, limits) {
    if (!component.empty()) proofs_.emplace(instance, component, is_logged, limits);
    pack(limits.iterations() == 0 ? std::uint64_t{tuning::hasty_packing_work}
                                  : tuning::first_packing_work + 2 * instance.graph.arc_count());
    report_(best_.cost(), bound_);
  }

  [[nodiscard]] bool is_proved() const { return instance_->is_proved(best_.cost(), bound_); }
  [[nodiscard]] double gap() const { return static_cast<double>(best_.cost() - bound_); }
  [[nodiscard]] std::uint64_t rounds() const { return search_.rounds(); }
  [[nodiscard]] std::uint64_t default_rounds() const { return search_.default_rounds(); }
  [[nodiscard]] bool can_prove() const { return proofs_ && !proofs_->is_finished(); }

  [[nodiscard]] double proof_share() const {
    const double share = is_out_of_reach() ? tuning::least_proof_share : exact_share();
    if (!proofs_ || !proofs_->has_large_part()) return share;
    if (search_.is_loose()) return std::max(share, tuning::relaxing_share_if_loose);
    return std::max(share, is_lagging() ? tuning::lagging_share : tuning::relaxing_share);
  }

  [[nodiscard]] std::uint64_t default_proof_work() const {
    return static_cast<std::uint64_t>(tuning::default_proof_work * exact_share());
  }

  std::uint64_t search(std::uint64_t work, std::uint64_t last_round) {
    const std::uint64_t done = search_.run(work, last_round);
    // A relaxation that has passed the packing and is still under way will stay ahead of it.
    const bool is_outdone = proofs_ && proofs_->is_relaxing() &&
                            packed_ < tuning::outdone_share * static_cast<double>(bound_);
    if (!packing_.is_finished() && !is_outdone) pack(done / tuning::search_work_per_packing_step);
    return done;
  }

  std::uint64_t prove(std::uint64_t work) {
    if (proofs_->must_wait(work)) return proofs_->run(work);
    if (exchanged_cost_ != best_.cost()) exchange();
    const std::uint64_t done = proofs_->run(work) + 2 * sweep_work(instance_->graph);
    proof_work_ += done;
    if (proofs_->take_news()) exchange();
    update_bound();
    return done + follow_relaxation();
  }

  bounded_clustering<Weight> finish(std::span<const vertex> names) && {
    if (proof_work_ > 0 && can_prove()) {
      proofs_->stop();
      if (proofs_->take_news()) exchange();
      update_bound();
    }
    bounded_clustering<Weight> found{
        best_.clustering(),   best_.cost(), bound_, rounds(), proofs_ ? proofs_->nodes() : 0,
        proof_log(is_logged_)};
    if (proofs_ && is_logged_) std::move(*proofs_).write(found.log, names);
    return found;
  }

 private:
  using tuning = solver_tuning;

  [[nodiscard]] bool is_out_of_reach() const {
    return proof_work_ > tuning::trial_proof_work &&
           gap() > tuning::hopeless_gap * static_cast<double>(best_.cost());
  }

  [[nodiscard]] bool is_lagging() const {
    return proof_work_ > tuning::trial_relaxing_work &&
           static_cast<double>(bound_) < tuning::least_lead_over_packing * packed_;
  }

  [[nodiscard]] double exact_share() const {
    return tuning::least_proof_share +
           (proofs_ ? tuning::proof_share_of_provable * proofs_->provable_share() : 0);
  }

  void exchange() {
    best_.offer(proofs_->exchange(best_.clustering()));
    exchanged_cost_ = best_.cost();
  }

  /// Lets the best clustering take the better parts of the relaxation's solution, if that is due.
  /// A relaxation sees the whole graph at once, and so finds changes that no local move leads to.
  std::uint64_t follow_relaxation() {
    if (proof_work_ < next_rounding_ || !proofs_->is_relaxing() || limits_->spent()) return 0;
    next_rounding_ = static_cast<std::uint64_t>(tuning::growth_between_roundings *
                                                static_cast<double>(proof_work_));
    labels rounded = proofs_->suggestion(best_.clustering());
    if (instance_->rules) rounded = repaired(*instance_->rules, rounded);
    pacer pace(*limits_);
    best_.absorb(canonical(descended(*instance_, std::move(rounded), pace)), pace);
    return pace.work() + 4 * sweep_work(instance_->graph);
  }

  void pack(std::uint64_t work) {
    if (is_logged_) return;
    packing_.run(work);
    update_bound();
  }

  void update_bound() {
    std::vector<Weight> packed = packing_.packed();
    const Weight before = bound_;
    const Weight sum = std::accumulate(packed.begin(), packed.end(), Weight{0});
    packed_ = static_cast<double>(sum);
    bound_ = proofs_ ? proofs_->bound(std::move(packed)) : sum;
    if (clearly_less(before, bound_)) report_(best_.cost(), bound_);
  }

  const editing_instance<Weight>* instance_;
  budget* limits_;
  bool is_logged_;
  cost_listener<Weight> report_;
  Weight bound_ = 0;
  double packed_ = 0;  ///< What the packing alone would give as the bound.
  incumbent<Weight> best_;
  cluster_search<Weight> search_;
  conflict_packing<Weight> packing_;
  std::optional<component_proofs<Weight>> proofs_;
  std::uint64_t proof_work_ = 0;
  std::uint64_t next_rounding_ = 0;
  std::optional<Weight> exchanged_cost_;  ///< The best cost when the proofs were last told.
};

}  // namespace graphopt::detail::editing

#pragma once

// The schedule by which every NP-hard problem shares its effort between a local search, which finds
// solutions, and a proof, which raises bounds. The two take turns that grow longer, and whichever
// is closing the gap gets more of the work.
//
// Turns are counted in steps of work and never by the clock. A run with a time limit therefore
// first takes the turns of the run without one. Within a turn, a long step that would be lost if it
// were cut short may still fit itself to the time that is left, as `cooling_turns` and `cycle_cuts`
// do.

#include <algorithm>
#include <concepts>
#include <cstdint>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail {

/// A problem's search and proof, with the incumbent and the bound that they share. A step of work
/// should take about a nanosecond on both sides, and is counted for one thread.
template <class Solver>
concept scheduled_solver = requires(Solver& solver, std::uint64_t work, std::uint64_t rounds) {
  // Whether the bound proves the incumbent optimal.
  { solver.is_proved() } -> std::same_as<bool>;
  // The distance from the incumbent to the bound, in any unit that stays the same.
  { solver.gap() } -> std::same_as<double>;
  // The rounds that the search has run, and those that it should run when nothing limits it.
  { solver.rounds() } -> std::same_as<std::uint64_t>;
  { solver.default_rounds() } -> std::same_as<std::uint64_t>;
  // Runs one round or more, until `work` is done or `rounds` have run in all. Returns its work.
  { solver.search(work, rounds) } -> std::same_as<std::uint64_t>;
  // Whether the proof has anything left to try.
  { solver.can_prove() } -> std::same_as<bool>;
  // Goes on with the proof, from the current incumbent, for about `work`. Returns its work.
  { solver.prove(work) } -> std::same_as<std::uint64_t>;
  // The share of the work, above 0 and below 1, that a proof of this instance is worth.
  { solver.proof_share() } -> std::same_as<double>;
};

struct schedule_tuning {
  /// The shortest turn is a fraction of a millisecond, so that an easy proof comes at once.
  static constexpr size_threshold<std::uint64_t> least_turn = 200'000;
  /// A turn is this fraction of the work so far, which keeps the cost of changing sides small.
  static constexpr std::uint64_t turn_divisor = 8;
  /// The share of the proof when the caller insists on one. The rest keeps the incumbent good.
  static constexpr double insistent_share = 0.9;
  /// The proof's share rises to `settled_share` once the search has done `settled_ratio` times the
  /// work that it had done at its last gain.
  static constexpr double settled_share = 0.97;
  static constexpr std::uint64_t settled_ratio = 16;
  /// The odds of a side are multiplied by this while it is closing the gap.
  static constexpr double favour = 3;
  /// A proof is closing the gap if it took off this share of it lately. A bound that only creeps
  /// will never arrive. For the search any gain counts, as the answer itself gets better.
  static constexpr double least_proof_gain = 0.1;
};

/// The work that one side has done, and whether it has been closing the gap.
class side_record {
 public:
  explicit side_record(double least_gain) : least_gain_(least_gain) {}

  /// Books a turn that took `work` at a share of `share`, and left `gap_ratio` of the gap.
  void add_turn(std::uint64_t work, double share, double gap_ratio) {
    work_ += work;
    charge_ += static_cast<double>(work) / share;
    gap_left_ *= std::min(gap_ratio, 1.0);
    if (gap_left_ >= 1 - least_gain_) return;
    gap_left_ = 1;
    work_at_last_gain_ = work_;
  }

  /// Forgives the work that this side was owed while it had nothing to try.
  void catch_up_with(const side_record& other) { charge_ = std::max(charge_, other.charge_); }

  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Its work, with each turn divided by the share that it had then. The lower charge goes next.
  [[nodiscard]] double charge() const { return charge_; }

  /// Whether it gained in the second half of its work so far.
  [[nodiscard]] bool is_closing() const { return work_at_last_gain_ >= work_ / 2; }

  [[nodiscard]] bool has_settled() const {
    return work_at_last_gain_ < work_ / schedule_tuning::settled_ratio;
  }

 private:
  double least_gain_;
  double gap_left_ = 1;  ///< The share of the gap that its turns have left since the last gain.
  double charge_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t work_at_last_gain_ = 0;
};

template <scheduled_solver Solver>
class schedule {
 public:
  schedule(Solver& solver, proof_effort effort, budget& limits)
      : solver_(&solver), effort_(effort), limits_(&limits) {}

  /// Takes turns until the search has run `rounds` and the proof has done `proof_work`, both
  /// counted from the start, or until the gap is closed or the budget is spent.
  void run(std::uint64_t rounds, std::uint64_t proof_work) {
    while (!solver_->is_proved() && !limits_->spent()) {
      const bool can_prove =
          effort_ != proof_effort::none && proof_.work() < proof_work && solver_->can_prove();
      // A proof that may run for ever must not leave the incumbent behind.
      const bool outlasts_rounds = can_prove && effort_ == proof_effort::full;
      const std::uint64_t last_round =
          outlasts_rounds ? limits_->iterations().value_or(unlimited) : rounds;
      const bool can_search = solver_->rounds() < last_round;
      if (can_prove && (!can_search || proof_.charge() < search_.charge())) {
        prove(std::min(turn(), proof_work - proof_.work()));
      } else if (can_search) {
        search(last_round);
        if (!solver_->can_prove()) proof_.catch_up_with(search_);
      } else {
        return;
      }
    }
  }

 private:
  using tuning = schedule_tuning;

  [[nodiscard]] std::uint64_t turn() const {
    return std::max<std::uint64_t>(tuning::least_turn,
                                   (search_.work() + proof_.work()) / tuning::turn_divisor);
  }

  [[nodiscard]] double proof_share() const {
    const double insistent =
        search_.has_settled() ? tuning::settled_share : tuning::insistent_share;
    const double usual = effort_ == proof_effort::full ? insistent : solver_->proof_share();
    const double for_proof = usual * (proof_.is_closing() ? tuning::favour : 1);
    const double for_search = (1 - usual) * (search_.is_closing() ? tuning::favour : 1);
    return for_proof / (for_proof + for_search);
  }

  void search(std::uint64_t last_round) {
    const double share = 1 - proof_share();
    const double gap = solver_->gap();
    const std::uint64_t work = solver_->search(part_of(turn(), share), last_round);
    search_.add_turn(work + 1, share, ratio_to(gap));
  }

  void prove(std::uint64_t most_work) {
    const double share = proof_share();
    const double gap = solver_->gap();
    const std::uint64_t work = solver_->prove(part_of(most_work, share));
    proof_.add_turn(work + 1, share, ratio_to(gap));
  }

  static std::uint64_t part_of(std::uint64_t work, double share) {
    return static_cast<std::uint64_t>(static_cast<double>(work) * share) + 1;
  }

  [[nodiscard]] double ratio_to(double earlier_gap) const {
    return earlier_gap > 0 ? solver_->gap() / earlier_gap : 1;
  }

  Solver* solver_;
  proof_effort effort_;
  budget* limits_;
  side_record search_{0};
  side_record proof_{tuning::least_proof_gain};
};

/// Runs `solver` to a proof or to the end of its budget. Without a time limit, an affordable proof
/// gets `default_proof_work`.
template <scheduled_solver Solver>
void search_and_prove(Solver& solver, proof_effort effort, std::uint64_t default_proof_work,
                      budget& limits) {
  schedule<Solver> turns(solver, effort, limits);
  turns.run(limits.iterations().value_or(solver.default_rounds()),
            effort == proof_effort::full ? unlimited : default_proof_work);
  if (limits.time_limit()) turns.run(limits.iterations_or(unlimited), unlimited);
}

}  // namespace graphopt::detail

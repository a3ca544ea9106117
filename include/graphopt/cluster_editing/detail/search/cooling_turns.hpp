#pragma once

#include <algorithm>
#include <cstdint>

#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail::editing {

struct cooling_turn_tuning {
  /// An ordinary round takes as long as `sweeps_a_round` sweeps of annealing, so those count as one
  /// round.
  static constexpr std::uint64_t sweeps_a_round = 100;
  /// The first slow run comes after `first_pause` ordinary rounds, and is `first_length` rounds
  /// long.
  static constexpr std::uint64_t first_pause = 1;
  static constexpr std::uint64_t first_length = 3;
  /// Each run is `growth` times as long as the last, so that the longest has most of their time.
  static constexpr std::uint64_t growth = 4;
  /// A run, a pause and a longer run need `least_room_for_two` times the length of the first.
  static constexpr std::uint64_t least_room_for_two = 3;
  /// The ordinary rounds after a run, as a share of its length, if it gained more for each round
  /// than those before it, and if not.
  static constexpr double pause_if_ahead = 0.25;
  static constexpr double pause_if_behind = 2;
  /// A run that is cut short is lost, so it takes at most this share of the time that is left.
  static constexpr double most_time_share = 0.8;
  /// Until a run has been timed, a step is taken to last this long, as it does beyond the cache.
  static constexpr seconds first_time_a_step{1e-8};
};

/// Decides when the sparse search makes a run of slow cooling, and for how many rounds. Where the
/// weights are mostly noise, one long run beats any number of short ones. The runs grow longer, and
/// get the more of the rounds while they gain faster than the ordinary trials.
class cooling_turns {
 public:
  /// A sweep of the graph takes `sweep` steps.
  explicit cooling_turns(std::uint64_t sweep)
      : time_a_round_(tuning::first_time_a_step *
                      static_cast<double>(tuning::sweeps_a_round * sweep)) {}

  /// Returns the length of the run that is due after `rounds`, or 0 if none is. It ends by
  /// `last_round`, and takes all the rounds until then if no longer run could follow.
  [[nodiscard]] std::uint64_t length_due(std::uint64_t rounds, std::uint64_t last_round,
                                         const budget& limits) const {
    if (rounds < pause_start_ + pause_) return 0;
    std::uint64_t room = last_round - rounds;
    if (const auto limit = limits.time_limit(); limit && time_a_round_ > seconds(0)) {
      const double affordable =
          tuning::most_time_share * ((*limit - limits.elapsed()) / time_a_round_);
      if (affordable < static_cast<double>(room))
        room = static_cast<std::uint64_t>(std::max(affordable, 0.0));
    }
    const std::uint64_t wanted = std::max(tuning::first_length, tuning::growth * last_length_);
    if (room < last_length_) return 0;
    return room < tuning::least_room_for_two * wanted ? room : wanted;
  }

  /// Books what an ordinary round saved.
  void record_trial(double gain) { pause_gain_ += gain; }

  /// Books a run that began after `rounds`.
  void record_run(std::uint64_t rounds, std::uint64_t length, double gain, seconds time) {
    const auto size = static_cast<double>(length);
    const bool is_ahead = gain * static_cast<double>(rounds - pause_start_) > pause_gain_ * size;
    pause_ = 1 + static_cast<std::uint64_t>(
                     size * (is_ahead ? tuning::pause_if_ahead : tuning::pause_if_behind));
    pause_start_ = rounds + length;
    pause_gain_ = 0;
    last_length_ = length;
    time_a_round_ = time / size;
  }

 private:
  using tuning = cooling_turn_tuning;

  // The pause is the stretch of ordinary rounds since the last run.
  std::uint64_t pause_start_ = 0;
  std::uint64_t pause_ = tuning::first_pause;
  double pause_gain_ = 0;
  std::uint64_t last_length_ = 0;
  seconds time_a_round_;
};

}  // namespace graphopt::detail::editing

#pragma once

#include <algorithm>
#include <cstdint>

#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail::editing {

struct cooling_run_tuning {
  /// An ordinary round takes as long as `sweeps_a_round` sweeps of annealing, so those count as one
  /// round.
  static constexpr std::uint64_t sweeps_a_round = 100;
  /// The first run is `first_length` rounds long. Each later one is `growth` times as long as the
  /// last, so that the longest has most of their time.
  static constexpr std::uint64_t first_length = 3;
  static constexpr std::uint64_t growth = 4;
  /// A run, a pause and a longer run need `least_room_for_two` times the length of the first.
  static constexpr std::uint64_t least_room_for_two = 3;
  /// A run that is cut short is lost, so it takes at most this share of the time that is left.
  static constexpr double most_time_share = 0.8;
  /// Until a run has been timed, a step is taken to last this long, as it does beyond the cache.
  static constexpr seconds first_time_a_step{1e-8};
};

/// The lengths of the runs of slow cooling, in rounds. Where the weights are mostly noise, one long
/// run beats any number of short ones, so each is longer than the last.
class cooling_runs {
 public:
  /// Returns the length of the next run, or 0 if none fits into `room` rounds and the time that is
  /// left. It takes all of those if no longer run could follow. A sweep takes `sweep` steps.
  [[nodiscard]] std::uint64_t next_length(std::uint64_t room, std::uint64_t sweep,
                                          const budget& limits) const {
    if (const auto limit = limits.time_limit(); limit && time_a_step_ > seconds(0)) {
      const seconds time_a_round =
          time_a_step_ * static_cast<double>(tuning::sweeps_a_round * sweep);
      const double affordable =
          tuning::most_time_share * ((*limit - limits.elapsed()) / time_a_round);
      if (affordable < static_cast<double>(room))
        room = static_cast<std::uint64_t>(std::max(affordable, 0.0));
    }
    const std::uint64_t wanted = std::max(tuning::first_length, tuning::growth * last_length_);
    if (room < last_length_) return 0;
    return room < tuning::least_room_for_two * wanted ? room : wanted;
  }

  void record(std::uint64_t length, std::uint64_t steps, seconds time) {
    last_length_ = length;
    time_a_step_ = time / static_cast<double>(steps + 1);
  }

 private:
  using tuning = cooling_run_tuning;

  std::uint64_t last_length_ = 0;
  seconds time_a_step_ = tuning::first_time_a_step;
};

}  // namespace graphopt::detail::editing

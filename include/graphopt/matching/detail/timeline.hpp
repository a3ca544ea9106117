#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/matching/detail/binary_float.hpp>

namespace graphopt::detail::match {

/// The events of a search whose clock never runs backwards, ordered by time, then by rank, then by
/// arrival. The last makes a search breadth-first among ties, which keeps its blossoms shallow.
///
/// It is a radix heap. An event waits in a bucket for the highest digit in which its time differs
/// from the present, and moves down when the clock reaches that bucket. So it is copied a few times
/// and never compared, which beats a binary heap once there are thousands of events.
template <class Time>
class timeline {
 public:
  static constexpr std::size_t rank_count = 4;

  struct event {
    Time time;
    std::uint32_t subject;
    std::uint32_t rank;
  };

  /// `time` must not lie before that of the last event that was popped.
  void push(const Time& time, std::uint32_t subject, std::uint32_t rank) {
    GRAPHOPT_INVARIANT(time >= now_ && rank < rank_count);
    if (time == now_) return present_[rank].subjects.push_back(subject);
    const int place = (width_of<Time>(time ^ now_) - 1) / digit_bits;
    const auto digit = static_cast<std::int64_t>((time >> (place * digit_bits)) & Time{radix - 1});
    if (static_cast<std::size_t>(place) >= levels_.size()) levels_.resize(place + 1);
    levels_[place].occupied |= std::uint64_t{1} << digit;
    levels_[place].buckets[digit].push_back({time, subject, rank});
  }

  /// Tells whether an event is due before the clock moves on.
  [[nodiscard]] bool has_present_event() const {
    return std::any_of(present_.begin(), present_.end(),
                       [](const waiting_line& line) { return line.next < line.subjects.size(); });
  }

  /// There must be an event.
  event pop() {
    for (;; advance()) {
      for (std::uint32_t rank = 0; rank < rank_count; ++rank) {
        auto& [subjects, next] = present_[rank];
        if (next < subjects.size()) return {now_, subjects[next++], rank};
      }
    }
  }

  /// Removes all events, calls `visit(subject)` for each, and sets the clock back to 0.
  template <class Visit>
  void drain(Visit visit) {
    for (const auto& [subjects, next] : present_)
      std::for_each(subjects.begin() + static_cast<std::ptrdiff_t>(next), subjects.end(), visit);
    clear_present();
    for (level& each : levels_) {
      while (each.occupied != 0) {
        std::vector<event>& bucket = each.take_first();
        for (const event& waiting : bucket) visit(waiting.subject);
        bucket.clear();
      }
    }
    now_ = 0;
  }

 private:
  /// With this radix one word tells which buckets of a level are in use.
  static constexpr int digit_bits = 6;
  static constexpr std::int64_t radix = 1 << digit_bits;

  struct level {
    std::uint64_t occupied = 0;
    std::array<std::vector<event>, radix> buckets;

    std::vector<event>& take_first() {
      const int digit = std::countr_zero(occupied);
      occupied &= occupied - 1;
      return buckets[digit];
    }
  };

  struct waiting_line {
    std::vector<std::uint32_t> subjects;
    std::size_t next = 0;
  };

  void clear_present() {
    for (waiting_line& line : present_) {
      line.subjects.clear();
      line.next = 0;
    }
  }

  /// Moves the clock to the first event, and spreads that event's bucket over the lower levels.
  void advance() {
    clear_present();
    const auto lowest = std::find_if(levels_.begin(), levels_.end(),
                                     [](const level& each) { return each.occupied != 0; });
    GRAPHOPT_ASSERT(lowest != levels_.end());
    std::vector<event>& bucket = lowest->take_first();
    now_ = bucket.front().time;
    for (const event& each : bucket) now_ = std::min(now_, each.time);
    for (const event& each : bucket) push(each.time, each.subject, each.rank);
    bucket.clear();
  }

  Time now_ = 0;
  std::array<waiting_line, rank_count> present_;
  std::vector<level> levels_;
};

}  // namespace graphopt::detail::match

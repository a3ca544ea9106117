#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include <graphopt/detail/search/accounts.hpp>
#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail {

struct scheduler_tuning {
  /// This part of the work goes to the methods by what they have gained lately. The rest goes by
  /// their shares alone, so that a method that has become useful is noticed.
  static constexpr double earned_part = 0.6;
  /// Gains dwindle as a search goes on, so every yield fades by this factor with each turn.
  static constexpr double fading = 0.9;
  /// After `patience` turns in a row without a gain, the old yields tell nothing.
  static constexpr int patience = 12;
};

/// Decides which of several named methods works next, and keeps their accounts.
///
/// Each method is charged its work, divided by the weight that it had at the time, and the one with
/// the least charge goes next. A method's weight is its share, raised by its yield: what it gained
/// lately for each step of work. No clock is read, so a run repeats.
class scheduler {
 public:
  /// A method whose turn has come.
  struct choice {
    std::size_t index = 0;   ///< Methods are numbered from 0, in the order of their enlisting.
    std::uint64_t work = 0;  ///< Its part of the work on offer.
    double weight = 1;
  };

  explicit scheduler(budget& limits) : limits_(&limits) {}

  /// Only the ratios of the shares matter. Of methods with equal charges, the earlier goes first.
  void enlist(std::string_view name, double share = 1) {
    entries_.push_back({name, share, limits_->allows(name)});
  }

  void set_share(std::size_t index, double share) { entries_[index].share = share; }

  /// Says whether a method has anything to do. At first each has.
  void set_ready(std::size_t index, bool is_ready) {
    entries_[index].is_ready = is_ready && limits_->allows(entries_[index].name);
  }

  /// Chooses a method and its part of `work`, unless none is ready. It is charged at once, so that
  /// the turns of several threads can be chosen before any is booked.
  std::optional<choice> choose(std::uint64_t work) {
    entry* next = nullptr;
    double shares = 0;
    double yields = 0;
    for (entry& each : entries_) {
      if (!each.is_ready) continue;
      if (next == nullptr || each.charge < next->charge) next = &each;
      shares += each.share;
      yields += each.share * each.yield;
    }
    if (next == nullptr) return std::nullopt;
    // A method saves up no claim to work while it has nothing to do.
    for (entry& each : entries_) each.charge = std::max(each.charge, next->charge);
    const double earned = yields > 0 ? next->yield / yields : 1 / shares;
    const double weight =
        next->share * ((1 - tuning::earned_part) / shares + tuning::earned_part * earned);
    const choice chosen{static_cast<std::size_t>(next - entries_.data()), part_of(work, weight),
                        weight};
    next->charge += static_cast<double>(chosen.work) / weight;
    return chosen;
  }

  /// Books the turn that followed a choice, however much work it really took.
  void book(const choice& chosen, turn taken) {
    entry& booked = entries_[chosen.index];
    const auto work = static_cast<double>(taken.work + 1);
    booked.charge += (work - static_cast<double>(chosen.work)) / chosen.weight;
    fruitless_turns_ = taken.gain > 0 ? 0 : std::min(fruitless_turns_ + 1, tuning::patience);
    for (entry& each : entries_)
      each.yield *= fruitless_turns_ < tuning::patience ? tuning::fading : 0;
    booked.yield = (booked.yield + std::max(taken.gain, 0.0) / work) / 2;
    limits_->accounts().book(booked.name, taken);
  }

 private:
  using tuning = scheduler_tuning;

  struct entry {
    std::string_view name;
    double share = 1;
    bool is_ready = true;
    double charge = 0;
    double yield = 0;
  };

  /// Unlimited work is cut to some days' worth, so that no rounding error outweighs a charge.
  static std::uint64_t part_of(std::uint64_t work, double weight) {
    constexpr double longest_turn = 1e15;
    return static_cast<std::uint64_t>(std::min(static_cast<double>(work) * weight, longest_turn)) +
           1;
  }

  budget* limits_;
  std::vector<entry> entries_;
  int fruitless_turns_ = 0;
};

}  // namespace graphopt::detail

#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include <graphopt/core/result.hpp>

namespace graphopt::detail {

/// What a method did in one turn.
struct turn {
  std::uint64_t work = 0;
  /// By how much it improved the solution or the bound, in any unit that its rivals use too.
  double gain = 0;
};

/// The work of each named method during one call, and the number of its turns that gained. All
/// threads book into the same accounts.
class accounts {
 public:
  /// The characters of `name` must outlive the accounts, as those of a literal do.
  void book(std::string_view name, turn taken) {
    const std::scoped_lock lock(mutex_);
    auto found = entries_.begin();
    while (found != entries_.end() && found->name != name) ++found;
    entry& booked = found == entries_.end() ? entries_.emplace_back(entry{name}) : *found;
    booked.work += taken.work;
    booked.gains += taken.gain > 0 ? 1 : 0;
  }

  /// Returns `stats` with `NAME.work` and `NAME.gains` for each method. No thread may be booking.
  [[nodiscard]] statistics added_to(statistics stats) const {
    for (const entry& each : entries_) {
      stats[std::string(each.name) + ".work"] = each.work;
      stats[std::string(each.name) + ".gains"] = each.gains;
    }
    return stats;
  }

 private:
  struct entry {
    std::string_view name;
    std::uint64_t work = 0;
    std::uint64_t gains = 0;
  };

  std::vector<entry> entries_;
  std::mutex mutex_;
};

}  // namespace graphopt::detail

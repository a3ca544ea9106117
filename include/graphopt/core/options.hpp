#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

namespace graphopt {

/// The unit of time limits. Any `std::chrono` duration converts to it.
using seconds = std::chrono::duration<double>;

/// `search_options::threads` may not exceed this. A larger number is almost surely a mistake.
inline constexpr unsigned max_threads = 1024;

/// The state of a running search, as `search_options::on_progress` sees it.
struct progress {
  seconds elapsed{};              ///< The wall time since the call began.
  double objective = 0;           ///< This is the value of the best solution so far.
  std::optional<double> bound{};  ///< No solution is better than this.
};

/// How much of its work a solver of a hard problem gives to a proof, beside its local search.
enum class proof_effort : std::uint8_t {
  none,        ///< It only searches, as the `local_search_` algorithms do, and gives a cheap bound.
  affordable,  ///< The proof gets a share of the budget, as in the front doors.
  full,        ///< The proof gets nearly all, and runs to its end, as in the `exact_` algorithms.
};

/// What every algorithm accepts.
///
/// With neither limit, an anytime search takes a budget that depends on the input alone, and an
/// exact algorithm runs to its proof. Without a time limit or `should_stop`, the same input, seed,
/// iterations and threads give the same answer.
///
/// The callbacks may run on any of the search's threads, but never two at a time. An exception
/// that one throws ends the search and reaches the caller.
struct search_options {
  std::optional<seconds> time_limit{};        ///< It bounds the wall time of the whole call.
  std::optional<std::uint64_t> iterations{};  ///< Each algorithm says what it counts.
  std::uint64_t seed = 0;                     ///< All random choices follow from it.
  unsigned threads = 1;                       ///< 0 stands for all cores.
  std::function<bool()> should_stop{};        ///< It is polled often, and true ends the search.
  std::function<void(const progress&)> on_progress{};  ///< It hears of each improvement.
};

}  // namespace graphopt

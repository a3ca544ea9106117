#pragma once

// What the default call of each hard problem must do, whatever its objective.

#include <cstdint>
#include <initializer_list>
#include <string>

#include <doctest/doctest.h>

#include <graphopt/core/options.hpp>
#include <graphopt/core/result.hpp>

#include "stress.hpp"

namespace support {

inline graphopt::search_options stopped_at_once() {
  return {.should_stop = [] { return true; }};
}

/// `solve(name)` runs without the method of that name, checks its answer, and returns its stats.
/// Each of `expected` must have both counters in a plain run, and none once it is switched off.
template <class Solve>
void check_switches(Solve solve, std::initializer_list<std::string> expected) {
  const graphopt::statistics plain = solve("");
  for (const std::string& name : expected) {
    CAPTURE(name);
    CHECK(plain.contains(name + ".work"));
    CHECK(plain.contains(name + ".gains"));
    CHECK_FALSE(solve(name).contains(name + ".work"));
  }
}

/// With the thresholds lowered, small graphs take the ways of large ones, which split their passes
/// among threads. `solve(options)` checks its answer, and must give the same one each time.
template <class Solve>
void check_that_threads_repeat(Solve solve) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const lowered_thresholds lowered(seed);
    const graphopt::search_options options{.iterations = seed % 3 + 1, .seed = seed, .threads = 3};
    const auto first = solve(options);
    const auto second = solve(options);
    CHECK(first.solution == second.solution);
    CHECK(first.bound == second.bound);
  }
}

}  // namespace support

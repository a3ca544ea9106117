#pragma once

// What the stress tests share. They run each problem's proofs against brute force with every size
// threshold lowered, from poor starts, with weights of any spread, and with stops at any moment.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <type_traits>

#include <doctest/doctest.h>

#include <graphopt/core/options.hpp>
#include <graphopt/core/result.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace support {

/// Lowers every size threshold, each to a value of its own, for as long as it exists.
class lowered_thresholds {
 public:
  explicit lowered_thresholds(std::uint64_t seed) { graphopt::detail::threshold_seed = seed + 1; }
  lowered_thresholds(const lowered_thresholds&) = delete;
  lowered_thresholds& operator=(const lowered_thresholds&) = delete;
  ~lowered_thresholds() { graphopt::detail::threshold_seed = 0; }
};

/// Draws positive weights. Floating ones span up to 30 orders of magnitude, and integers up to 12.
template <class Weight>
class weight_source {
 public:
  explicit weight_source(graphopt::detail::random_source& random)
      : random_(&random),
        kind_(random.below(5)),
        low_(random.log_uniform(least, most)),
        high_(random.log_uniform(low_, most)) {}

  Weight operator()() {
    const double drawn = draw();
    return static_cast<Weight>(std::is_integral_v<Weight> ? std::round(drawn) : drawn);
  }

 private:
  static constexpr double least = std::is_integral_v<Weight> ? 1 : 1e-15;
  static constexpr double most = std::is_integral_v<Weight> ? 1e12 : 1e15;

  double draw() {
    switch (kind_) {
      case 0:  // All magnitudes occur.
        return random_->log_uniform(least, most);
      case 1:  // Some weights dwarf the others.
        return (random_->chance(0.3) ? high_ : low_) * (1 + random_->fraction());
      case 2:  // The large weights tie, so the small ones decide.
        return random_->chance(0.5) ? high_ : low_ * (1 + random_->fraction());
      case 3:
        return low_ * (1 + random_->fraction());
      default:
        return random_->between(1, 3);
    }
  }

  graphopt::detail::random_source* random_;
  std::uint32_t kind_;
  double low_;
  double high_;
};

/// Holds a solver to the optimum that brute force has found.
class referee {
 public:
  /// `sign` is 1 if the objective is minimised, and -1 if it is maximised. `noise` is the rounding
  /// of an objective whose terms can cancel.
  referee(long double optimum, int sign, bool is_exact, double noise = 0)
      : optimum_(optimum),
        sign_(sign),
        slack_(is_exact ? 0 : graphopt::relative_tolerance * std::abs(optimum) + noise) {}

  void check_bound(long double bound) const {
    CAPTURE(bound);
    CAPTURE(optimum_);
    REQUIRE(sign_ * (bound - optimum_) <= slack_);
  }

  void check_optimal(long double objective) const {
    CAPTURE(objective);
    CAPTURE(optimum_);
    REQUIRE(std::abs(objective - optimum_) <= 1.01 * slack_);
  }

  /// Options with a random seed, threads, iterations and moment to stop. They refer to this object,
  /// which notes the best bound that is reported.
  graphopt::search_options options(graphopt::detail::random_source& random) {
    graphopt::search_options drawn{.seed = random(), .threads = random.chance(0.1) ? 2U : 1U};
    if (random.chance(0.5)) drawn.iterations = random.below(6);
    polls_left_ = static_cast<std::int64_t>(random.log_uniform(1, 100'000));
    drawn.should_stop = [this] { return --polls_left_ <= 0; };
    drawn.on_progress = [this](const graphopt::progress& now) {
      if (now.bound && (!reported_ || sign_ * (*now.bound - *reported_) > 0)) reported_ = now.bound;
    };
    return drawn;
  }

  /// Checks a result and the reports before it. Returns whether it is proved.
  template <class Result>
  bool check(const Result& found) {
    REQUIRE(found.bound);
    check_bound(*found.bound);
    REQUIRE(sign_ * (optimum_ - found.objective) <= slack_);
    // A report is a double, which may round a large integer.
    if (reported_) check_bound(*reported_ - sign_ * 1e-15L * std::abs(*reported_));
    if (found.status == graphopt::status::optimal) check_optimal(found.objective);
    return found.status == graphopt::status::optimal;
  }

 private:
  long double optimum_;
  int sign_;
  long double slack_;
  std::int64_t polls_left_ = 0;
  std::optional<double> reported_;
};

}  // namespace support

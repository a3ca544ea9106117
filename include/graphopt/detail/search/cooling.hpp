#pragma once

#include <cmath>
#include <cstdint>

#include <boost/random/exponential_distribution.hpp>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail {

/// A geometric fall of the temperature from `hot` to `cold`.
struct cooling {
  /// A run whose moves are quick holds each of `stages` temperatures for a while. That is smooth
  /// enough, and saves calls of `pow`.
  static constexpr int stages = 32;

  double hot = 0;
  double cold = 0;

  /// The temperature once the share `done` of the run is over.
  [[nodiscard]] double at(double done) const { return hot * std::pow(cold / hot, done); }

  /// Calls `try_move(allowance)` until `pace` has counted `steps` more, or that returns false. The
  /// allowance is the loss that Metropolis's rule lets this move have.
  template <class TryMove>
  void run(std::uint64_t steps, const pacer& pace, random_source& random, TryMove try_move) const {
    boost::random::exponential_distribution<double> luck;
    const std::uint64_t first = pace.work();
    for (int stage = 1; stage <= stages; ++stage) {
      const double temperature = hot > 0 ? at(static_cast<double>(stage) / stages) : 0;
      while (pace.work() < first + steps / stages * stage) {
        if (!try_move(temperature * luck(random))) return;
      }
    }
  }
};

}  // namespace graphopt::detail

#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/search/vertex_mover.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/cooling.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail::editing {

/// Draws a cluster for a vertex with odds exp(gain / temperature): the best one after Gumbel noise
/// is added to each gain. The noise comes from a table of its quantiles.
class heat_bath {
 public:
  explicit heat_bath(random_source& random) : random_(&random) {
    for (std::size_t i = 0; i < noise_.size(); ++i) {
      noise_[i] =
          static_cast<float>(-std::log(-std::log((static_cast<double>(i) + 0.5) / table_size)));
    }
    random.shuffle(noise_);
  }

  template <class Weight>
  struct outcome {
    Weight gain = 0;  ///< What the move saved.
    Weight lead = 0;  ///< The gain of the best cluster less that of the second best.
  };

  /// Moves `v` to a cluster drawn at `temperature`, which may be its own.
  template <class Weight>
  outcome<Weight> move(vertex_mover<Weight>& mover, vertex v, double temperature) {
    std::uint64_t draw = (*random_)();
    const std::uint64_t stride = (draw / table_size) | 1U;
    typename vertex_mover<Weight>::option chosen;
    double chosen_score = temperature * noise_[draw % table_size];
    Weight best = 0;
    Weight second = -unbounded<Weight>;
    const Weight at_home = mover.weigh_options(v, [&](const auto& next) {
      const double score =
          static_cast<double>(next.gain) + temperature * noise_[(draw += stride) % table_size];
      chosen.cluster = score > chosen_score ? next.cluster : chosen.cluster;
      chosen.gain = score > chosen_score ? next.gain : chosen.gain;
      chosen_score = std::max(score, chosen_score);
      second = std::max(second, std::min(best, next.gain));
      best = std::max(best, next.gain);
    });
    mover.put(v, chosen.cluster);
    return {chosen.gain - at_home, best - second};
  }

 private:
  static constexpr std::size_t table_size = 1024;

  random_source* random_;
  std::array<float, table_size> noise_{};
};

/// One run of annealing, over a given number of steps.
struct annealing_plan {
  cooling heat;
  std::uint64_t work = 0;
  /// The sweeps that a vertex sits out for each temperature by which its best cluster leads.
  /// Resting speeds up a short run, but skews the odds of the clusterings, which a long run relies
  /// on.
  double rest = 0;
};

/// Sweeps over the vertices while the temperature falls. A vertex whose best cluster leads by many
/// times the temperature would hardly ever move, so it may sit out some sweeps.
template <class Weight>
void anneal(vertex_mover<Weight>& mover, const annealing_plan& plan, heat_bath& bath, pacer& pace) {
  constexpr double max_rest = 30;  // Its surroundings may change meanwhile.
  std::vector<std::uint8_t> rest(mover.graph().vertex_count());
  for (std::uint64_t done = 0; done < plan.work; done += rest.size() / 2 + 1) {
    const double temperature =
        plan.heat.at(static_cast<double>(done) / static_cast<double>(plan.work));
    const double rest_per_lead = plan.rest / temperature;
    for (const vertex v : mover.graph().vertices()) {
      if (rest[v] > 0) {
        --rest[v];
        continue;
      }
      if (pace.spent(mover.effort(v))) return;
      done += mover.effort(v);
      const auto lead = static_cast<double>(bath.move(mover, v, temperature).lead);
      rest[v] = static_cast<std::uint8_t>(std::min(max_rest, rest_per_lead * lead));
    }
  }
}

}  // namespace graphopt::detail::editing

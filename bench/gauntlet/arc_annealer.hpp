#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <graphopt/core/options.hpp>
#include <graphopt/core/weighted_edge.hpp>
#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/search/random.hpp>

namespace bench {

/// The textbook search for the path cover whose arcs gain the most. It takes the arcs greedily, and
/// then anneals: a random arc replaces those that leave its tail and enter its head, unless it
/// would close a cycle. With equal gains that is a walk of tail swaps.
class arc_annealer {
 public:
  using vertex = std::uint32_t;
  using arc = graphopt::weighted_edge<double>;

  arc_annealer(vertex count, std::vector<arc> arcs) : count_(count), arcs_(std::move(arcs)) {
    std::erase_if(arcs_, [](const arc& each) { return each.weight <= 0; });
  }

  /// Returns the gain of the greedy cover.
  double greedy() {
    std::vector<arc> sorted = arcs_;
    std::ranges::sort(sorted, std::greater(), &arc::weight);
    next_.assign(count_, none);
    previous_.assign(count_, none);
    gain_of_.assign(count_, 0);
    gain_ = 0;
    graphopt::detail::disjoint_sets paths(count_);
    for (const arc& each : sorted) {
      if (next_[each.source] == none && previous_[each.target] == none &&
          paths.unite(each.source, each.target))
        take(each);
    }
    return gain_;
  }

  /// Returns the best gain that it reaches within the time limit.
  double anneal(const graphopt::search_options& options) {
    const auto began = std::chrono::steady_clock::now();
    double best = greedy();
    const double first_heat = heat_share * best / count_;
    graphopt::detail::random_source random(options.seed);
    for (double left = 1; left > 0 && !arcs_.empty();) {
      for (int step = 0; step < steps_between_looks; ++step) {
        try_arc(random.pick(arcs_), -first_heat * left * std::log(1 - random.fraction()));
        best = std::max(best, gain_);
      }
      left = 1 - (std::chrono::steady_clock::now() - began) /
                     options.time_limit.value_or(graphopt::seconds(1));
    }
    return best;
  }

 private:
  static constexpr vertex none = graphopt::detail::no_vertex;
  /// The first temperature, as a share of the greedy gain for each vertex.
  static constexpr double heat_share = 0.1;
  static constexpr int steps_between_looks = 256;

  void try_arc(const arc& tried, double allowance) {
    const auto& [u, v, gain] = tried;
    const vertex rival = previous_[v];
    if (rival == u || gain_of_[u] + (rival == none ? 0 : gain_of_[rival]) - gain > allowance)
      return;
    for (vertex w = v; w != none; w = next_[w]) {
      if (w == u) return;
    }
    drop_after(u);
    if (rival != none) drop_after(rival);
    take(tried);
  }

  void take(const arc& taken) {
    next_[taken.source] = taken.target;
    previous_[taken.target] = taken.source;
    gain_ += gain_of_[taken.source] = taken.weight;
  }

  void drop_after(vertex u) {
    if (next_[u] != none) previous_[std::exchange(next_[u], none)] = none;
    gain_ -= std::exchange(gain_of_[u], 0);
  }

  vertex count_;
  std::vector<arc> arcs_;
  std::vector<vertex> next_;
  std::vector<vertex> previous_;
  std::vector<double> gain_of_;  ///< That of the arc that leaves each vertex, or 0.
  double gain_ = 0;
};

}  // namespace bench

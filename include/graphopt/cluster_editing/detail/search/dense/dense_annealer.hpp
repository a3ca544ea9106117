#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/cluster_editing/detail/search/dense/gain_table.hpp>
#include <graphopt/cluster_editing/detail/search/temperature.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/cooling.hpp>

namespace graphopt::detail::editing {

/// A clustering with the sum of the scaled weights inside its clusters. More is better.
struct rated_clustering {
  labels label;
  std::int64_t kept = std::numeric_limits<std::int64_t>::min();
};

/// Simulated annealing on a `gain_table`.
///
/// The table holds integers, so that its sums never drift. The weights are scaled to fit 16 bits if
/// that loses next to nothing, which doubles the speed, and else to fit 32 bits.
class dense_annealer {
 public:
  /// O(n^2) time and memory.
  template <class Weight>
  explicit dense_annealer(const editing_instance<Weight>& instance) {
    const labels everyone = singletons(instance.size());
    const std::vector<double> ceiling = repulsion_ceilings(instance);
    const auto capped = [&](vertex u, vertex v, Weight weight) {
      return std::max(static_cast<double>(weight), -std::min(ceiling[u], ceiling[v]));
    };
    const double largest = largest_sum(instance, capped);
    const auto fill = [&]<class Cell>(Cell most) {
      // Rounding may add up to half a unit for each vertex.
      const double room = most - instance.size() / 2.0;
      scale_ = largest > 0 ? room / largest : 1;
      if (std::is_integral_v<Weight> && scale_ > 1) scale_ = std::floor(scale_);
      auto& matrix = weights_.emplace<padded_matrix<Cell>>(instance.size(), instance.size());
      list_pair_weights(instance, everyone, [&](vertex u, vertex v, Weight weight) {
        const double scaled = std::clamp(scale_ * capped(u, v, weight), -room, room);
        matrix[u][v] = matrix[v][u] = static_cast<Cell>(std::llround(scaled));
      });
    };
    if (fits_16_bits(instance, largest)) {
      fill(std::numeric_limits<std::int16_t>::max());
    } else {
      fill(std::numeric_limits<std::int32_t>::max());
    }
    random_source random(0);
    for (std::size_t i = 0; i < noise_.size(); ++i)
      noise_[i] = static_cast<float>(-std::log((static_cast<double>(i) + 0.5) / noise_size));
    random.shuffle(noise_);
  }

  /// Cools `start` in about `sweeps`, quenches it, and returns the best
  /// clustering that it passed. The temperatures are in the units of the instance.
  [[nodiscard]] rated_clustering anneal(labels start, cooling heat, double sweeps,
                                        random_source& random, pacer& pace) const {
    const auto run = [&]<class Cell>(const padded_matrix<Cell>& weights) {
      annealing<Cell> state(weights, std::move(start), pace);
      const auto each = static_cast<std::size_t>(sweeps / cooling_stages) + 1;
      for (int stage = 0; stage < cooling_stages; ++stage) {
        state.hold(thresholds<Cell>(heat.at(stage / (cooling_stages - 1.0))), each, random);
      }
      for (int stage = quenching_stages; stage-- > 0;)
        state.hold(thresholds<Cell>(heat.cold * stage / quenching_stages), each / 2 + 2, random);
      return std::move(state).best();
    };
    return std::visit(run, weights_);
  }

 private:
  static constexpr int cooling_stages = 16;
  /// The temperature then falls to 0 in equal steps, for half as long at each.
  static constexpr int quenching_stages = 4;
  /// The quantiles of the exponential distribution from which thresholds are drawn.
  static constexpr std::size_t noise_size = 1024;

  /// One run: its gain table, and the best clustering so far.
  template <class Cell>
  class annealing {
   public:
    annealing(const padded_matrix<Cell>& weights, labels start, pacer& pace)
        : weights_(&weights), table_(weights, std::move(start)), pace_(&pace) {
      best_ = {table_.clustering(), table_.kept()};
    }

    void hold(const std::array<Cell, noise_size>& thresholds, std::size_t sweeps,
              random_source& random) {
      for (; sweeps > 0 && !pace_->spent(table_.take_work()); --sweeps) {
        if (table_.is_wasteful()) table_.drop_empty_clusters();
        table_.sweep(thresholds, random);
        if (table_.kept() > best_.kept) best_ = {table_.clustering(), table_.kept()};
      }
      pace_->spent(noise_size);
    }

    rated_clustering best() && {
      GRAPHOPT_INVARIANT(best_.kept == gain_table<Cell>(*weights_, best_.label).kept());
      return std::move(best_);
    }

   private:
    const padded_matrix<Cell>* weights_;
    gain_table<Cell> table_;
    pacer* pace_;
    rated_clustering best_;
  };

  /// A pair that repels by more than all that attracts one of its ends is never worth joining. So
  /// its weight can be capped at twice that, and a huge one does not squeeze the others to nothing.
  template <class Weight>
  static std::vector<double> repulsion_ceilings(const editing_instance<Weight>& instance) {
    std::vector<double> ceiling(instance.size());
    for (const vertex u : instance.graph.vertices()) {
      for (const arc_index arc : instance.graph.arcs(u))
        ceiling[u] += 2 * std::max(static_cast<double>(instance.pair_weight(u, arc)), 0.0);
    }
    return ceiling;
  }

  /// The largest sum of the positive or of the negative weights at a vertex.
  template <class Weight, class Capped>
  static double largest_sum(const editing_instance<Weight>& instance, Capped capped) {
    double largest = 0;
    std::vector<Weight> row(instance.size());
    for (const vertex u : instance.graph.vertices()) {
      for (const vertex v : instance.graph.vertices()) row[v] = -instance.unlisted_cost(u, v);
      for (const arc_index arc : instance.graph.arcs(u))
        row[instance.graph.head(arc)] = instance.pair_weight(u, arc);
      row[u] = 0;
      double attraction = 0;
      double repulsion = 0;
      for (const vertex v : instance.graph.vertices()) {
        attraction += std::max(capped(u, v, row[v]), 0.0);
        repulsion -= std::min(capped(u, v, row[v]), 0.0);
      }
      largest = std::max({largest, attraction, repulsion});
    }
    return largest;
  }

  /// Whole weights that fit lose nothing. On a large graph, where no run ends at the very optimum,
  /// it is enough that rounding changes most weights by a few percent at most.
  template <class Weight>
  static bool fits_16_bits(const editing_instance<Weight>& instance, double largest) {
    constexpr vertex large_graph = 800;
    constexpr double least_units = 8;
    const double scale =
        (std::numeric_limits<std::int16_t>::max() - instance.size() / 2.0) /
        std::max(largest, std::numeric_limits<double>::min() * large_graph * large_graph);
    if (std::is_integral_v<Weight> && scale >= 1) return true;
    return instance.size() >= large_graph && instance.masses.empty() &&
           scale * weight_units(instance).slight >= least_units;
  }

  template <class Cell>
  static constexpr Cell half_range = std::numeric_limits<Cell>::max() / 2;

  template <class Cell>
  [[nodiscard]] std::array<Cell, noise_size> thresholds(double temperature) const {
    constexpr auto most = static_cast<float>(half_range<Cell>);
    const auto scaled = static_cast<float>(std::min<double>(temperature * scale_, most));
    std::array<Cell, noise_size> threshold;
    for (std::size_t i = 0; i < noise_size; ++i)
      threshold[i] = static_cast<Cell>(std::min(scaled * noise_[i], most));
    return threshold;
  }

  std::variant<padded_matrix<std::int16_t>, padded_matrix<std::int32_t>> weights_;
  double scale_ = 1;  ///< The units of the table in one unit of the instance.
  std::array<float, noise_size> noise_{};
};

}  // namespace graphopt::detail::editing

#pragma once

// Modularity as cluster editing. With W the sum of all weights, d the weighted degrees and r the
// resolution, give each pair the weight w(u, v) - r d(u) d(v) / 2W. Then W Q and the cost of a
// clustering add up to a constant, so the cheapest clustering has the greatest Q.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>

namespace graphopt::detail::editing {

/// A modularity instance with all pair weights multiplied by `scale`, which makes them whole.
struct whole_modularity {
  editing_instance<std::int64_t> editing;
  double scale = 1;

  [[nodiscard]] double real(std::int64_t cost) const { return static_cast<double>(cost) / scale; }
};

class modularity_instance {
 public:
  /// `loops` holds the weight of the loops at each vertex. No weight is negative.
  modularity_instance(compact_graph<double> graph, std::vector<double> loops, double resolution)
      : loops_(std::move(loops)), resolution_(resolution) {
    if (!is_finite(resolution) || resolution < 0 || resolution > most_resolution)
      throw invalid_option("the resolution must be between 0 and 1e12");
    editing_.graph = std::move(graph);
    is_whole_ = normalise_weights();
    editing_.masses.resize(loops_.size());
    for (const vertex v : editing_.graph.vertices()) {
      editing_.masses[v] = 2 * loops_[v];
      for (const double weight : editing_.graph.weights(v)) editing_.masses[v] += weight;
      total_ += editing_.masses[v] / 2;
    }
    editing_.non_edge_cost = total_ > 0 ? resolution / (2 * total_) : 0;
    const double magnitude = total_ * std::max(1.0, resolution);
    editing_.precision = {tolerance, is_whole_ ? cost_step(magnitude) : 0, noise * magnitude};
    ceiling_ = modularity_of(singletons(editing_.size())) +
               share(editing_cost(editing_, singletons(editing_.size())));
  }

  [[nodiscard]] const editing_instance<double>& editing() const { return editing_; }

  /// Q by its definition. It is 0 on a graph without weight.
  [[nodiscard]] double modularity_of(const labels& label) const {
    std::vector<double> volume(label.size());
    double inside = 0;
    for (const vertex u : editing_.graph.vertices()) {
      double at_vertex = 2 * loops_[u];
      for (const arc_index arc : editing_.graph.arcs(u))
        at_vertex += label[u] == label[editing_.graph.head(arc)] ? editing_.graph.weight(arc) : 0;
      inside += at_vertex / 2;
      volume[label[u]] += editing_.masses[u] / 2;
    }
    double expected = 0;
    for (const double each : volume) expected += share(each) * share(each);
    return share(inside) - resolution_ * expected;
  }

  /// The Q of a clustering that costs `cost`, but for rounding.
  [[nodiscard]] double modularity_at(double cost) const { return ceiling_ - share(cost); }

  /// By how much Q may exceed that of a clustering which costs `cost`, given a bound on the cost.
  [[nodiscard]] double headroom(double cost, double bound) const {
    const cost_precision& precision = editing_.precision;
    // `is_proved` comes first, since it asserts that the difference below hides no unsound bound.
    if (editing_.is_proved(cost, bound) && std::abs(cost - bound) < precision.step / 2) return 0;
    return share(std::max(cost - bound, 0.0) + precision.noise);
  }

  /// What `weight` adds to Q.
  [[nodiscard]] double share(double weight) const { return total_ > 0 ? weight / total_ : 0; }

  /// The instance in integers. Throws `invalid_input` if it has no such form.
  [[nodiscard]] whole_modularity in_integers() const {
    const double q = denominator();
    if (!is_whole_ || q == 0) {
      throw invalid_input(
          "a certificate for modularity needs whole weights, and a resolution that is a fraction "
          "with a denominator of at most 100");
    }
    require_headroom<std::int64_t>(4 * total_ * total_ * q * (1 + resolution_), "the certificate");
    whole_modularity whole{{}, std::max(2 * total_ * q, 1.0)};
    std::vector<std::int64_t> weights(editing_.graph.arc_count());
    for (const arc_index arc : indices(weights.size()))
      weights[arc] = std::llround(editing_.graph.weight(arc)) * std::llround(whole.scale);
    whole.editing = {{editing_.graph, std::move(weights)}, std::llround(resolution_ * q)};
    for (const double mass : editing_.masses)
      whole.editing.masses.push_back(static_cast<vertex>(mass));
    return whole;
  }

 private:
  static constexpr double most_resolution = 1e12;
  /// Q can be much smaller than the cost, so the cost is proved more closely than Q must be.
  static constexpr double tolerance = relative_tolerance / 100;
  /// The rounding in a cost, as a share of the sum of its terms.
  static constexpr double noise = 1e-12;

  /// Q does not depend on the scale of the weights, so extreme ones are scaled by a power of two,
  /// to keep the products of degrees in range. Returns whether all are whole numbers.
  bool normalise_weights() {
    constexpr int safe_exponent = 100;
    double largest = 0;
    bool is_whole = true;
    for (const auto weights : {editing_.graph.weights(), std::span<const double>(loops_)}) {
      for (const double weight : weights) {
        largest = std::max(largest, weight);
        is_whole = is_whole && weight == std::floor(weight);
      }
    }
    if (largest == 0 || std::abs(std::ilogb(largest)) < safe_exponent) return is_whole;
    const auto scaled = [&](double weight) { return std::ldexp(weight, -std::ilogb(largest)); };
    std::vector<double> weights(editing_.graph.arc_count());
    for (const arc_index arc : indices(weights.size()))
      weights[arc] = scaled(editing_.graph.weight(arc));
    for (double& weight : loops_) weight = scaled(weight);
    editing_.graph = {std::move(static_cast<adjacency&>(editing_.graph)), std::move(weights)};
    return false;
  }

  /// The least q for which the resolution is some p / q, or 0 if there is no small one.
  [[nodiscard]] int denominator() const {
    constexpr int largest_denominator = 100;
    for (int q = 1; q <= largest_denominator; ++q) {
      if (std::round(resolution_ * q) / q == resolution_) return q;
    }
    return 0;
  }

  /// With whole weights and a resolution of p / q, every cost is a multiple of 1 / (2 W q). That
  /// lets a bound within one step close a proof, if the step is far above the rounding.
  [[nodiscard]] double cost_step(double magnitude) const {
    constexpr double least_relative_step = 1e-9;
    if (total_ == 0 || denominator() == 0) return 0;
    const double step = 1 / (2 * total_ * denominator());
    return step >= least_relative_step * magnitude ? step : 0;
  }

  editing_instance<double> editing_;
  std::vector<double> loops_;
  double resolution_;
  bool is_whole_ = false;
  double total_ = 0;    ///< The sum of all weights, loops included.
  double ceiling_ = 0;  ///< The Q that a cost of 0 would mean.
};

}  // namespace graphopt::detail::editing

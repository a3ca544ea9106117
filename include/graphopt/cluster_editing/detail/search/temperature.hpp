#pragma once

// Two measures of an instance's scale, by which annealing sets its temperatures.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <graphopt/cluster_editing/detail/search/vertex_mover.hpp>

namespace graphopt::detail::editing {

/// Both measures look at about this number of vertices.
inline constexpr vertex sampled_vertices = 200;

/// All that attracts `v`. A move that loses more than this is as good as forbidden, like one
/// against a weight of -9999. It is never accepted, and so says nothing of the temperature.
template <class Weight>
Weight attraction_at(const compact_graph<Weight>& graph, vertex v) {
  Weight sum = 0;
  for (const Weight weight : graph.weights(v)) sum += std::max<Weight>(weight, 0);
  return sum;
}

/// The sizes of an instance's weights, from a sample. Those that forbid a pair are left out.
struct weight_units {
  double typical = 1;  ///< Two thirds of the weights are smaller.
  double slight = 1;   ///< A fifth of the weights are smaller, or it is the non-edge cost.

  template <class Weight>
  explicit weight_units(const editing_instance<Weight>& instance) {
    constexpr std::size_t sample_size = 1000;
    constexpr std::size_t slight_part = 5;
    const auto weights = instance.graph.weights();
    std::vector<double> sample;
    Weight most_attraction = 0;
    for (std::size_t v = 0; v < instance.size(); v += instance.size() / sampled_vertices + 1)
      most_attraction =
          std::max(most_attraction, attraction_at(instance.graph, static_cast<vertex>(v)));
    for (std::size_t arc = 0; arc < weights.size(); arc += weights.size() / sample_size + 1) {
      if (weights[arc] != 0 && weights[arc] >= -most_attraction)
        sample.push_back(std::abs(static_cast<double>(weights[arc])));
    }
    if (sample.empty()) return;
    std::sort(sample.begin(), sample.end());
    typical = sample[sample.size() * 2 / 3];
    slight = sample[sample.size() / slight_part];
    if (instance.edge_premium() > 0)
      slight = std::min(slight, static_cast<double>(instance.edge_premium()));
  }
};

/// The lead of a vertex is the gain of its best cluster less that of its second best. This is the
/// median of the positive leads in a sample, or 0 if there is none. A clustering melts at a
/// temperature near it, however dense the graph and whatever the spread of its weights.
template <class Weight>
double median_lead(vertex_mover<Weight>& mover) {
  const vertex count = mover.graph().vertex_count();
  std::vector<Weight> leads;
  for (std::size_t v = 0; v < count; v += count / sampled_vertices + 1) {
    Weight best = 0;
    Weight second = -unbounded<Weight>;
    mover.weigh_options(static_cast<vertex>(v), [&](const auto& next) {
      second = std::max(second, std::min(best, next.gain));
      best = std::max(best, next.gain);
    });
    if (best > second && second >= -attraction_at(mover.graph(), static_cast<vertex>(v)))
      leads.push_back(best - second);
  }
  if (leads.empty()) return 0;
  const auto middle = leads.begin() + static_cast<std::ptrdiff_t>(leads.size() / 2);
  std::nth_element(leads.begin(), middle, leads.end());
  return static_cast<double>(*middle);
}

}  // namespace graphopt::detail::editing

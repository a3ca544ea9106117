#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/dense/dense_instance.hpp>
#include <graphopt/cluster_editing/detail/proof/relaxation.hpp>

namespace graphopt::detail::editing {

/// The relaxation with a variable for every pair that is not forbidden.
class dense_relaxation : public relaxation {
 public:
  /// It starts from the solution `together`, and from the cuts and multipliers in `pool`.
  template <class Weight>
  dense_relaxation(const dense_instance<Weight>& instance, const pair_matrix<float>& together,
                   cut_pool& pool, double unit)
      : relaxation(pool, unit, static_cast<double>(instance.paid)),
        variable_of_(instance.size(), no_vertex) {
    const float full_step =
        std::clamp(size_for_unit_step / static_cast<float>(instance.size()), 1.0F, longest_step);
    instance.weights.for_each_pair([&](vertex u, vertex v, Weight weight) {
      if (weight == dense_instance<Weight>::forbidden) return;
      // A merged pair weighs more, and takes smaller steps to match.
      const float step =
          full_step / std::sqrt(static_cast<float>(instance.masses[u] * instance.masses[v]));
      variable_of_.set(u, v, add_pair({u, v}, static_cast<double>(weight), together(u, v), step));
    });
    take_new_cuts();
    lower_bound();
  }

  void take_new_cuts() {
    relaxation::take_new_cuts([this](vertex u, vertex v) { return variable_of_(u, v); });
  }

  /// Writes the fractional solution into `solution`.
  void store(pair_matrix<float>& solution) const {
    solution = pair_matrix<float>(variable_of_.size());
    for (const std::uint32_t pair : indices(pairs().size()))
      solution.set(pairs()[pair].first, pairs()[pair].second, together(pair));
  }

 private:
  /// A small instance converges faster with longer steps, and a large one with steps of 1.
  static constexpr float size_for_unit_step = 180;
  static constexpr float longest_step = 2.5F;

  pair_matrix<std::uint32_t> variable_of_;
};

/// Adds the capacity cut of each vertex that the solution `together` gives too much company.
template <class Weight>
void add_capacity_cuts(const dense_instance<Weight>& instance, const pair_matrix<float>& together,
                       cut_pool& pool) {
  std::vector<vertex> others;
  for (const vertex centre : indices(instance.sizes.size())) {
    float company = 0;
    others.clear();
    for (const vertex v : together.vertices()) {
      company += together(centre, v);
      if (v != centre) others.push_back(v);
    }
    const vertex room = instance.capacity - instance.sizes[centre];
    if (company > static_cast<float>(room))
      pool.add({{&centre, 1}, others, cut_shape::capacity, room}, 0);
  }
}

}  // namespace graphopt::detail::editing

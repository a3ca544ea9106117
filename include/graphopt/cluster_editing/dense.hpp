#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include <graphopt/cluster_editing/detail/classic/greedy_insertion.hpp>
#include <graphopt/cluster_editing/solution.hpp>
#include <graphopt/detail/search/restarts.hpp>
#include <graphopt/detail/search/verdict.hpp>

namespace graphopt {

/// What `dense_cluster_editing` and `sampling_cluster_editing` take beside the `search_options`.
struct dense_editing_parameters {
  std::optional<double> non_edge_cost{};  ///< It means the same as in `editing_parameters`.
  /// The most passes of vertex moves after the insertion. The default is 10.
  std::uint32_t passes = detail::editing::default_passes;
};

namespace detail::editing {

/// Runs the greedy insertion in many orders, and keeps `start` if none is better.
template <class Weight>
editing_outcome<Weight> insert_in_random_orders(const editing_instance<Weight>& instance,
                                                labels start, std::uint32_t passes,
                                                budget& limits) {
  // Without a limit it makes as many attempts as fit in a fraction of a second.
  constexpr std::uint64_t default_steps = 10'000'000;
  constexpr std::uint64_t most_attempts = 1000;
  const std::uint64_t steps = instance.size() + instance.graph.arc_count() + 1;
  const auto default_iterations =
      std::clamp<std::uint64_t>(default_steps / steps, 1, most_attempts);
  const Weight cost = editing_cost(instance, start);
  restarts<labels, Weight> search(goal::minimise, std::move(start), cost, 0, limits);
  search.run(limits.iterations_or(default_iterations), [&] {
    return [&, insertion = greedy_insertion<Weight>(instance), pace = pacer(limits)](
               std::uint64_t attempt, random_source& random) mutable {
      const labels& label = insertion.build(passes, random, pace);
      search.offer(attempt, editing_cost(instance, label), label);
    };
  });
  return std::move(search).finish();
}

}  // namespace detail::editing

/// Inserts the vertices in random order, each where it costs least, then moves them in passes.
/// An iteration is one order; with neither limit there are up to 1,000, fewer on large graphs.
///
/// Stats: `iterations`.
/// Throws: `invalid_input` for NaN, infinity or overflow; `invalid_option` for the non-edge cost.
/// Complexity: O(n + m) a pass.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> dense_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const dense_editing_parameters& parameters = {}) {
  return detail::editing::solve_editing(
      graph, weights, options, parameters.non_edge_cost, [&](const auto& instance, auto& limits) {
        return detail::editing::insert_in_random_orders(
            instance, detail::editing::singletons(instance.size()), parameters.passes, limits);
      });
}

/// The same without weights.
template <undirected_graph Graph>
clustering_result<Graph> dense_cluster_editing(const Graph& graph,
                                               const search_options& options = {},
                                               const dense_editing_parameters& parameters = {}) {
  return dense_cluster_editing(graph, unweighted(), options, parameters);
}

}  // namespace graphopt

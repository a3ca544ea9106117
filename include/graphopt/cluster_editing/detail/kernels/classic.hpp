#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include <graphopt/cluster_editing/dense.hpp>
#include <graphopt/cluster_editing/detail/classic/greedy_insertion.hpp>
#include <graphopt/cluster_editing/detail/classic/small_cliques.hpp>
#include <graphopt/cluster_editing/detail/classic/triple_branching.hpp>
#include <graphopt/cluster_editing/detail/kernels/cost.hpp>
#include <graphopt/detail/search/restarts.hpp>
#include <graphopt/detail/search/verdict.hpp>

namespace graphopt::detail::editing {

template <class Weight>
editing_outcome<Weight> branch_with_rising_allowance(const editing_instance<Weight>& instance,
                                                     budget& limits) {
  constexpr vertex max_vertices = 10000;  // Its two bit matrices then take 25 MB.
  if (instance.size() > max_vertices) {
    throw too_large("branching takes at most " + std::to_string(max_vertices) + " vertices");
  }
  // A greedy clustering is the answer if the search is stopped.
  random_source random(limits.seed());
  pacer pace(limits);
  labels best = greedy_insertion<Weight>(instance).build(default_passes, random, pace);
  Weight cost = editing_cost(instance, best);

  triple_branching<Weight> branching(instance, limits);
  Weight allowance = 0;
  while (clearly_less(allowance, cost) && !branching.is_stopped()) {
    limits.report(cost, allowance);
    if (auto found = branching.search(allowance)) {
      best = std::move(*found);
      allowance = cost = editing_cost(instance, best);
    } else if (!branching.is_stopped()) {
      allowance = branching.least_refused();
    }
  }
  return conclude(goal::minimise, std::move(best), cost, allowance, {{"nodes", branching.nodes()}});
}

template <class Weight>
auto kernels<Weight>::branching(const stream& edges, const search_options& options,
                                const editing_parameters& parameters) -> outcome {
  return solve_editing(edges, options, parameters.non_edge_cost,
                       branch_with_rising_allowance<Weight>);
}

template <class Weight>
editing_outcome<Weight> cover_with_small_cliques(const editing_instance<Weight>& instance,
                                                 std::uint64_t iterations, budget& limits) {
  const adjacency edges = attracting_pairs(instance.graph);
  labels pairs = small_cliques(edges, limits).match_the_rest();
  const Weight cost = editing_cost(instance, pairs);
  restarts<labels, Weight> search(goal::minimise, std::move(pairs), cost, 0, limits);
  search.run(iterations, [&] {
    return [&](std::uint64_t attempt, random_source& random) {
      small_cliques cover(edges, limits);
      cover.take_triangles(random);
      const labels label = std::move(cover).match_the_rest();
      search.offer(attempt, editing_cost(instance, label), label);
    };
  });
  return std::move(search).finish();
}

template <class Weight>
auto kernels<Weight>::sparse(const stream& edges, const search_options& options,
                             const editing_parameters& parameters) -> outcome {
  return solve_editing(edges, options, parameters.non_edge_cost,
                       [](const auto& instance, budget& limits) {
                         return cover_with_small_cliques(instance, limits.iterations_or(1), limits);
                       });
}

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

template <class Weight>
auto kernels<Weight>::dense(const stream& edges, const search_options& options,
                            const dense_editing_parameters& parameters) -> outcome {
  return solve_editing(edges, options, parameters.non_edge_cost,
                       [&](const auto& instance, budget& limits) {
                         return insert_in_random_orders(instance, singletons(instance.size()),
                                                        parameters.passes, limits);
                       });
}

template <class Weight>
auto kernels<Weight>::sampling(const stream& edges, const search_options& options,
                               const dense_editing_parameters& parameters) -> outcome {
  return solve_editing(
      edges, options, parameters.non_edge_cost, [&](const auto& instance, budget& limits) {
        return insert_in_random_orders(instance,
                                       cover_with_small_cliques(instance, 1, limits).solution,
                                       parameters.passes, limits);
      });
}

}  // namespace graphopt::detail::editing

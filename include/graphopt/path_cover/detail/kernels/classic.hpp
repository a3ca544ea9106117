#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include <graphopt/detail/search/restarts.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/classic/lookahead_walk.hpp>
#include <graphopt/path_cover/detail/kernels/checks.hpp>
#include <graphopt/path_cover/detail/proof/subset_cover.hpp>

namespace graphopt::detail::cover {

template <class Weight>
cover_outcome<Weight> try_every_cover(const cover_instance<Weight>& instance, vertex max_vertices,
                                      budget& limits) {
  if (max_vertices > subset_cover<Weight>::max_vertices) {
    throw invalid_option("brute force cannot go beyond 20 vertices");
  }
  if (instance.size() > max_vertices) {
    throw too_large("brute force takes at most " + std::to_string(max_vertices) + " vertices");
  }
  subset_cover<Weight> subsets(instance, limits);
  subsets.advance(unlimited);
  const auto& best = subsets.optimum();
  path_list paths = best.value_or(single_vertex_paths(instance.size()));
  const Weight score = instance.score(paths);
  return conclude(goal::maximise, std::move(paths), score,
                  best ? score : instance.with_rounding(instance.one_path_score()));
}

template <class Weight>
auto kernels<Weight>::brute_force(const arc_stream& arcs, rating_list ratings,
                                  const search_options& options, vertex max_vertices) -> outcome {
  return solve_cover(arcs, std::move(ratings), options, [&](const auto& instance, budget& limits) {
    return try_every_cover(instance, max_vertices, limits);
  });
}

template <class Weight>
cover_outcome<Weight> walk_from_every_start(const cover_instance<Weight>& instance,
                                            std::uint32_t steps, std::uint32_t hub_degree,
                                            budget& limits) {
  constexpr std::uint32_t max_steps = 16;
  if (steps < 1 || steps > max_steps) {
    throw invalid_option("the look ahead must be from 1 to 16 steps");
  }
  const adjacency predecessors = reversed(instance.graph);
  const path_list apart = single_vertex_paths(instance.size());
  restarts<path_list, Weight> search(goal::maximise, apart, instance.score(apart),
                                     instance.with_rounding(instance.one_path_score()), limits);
  search.run(limits.iterations_or(instance.size()), [&] {
    return [&, walk = lookahead_walk<Weight>(instance, predecessors, steps, hub_degree, limits)](
               std::uint64_t attempt, random_source& random) mutable {
      const path_list paths =
          walk.cover_from(static_cast<vertex>(attempt % instance.size()), random);
      search.offer(attempt, instance.score(paths), paths);
    };
  });
  return std::move(search).finish();
}

template <class Weight>
auto kernels<Weight>::lookahead(const arc_stream& arcs, rating_list ratings,
                                const search_options& options, std::uint32_t steps,
                                std::uint32_t hub_degree) -> outcome {
  return solve_cover(arcs, std::move(ratings), options, [&](const auto& instance, budget& limits) {
    return walk_from_every_start(instance, steps, hub_degree, limits);
  });
}

}  // namespace graphopt::detail::cover

#pragma once

#include <cstdint>
#include <utility>

#include <graphopt/detail/search/restarts.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/classic/lookahead_walk.hpp>
#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// What `lookahead_path_cover` takes beside the `search_options`.
struct lookahead_parameters {
  /// It looks this far ahead, from 1 to 16 steps.
  std::uint32_t steps = 3;
  /// A neighbour with arcs to more uncovered vertices than this is taken outright.
  std::uint32_t hub_degree = 30;  // NOLINT(readability-magic-numbers)
};

namespace detail::cover {

template <class Weight>
cover_outcome<Weight> walk_from_every_start(const cover_instance<Weight>& instance,
                                            const lookahead_parameters& parameters,
                                            budget& limits) {
  constexpr std::uint32_t max_steps = 16;
  if (parameters.steps < 1 || parameters.steps > max_steps) {
    throw invalid_option("the look ahead must be from 1 to 16 steps");
  }
  const adjacency predecessors = reversed(instance.graph);
  const path_list apart = single_vertex_paths(instance.size());
  restarts<path_list, Weight> search(goal::maximise, apart, instance.score(apart),
                                     instance.with_rounding(instance.one_path_score()), limits);
  search.run(limits.iterations_or(instance.size()), [&] {
    return [&, walk = lookahead_walk<Weight>(instance, predecessors, parameters.steps,
                                             parameters.hub_degree, limits)](
               std::uint64_t attempt, random_source& random) mutable {
      const path_list paths =
          walk.cover_from(static_cast<vertex>(attempt % instance.size()), random);
      search.offer(attempt, instance.score(paths), paths);
    };
  });
  return std::move(search).finish();
}

}  // namespace detail::cover

/// Grows a path towards the heaviest few steps ahead, then more paths from random vertices. An
/// iteration is one such cover, the i-th starting at vertex i mod n; with neither limit there are
/// n.
///
/// Stats: `iterations`.
/// Throws: `invalid_input` for a negative rating, NaN, infinity or overflow; `invalid_option` for
/// the steps.
/// Complexity: O(m d^2) an iteration with three steps, for degrees up to d.
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap>
path_cover_result<Graph, RatingMap> lookahead_path_cover(
    const Graph& graph, const RatingMap& ratings, const search_options& options = {},
    const lookahead_parameters& parameters = {}) {
  return detail::cover::solve_cover(
      graph, ratings, options, [&](const auto& instance, auto& limits) {
        return detail::cover::walk_from_every_start(instance, parameters, limits);
      });
}

}  // namespace graphopt

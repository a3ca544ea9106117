#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/proof/subset_cover.hpp>
#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// What `brute_force_path_cover` takes beside the `search_options`.
struct brute_force_parameters {
  /// A larger graph is refused. This can be at most 20.
  std::uint32_t max_vertices = 14;  // NOLINT(readability-magic-numbers)
};

namespace detail::cover {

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

}  // namespace detail::cover

/// Exact, for tiny graphs: weighs every way to split the vertices into paths. It counts no
/// iterations.
///
/// Throws: `too_large` above `max_vertices`; `invalid_option` if that is above 20; `invalid_input`
/// for a negative rating, NaN, infinity or overflow.
/// Complexity: O(3^n) time and O(2^n) memory.
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap>
path_cover_result<Graph, RatingMap> brute_force_path_cover(
    const Graph& graph, const RatingMap& ratings, const search_options& options = {},
    const brute_force_parameters& parameters = {}) {
  return detail::cover::solve_cover(
      graph, ratings, options, [&](const auto& instance, auto& limits) {
        return detail::cover::try_every_cover(instance, parameters.max_vertices, limits);
      });
}

}  // namespace graphopt

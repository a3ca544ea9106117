#pragma once

// The steps that every path cover kernel shares, and the check of a given cover.

#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/path_cover/detail/instance.hpp>
#include <graphopt/path_cover/detail/kernels.hpp>

namespace graphopt::detail::cover {

/// Builds the kernels' instance, and checks the ratings.
template <class Weight>
cover_instance<Weight> checked_instance(const arc_stream& arcs,
                                        std::optional<std::vector<Weight>> ratings) {
  if (!ratings)
    return {structure_of(arcs), std::vector<Weight>(arcs.vertex_count(), 1),
            cover_objective::fewest_paths};
  require_valid_ratings(*ratings);
  return {structure_of(arcs), std::move(*ratings)};
}

/// Calls `method(instance, limits)`, which returns a `cover_outcome`. Where paths are counted, that
/// score is then made positive.
template <class Weight, class Method>
cover_outcome<Weight> solve_cover(const arc_stream& arcs,
                                  std::optional<std::vector<Weight>> ratings,
                                  const search_options& options, Method method) {
  const bool counts_paths = !ratings;
  budget limits(options, arcs.context());
  if (counts_paths) limits.negate_reports();
  cover_outcome<Weight> found = method(checked_instance(arcs, std::move(ratings)), limits);
  limits.report(found.objective, found.bound);
  if (counts_paths) {
    found.objective = -found.objective;
    if (found.bound) found.bound = -*found.bound;
  }
  return found;
}

template <class Weight>
Weight kernels<Weight>::evaluate(const arc_stream& arcs, rating_list ratings,
                                 const path_list& paths) {
  const cover_instance<Weight> instance = checked_instance(arcs, std::move(ratings));
  require_path_cover(instance.graph, paths);
  return instance.counts_paths() ? -instance.score(paths) : instance.score(paths);
}

}  // namespace graphopt::detail::cover

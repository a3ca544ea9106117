#pragma once

#include <cstdint>

#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// What `lookahead_path_cover` takes beside the `search_options`.
struct lookahead_parameters {
  /// It looks this far ahead, from 1 to 16 steps.
  std::uint32_t steps = 3;
  /// A neighbour with arcs to more uncovered vertices than this is taken outright.
  std::uint32_t hub_degree = 30;  // NOLINT(readability-magic-numbers)
};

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
  using kernels = detail::cover::kernels_for<Graph, RatingMap>;
  const detail::adapted_graph input(graph);
  return detail::cover::in_descriptors(
      input.names(), kernels::lookahead(input, detail::cover::adapt_ratings(input.names(), ratings),
                                        options, parameters.steps, parameters.hub_degree));
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/classic.hpp>
#endif

#pragma once

#include <cstdint>

#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// What `brute_force_path_cover` takes beside the `search_options`.
struct brute_force_parameters {
  /// A larger graph is refused. This can be at most 20.
  std::uint32_t max_vertices = 14;  // NOLINT(readability-magic-numbers)
};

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
  using kernels = detail::cover::kernels_for<Graph, RatingMap>;
  const detail::adapted_graph input(graph);
  return detail::cover::in_descriptors(
      input.names(),
      kernels::brute_force(input, detail::cover::adapt_ratings(input.names(), ratings), options,
                           parameters.max_vertices));
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/classic.hpp>
#endif

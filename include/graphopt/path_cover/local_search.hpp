#pragma once

#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// Anytime search on each weak component: from a largest matching, it lets the ends of paths
/// wander, anneals ejection chains, and peels longest paths across the strong components. For
/// `fewest_paths` it solves DAGs and trees outright, and for the team score any tree that takes
/// less than about a second.
///
/// An iteration is one run on each thread, for each component that is not proved. With neither
/// limit they end once they gain little, or after about a second. A huge graph gets a few.
///
/// Stats: `iterations`.
/// Throws: `invalid_input` for a negative rating, NaN, infinity or overflow.
/// Complexity: O(n + m) for an iteration. Memory is O(n + m), and O(n) more for each thread.
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap>
path_cover_result<Graph, RatingMap> local_search_path_cover(const Graph& graph,
                                                            const RatingMap& ratings,
                                                            const search_options& options = {}) {
  return detail::cover::search_paths(graph, ratings, options, proof_effort::none);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/search.hpp>
#endif

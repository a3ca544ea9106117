#pragma once

#include <graphopt/path_cover/solution.hpp>

namespace graphopt {

/// Subset dynamic programming or branch and bound on each weak component, on one thread. A local
/// search gets a tenth of the time, to keep the incumbent good. If stopped, it returns the best
/// cover and the bound at the root. A component of more than 1,000 vertices, or with n m above 5 x
/// 10^7, gets no branching. An undirected one of any size also gets 2-matchings with cuts, and up
/// to 500,000 edges dynamic programming over a tree decomposition and a search for one path by
/// clause learning. `iterations` limits the nodes, and the runs of the local search. A 2-matching
/// counts as a node.
///
/// Stats: `nodes`, and `iterations` of the local search.
/// Throws: `invalid_input` for a negative rating, NaN, infinity or overflow.
/// Complexity: exponential.
template <listable_graph Graph, vertex_weight_map<Graph> RatingMap>
path_cover_result<Graph, RatingMap> exact_path_cover(const Graph& graph, const RatingMap& ratings,
                                                     const search_options& options = {}) {
  return detail::cover::search_paths(graph, ratings, options, proof_effort::full);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/search.hpp>
#endif

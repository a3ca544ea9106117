#pragma once

// The kernels of the routing trees, as the public headers call them. They take numbered vertices,
// and depend on the weight type alone. The folder `kernels/` defines them.

#include <type_traits>
#include <vector>

#include <graphopt/core/options.hpp>
#include <graphopt/core/result.hpp>
#include <graphopt/detail/compilation.hpp>
#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/routing_tree/campos_parameters.hpp>

namespace graphopt::detail::routing {

/// A tree on numbered vertices. A kernel lists the root first, and each edge as parent and child.
struct listed_tree {
  std::vector<vertex> vertices;
  std::vector<vertex_pair> edges;
};

template <class Weight, bool Spanning>
struct GRAPHOPT_DETAIL_SEAM kernels {
  using stream = edge_stream<Weight>;
  using outcome = result<listed_tree, std::conditional_t<Spanning, Weight, double>>;

  // These are defined in kernels/checks.hpp.
  static outcome check(const stream& edges, const listed_tree& tree);

  // These are defined in kernels/search.hpp.
  static outcome search(const stream& edges, const search_options& options, proof_effort effort);
  static outcome improve(const stream& edges, const search_options& options,
                         const listed_tree& start);

  // These are defined in kernels/classic.hpp.
  static outcome campos(const stream& edges, const search_options& options,
                        const campos_parameters& parameters);
  static outcome greedy_add(const stream& edges, const search_options& options,
                            const campos_parameters& parameters);
  static outcome middle_expansion(const stream& edges, const search_options& options,
                                  const campos_parameters& parameters);
  static outcome best_of(const stream& edges, const search_options& options,
                         const campos_parameters& parameters);
  static outcome dominating_set(const stream& edges, const search_options& options);
  static outcome mst(const stream& edges, const search_options& options);
  static outcome wong(const stream& edges, const search_options& options);
  static outcome expand_nodes(const stream& edges, const search_options& options,
                              const listed_tree& start);
  static outcome prune_leaves(const stream& edges, const search_options& options,
                              const listed_tree& start);
  static outcome prune_and_regrow(const stream& edges, const search_options& options,
                                  const listed_tree& start);
};

}  // namespace graphopt::detail::routing

#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/default_weights.hpp>
#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/routing_tree/detail/kernels.hpp>

namespace graphopt {

/// The objective: the least mean distance in a tree that each vertex is in or next to. A tree of
/// one vertex scores 0.
struct dominating {};

/// The objective: the least sum of distances, over unordered pairs, in a spanning tree.
struct spanning {};

/// Either `dominating` or `spanning`.
template <class Objective>
concept routing_objective =
    std::same_as<Objective, dominating> || std::same_as<Objective, spanning>;

/// A tree within a graph. Its type remembers the objective, for `evaluate` and `improve`.
template <class Vertex, routing_objective Objective = dominating>
struct routing_tree {
  std::vector<Vertex> vertices;                  ///< The solvers list the root first.
  std::vector<std::pair<Vertex, Vertex>> edges;  ///< The solvers list each as parent and child.

  /// Compares the members, in which order counts.
  bool operator==(const routing_tree&) const = default;
};

/// A mean is a `double`. A sum has the type of the weights.
template <class Objective, class Graph, class WeightMap>
using routing_cost_of = std::conditional_t<std::is_same_v<Objective, spanning>,
                                           edge_weight_of<Graph, WeightMap>, double>;

/// What the routing tree algorithms return.
template <class Objective, class Graph, class WeightMap>
using routing_result =
    result<routing_tree<vertex_of<Graph>, Objective>, routing_cost_of<Objective, Graph, WeightMap>>;

namespace detail::routing {

template <class Objective, class Graph, class WeightMap>
using kernels_for = kernels<edge_weight_of<Graph, WeightMap>, std::is_same_v<Objective, spanning>>;

template <class Vertex, class Objective>
listed_tree numbered(const numbering<Vertex>& names, const routing_tree<Vertex, Objective>& tree) {
  return {names.numbers(tree.vertices), names.numbers(tree.edges)};
}

template <class Objective, class Vertex, class Cost>
result<routing_tree<Vertex, Objective>, Cost> in_descriptors(const numbering<Vertex>& names,
                                                             result<listed_tree, Cost> found) {
  routing_tree<Vertex, Objective> tree{names.descriptors(found.solution.vertices),
                                       names.descriptors(found.solution.edges)};
  return with_solution(std::move(found), std::move(tree));
}

/// A weight map for the checks that depend on no weights.
struct weightless {
  int operator()(const auto& /*edge*/) const { return 0; }
};

/// Checks `solution`, and returns it with its cost and with each edge as parent and child.
template <class Objective, class Graph, class WeightMap>
auto checked_solution(const Graph& graph, const WeightMap& weights,
                      const routing_tree<vertex_of<Graph>, Objective>& solution) {
  const adapted_graph input(graph, weights);
  return kernels_for<Objective, Graph, WeightMap>::check(input, numbered(input.names(), solution));
}

}  // namespace detail::routing

/// The cost of `solution` under its objective. Of parallel edges the lightest counts.
///
/// Throws: `invalid_solution` as `validate` does; `infeasible` for a disconnected graph;
/// `invalid_input` for a negative weight, NaN, infinity or overflow.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap, routing_objective Objective>
routing_cost_of<Objective, Graph, WeightMap> evaluate(
    const Graph& graph, const WeightMap& weights,
    const routing_tree<vertex_of<Graph>, Objective>& solution) {
  return detail::routing::checked_solution(graph, weights, solution).objective;
}

/// The same with `default_weights`.
template <undirected_graph Graph, routing_objective Objective>
auto evaluate(const Graph& graph, const routing_tree<vertex_of<Graph>, Objective>& solution) {
  return evaluate(graph, default_weights(graph), solution);
}

/// Checks that `solution` is a tree of `graph` that dominates or spans it.
///
/// Throws: `invalid_solution`, naming the vertex or edge at fault; `infeasible` for a disconnected
/// graph.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, routing_objective Objective>
void validate(const Graph& graph, const routing_tree<vertex_of<Graph>, Objective>& solution) {
  detail::routing::checked_solution(graph, detail::routing::weightless{}, solution);
}

/// Writes each vertex's parent into `parents`. The root is the first of `solution.vertices`, and is
/// its own parent, as in Boost's predecessor maps. A vertex outside a dominating tree gets `none`.
///
/// Throws: as `validate`; `invalid_input` if `parents` is too short a range.
/// Complexity: O(n + m log n).
template <undirected_graph Graph, routing_objective Objective, writable_vertex_map<Graph> ParentMap,
          class None = vertex_of<Graph>>
void put_parents(const Graph& graph, const routing_tree<vertex_of<Graph>, Objective>& solution,
                 ParentMap&& parents,
                 const None& none = boost::graph_traits<Graph>::null_vertex()) {
  const auto rooted =
      detail::routing::checked_solution(graph, detail::routing::weightless{}, solution).solution;
  if (rooted.vertices.empty()) return;
  const detail::numbering names(graph);
  std::vector<detail::vertex> parent(names.size(), detail::no_vertex);
  parent[rooted.vertices.front()] = rooted.vertices.front();
  for (const auto& [above, child] : rooted.edges) parent[child] = above;
  detail::write_vertices(parents, names, parent, none);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/routing_tree/detail/kernels/checks.hpp>
#endif

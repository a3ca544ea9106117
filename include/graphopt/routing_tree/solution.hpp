#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/default_weights.hpp>
#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/routing_tree/detail/checked_graph.hpp>
#include <graphopt/routing_tree/detail/checked_tree.hpp>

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
auto adapt_for_routing(const Graph& graph, const numbering<vertex_of<Graph>>& names,
                       const WeightMap& weights) {
  return checked_instance(adapt(graph, names, weights, parallel_edges::lightest),
                          std::is_same_v<Objective, spanning>);
}

template <class Objective, class Weight>
auto objective_value(const tree_cost<Weight>& cost) {
  if constexpr (std::is_same_v<Objective, spanning>) {
    return cost.total;
  } else {
    return cost.value();
  }
}

/// Every routing tree algorithm runs through this. It adapts the graph, calls
/// `kernel(instance, limits)`, which returns a `routing_outcome`, and translates that back. An
/// empty graph has the empty tree.
template <class Objective, class Graph, class WeightMap, class Kernel>
routing_result<Objective, Graph, WeightMap> solve_routing(const Graph& graph,
                                                          const WeightMap& weights,
                                                          const search_options& options,
                                                          Kernel kernel) {
  budget limits(options);
  const numbering names(graph);
  if (names.size() == 0) return {.bound = 0, .status = status::optimal};
  const auto instance = adapt_for_routing<Objective>(graph, names, weights);
  auto outcome = kernel(instance, limits);
  routing_tree<vertex_of<Graph>, Objective> solution{{names.descriptor(outcome.tree.root)}, {}};
  for (const auto& edge : outcome.tree.edges) {
    solution.vertices.push_back(names.descriptor(edge.target));
    solution.edges.emplace_back(names.descriptor(edge.source), names.descriptor(edge.target));
  }
  auto found = conclude(goal::minimise, std::move(solution),
                        objective_value<Objective>(checked_cost(instance, outcome.tree)),
                        objective_value<Objective>(outcome.bound), std::move(outcome.stats));
  limits.report(found.objective, found.bound);
  return found;
}

/// This is `solve_routing` for a `kernel(instance, tree, limits)` that starts from a given
/// solution.
template <class Objective, class Graph, class WeightMap, class Kernel>
routing_result<Objective, Graph, WeightMap> solve_routing_from(
    const Graph& graph, const WeightMap& weights,
    const routing_tree<vertex_of<Graph>, Objective>& start, const search_options& options,
    Kernel kernel) {
  const numbering names(graph);
  const auto members = names.numbers(start.vertices);
  const auto links = names.numbers(start.edges);
  return solve_routing<Objective>(graph, weights, options, [&](const auto& instance, auto& limits) {
    auto tree = checked_tree(instance, members, links);
    auto outcome = kernel(instance, tree, limits);
    // A tree that gained under capped weights can have lost under the true ones.
    if (instance.uncapped && true_cost(instance, tree).is_below(true_cost(instance, outcome.tree)))
      outcome.tree = std::move(tree);
    return outcome;
  });
}

/// A weight map for the checks that depend on no weights.
struct weightless {
  int operator()(const auto& /*edge*/) const { return 0; }
};

/// Checks `solution`, and returns it with its cost and with each edge as parent and child.
template <class Objective, class Graph, class WeightMap>
routing_result<Objective, Graph, WeightMap> checked_solution(
    const Graph& graph, const WeightMap& weights,
    const routing_tree<vertex_of<Graph>, Objective>& solution) {
  const auto keep = [](const auto& /*instance*/, auto tree, auto& /*limits*/) {
    return routing_outcome<edge_weight_of<Graph, WeightMap>>{std::move(tree)};
  };
  return solve_routing_from(graph, weights, solution, {}, keep);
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
  const detail::vertex root = names.number(rooted.vertices.front());
  parent[root] = root;
  for (const auto& [above, child] : names.numbers(rooted.edges)) parent[child] = above;
  detail::write_vertices(parents, names, parent, none);
}

}  // namespace graphopt

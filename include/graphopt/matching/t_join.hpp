#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/matching/certificate.hpp>

namespace graphopt {

/// Edges that meet each terminal an odd number of times, and each other vertex an even number.
template <class Vertex>
struct t_join {
  /// Each is given by its ends. A pair that is listed k times stands for its k lightest edges.
  std::vector<std::pair<Vertex, Vertex>> edges;

  /// Compares the members, in which order counts.
  bool operator==(const t_join&) const = default;
};

/// The terminals of a T-join.
template <class Vertex>
struct terminal_set {
  std::optional<std::vector<Vertex>>
      listed;  ///< Without a list, they are the vertices of odd degree.

  /// The vertices of odd degree.
  terminal_set() = default;
  /// The given vertices, of which there may be none.
  terminal_set(std::vector<Vertex> vertices) : listed(std::move(vertices)) {}
  /// The given vertices.
  terminal_set(std::initializer_list<Vertex> vertices) : listed(vertices) {}
};

/// The duals of a `min_perfect` matching in a second graph, whose perfect matchings are the
/// T-joins.
///
/// With the edges sorted by their lower end, upper end and weight, edge i joins the nodes 2i and
/// 2i + 1 there. All other edges weigh 0. Each vertex in turn lists its ends of the edges, and one
/// new node if their number and that of its terminals add up to an odd number. While more than four
/// are listed, the last three and a new node form a clique, and that node gets an edge to another
/// new one, which takes their place in the list. The rest form a clique too.
template <class Weight>
struct t_join_certificate {
  matching_certificate<Weight> duals;  ///< They speak of the nodes of that graph.
};

/// What `min_t_join` returns: a `result`, and the proof of it.
template <class Graph, class WeightMap>
struct t_join_result : result<t_join<vertex_of<Graph>>, edge_weight_of<Graph, WeightMap>> {
  /// If the search ran to its end, `proves_optimal` accepts this.
  t_join_certificate<edge_weight_of<Graph, WeightMap>> certificate;
};

namespace detail::match {

template <class Vertex>
terminal_list adapt_terminals(const numbering<Vertex>& names,
                              const terminal_set<Vertex>& terminals) {
  if (!terminals.listed) return std::nullopt;
  try {
    return names.numbers(*terminals.listed);
  } catch (const invalid_solution&) {
    throw invalid_input("a terminal is not a vertex of the graph");
  }
}

}  // namespace detail::match

/// The lightest set of edges that meets each terminal an odd number of times, and each other vertex
/// an even number. Unless weights are negative, that pairs the terminals along shortest paths. With
/// no terminals given, it is the edges that a postman must walk twice. Loops are ignored, and each
/// of parallel edges counts. If stopped, it returns a T-join and a true bound.
///
/// Stats: as `exact_matching`.
/// Throws: `infeasible`, naming a terminal, if its component has an odd number of them;
/// `invalid_input` for a terminal that is listed twice, and as `exact_matching` does.
/// Complexity: that of a perfect matching on O(m) edges.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
t_join_result<Graph, WeightMap> min_t_join(const Graph& graph, const WeightMap& weights,
                                           const terminal_set<vertex_of<Graph>>& terminals = {},
                                           const search_options& options = {}) {
  const detail::adapted_graph input(graph, weights);
  t_join_certificate<edge_weight_of<Graph, WeightMap>> certificate;
  auto found = detail::match::kernels_for<Graph, WeightMap>::join(
      input, detail::match::adapt_terminals(input.names(), terminals), options, certificate.duals);
  t_join<vertex_of<Graph>> solution{input.names().descriptors(found.solution)};
  return {detail::with_solution(std::move(found), std::move(solution)), std::move(certificate)};
}

/// The weight of a T-join.
///
/// Throws: `invalid_solution` as `validate` does; `invalid_input` as `min_t_join` does.
/// Complexity: O(n + m log m).
// As in the other overloads, the solution's type rules this one out before a map is tried.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
edge_weight_of<Graph, WeightMap> evaluate(const Graph& graph, const WeightMap& weights,
                                          const t_join<Vertex>& solution,
                                          const terminal_set<vertex_of<Graph>>& terminals = {}) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::kernels_for<Graph, WeightMap>::evaluate_join(
      input, detail::match::adapt_terminals(input.names(), terminals),
      input.names().numbers(solution.edges));
}

/// Checks that `solution` is a T-join of `graph`.
///
/// Throws: `invalid_solution`, naming a pair that has too few edges, or a vertex of the wrong
/// parity. Complexity: O(n + m log m).
template <undirected_graph Graph, std::same_as<vertex_of<Graph>> Vertex>
void validate(const Graph& graph, const t_join<Vertex>& solution,
              const terminal_set<vertex_of<Graph>>& terminals = {}) {
  evaluate(graph, unweighted(), solution, terminals);
}

/// `min_t_join`, but never worse than `start`, even if it is stopped. The search begins afresh.
///
/// Throws: as `evaluate`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
result<t_join<Vertex>, edge_weight_of<Graph, WeightMap>> improve(
    const Graph& graph, const WeightMap& weights, const t_join<Vertex>& start,
    const terminal_set<vertex_of<Graph>>& terminals = {}, const search_options& options = {}) {
  const auto weight = evaluate(graph, weights, start, terminals);
  auto found = min_t_join(graph, weights, terminals, options);
  if (found.objective <= weight) return found;
  return detail::conclude(detail::goal::minimise, start, weight, found.bound,
                          std::move(found.stats));
}

/// Whether `certificate` proves `solution` a lightest T-join, as it would for a matching.
///
/// Throws: as `evaluate`.
/// Complexity: O(n + m log m).
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
bool proves_optimal(const Graph& graph, const WeightMap& weights, const t_join<Vertex>& solution,
                    const t_join_certificate<edge_weight_of<Graph, WeightMap>>& certificate,
                    const terminal_set<vertex_of<Graph>>& terminals = {}) {
  const detail::adapted_graph input(graph, weights);
  return detail::match::kernels_for<Graph, WeightMap>::proves_join(
      input, detail::match::adapt_terminals(input.names(), terminals),
      input.names().numbers(solution.edges), certificate.duals);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/matching/detail/kernels/t_join.hpp>
#endif

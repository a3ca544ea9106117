#pragma once

// Cluster editing and modularity under hard rules, and for new vertices beside old clusters.

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/cluster_editing/detail/rules/solve_under_rules.hpp>
#include <graphopt/cluster_editing/rules.hpp>
#include <graphopt/modularity.hpp>

namespace graphopt {
namespace detail::editing {

/// Numbers the rules and the start. Without a `mode`, a start must cover all vertices.
template <class Vertex>
ruled_call numbered_call(const numbering<Vertex>& names, const clustering_rules<Vertex>& rules,
                         const clustering<Vertex>* start, std::optional<old_clusters> mode) {
  ruled_call call{numbered_rules(names, rules), {}, mode};
  if (start == nullptr) {
    call.start = singletons(names.size());
  } else {
    call.start = mode ? partial_labels(names.numbers(start->clusters), names.size())
                      : checked_labels(names, *start);
  }
  return call;
}

template <class Graph, class WeightMap, class Vertex = vertex_of<Graph>>
clustering_result<Graph, WeightMap> edit_with_rules(const Graph& graph, const WeightMap& weights,
                                                    const clustering_rules<Vertex>& rules,
                                                    const clustering<Vertex>* start,
                                                    std::optional<old_clusters> mode,
                                                    const search_options& options,
                                                    const editing_parameters& parameters) {
  return solve_editing(graph, weights, options, parameters.non_edge_cost,
                       [&](const auto& instance, budget& limits) {
                         return edit_under_rules(
                             instance, numbered_call(numbering(graph), rules, start, mode), limits);
                       });
}

template <class Graph, class WeightMap, class Vertex = vertex_of<Graph>>
modularity_result<Graph> modularity_with_rules(const Graph& graph, const WeightMap& weights,
                                               const clustering_rules<Vertex>& rules,
                                               const clustering<Vertex>* start,
                                               std::optional<old_clusters> mode,
                                               const search_options& options,
                                               const modularity_parameters& parameters) {
  return solve_modularity(
      graph, weights, options, parameters,
      [&](const modularity_instance& instance, const numbering<Vertex>& names, budget& limits) {
        return as_modularity(
            instance,
            solve_under_rules(instance.editing(), numbered_call(names, rules, start, mode), limits,
                              modularity_listener(instance, limits)));
      });
}

}  // namespace detail::editing

/// Checks that `solution` is a partition of the vertices that obeys `rules`.
///
/// Throws: `invalid_solution`, naming the vertices at fault; `invalid_input` if a rule names a
/// vertex that is not in the graph; `invalid_option` for a largest size of 0.
/// Complexity: O(n), and O(log n) for each entry of the rules.
template <undirected_graph Graph, std::same_as<vertex_of<Graph>> Vertex>
void validate(const Graph& graph, const clustering<Vertex>& solution,
              const clustering_rules<Vertex>& rules) {
  const detail::numbering names(graph);
  detail::editing::require_obeyed(detail::editing::numbered_rules(names, rules),
                                  detail::editing::checked_labels(names, solution));
}

/// `cluster_editing` among the clusterings that obey `rules`. The answer obeys them even if the
/// search is stopped at once, and the bound holds for all that do. If the rules allow no cluster of
/// three, as two sources do, it is solved as a matching. Pass `unweighted()` for no weights.
///
/// Throws: `infeasible`, naming the vertices, if the rules contradict each other; otherwise as
/// `validate` does for the rules, and as `cluster_editing`.
/// Complexity: that of `cluster_editing`. A source takes memory for its vertices, not their pairs.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
clustering_result<Graph, WeightMap> cluster_editing(const Graph& graph, const WeightMap& weights,
                                                    const clustering_rules<Vertex>& rules,
                                                    const search_options& options = {},
                                                    const editing_parameters& parameters = {}) {
  return detail::editing::edit_with_rules<Graph, WeightMap, Vertex>(
      graph, weights, rules, nullptr, std::nullopt, options, parameters);
}

/// `modularity_clustering` among the clusterings that obey `rules`, as for `cluster_editing`. A
/// community that must-link pairs hold together need not be connected.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
modularity_result<Graph> modularity_clustering(const Graph& graph, const WeightMap& weights,
                                               const clustering_rules<Vertex>& rules,
                                               const search_options& options = {},
                                               const modularity_parameters& parameters = {}) {
  return detail::editing::modularity_with_rules<Graph, WeightMap, Vertex>(
      graph, weights, rules, nullptr, std::nullopt, options, parameters);
}

/// `cluster_editing` under `rules`, from `start`. If that obeys them, the answer is no worse but
/// for rounding. If it does not, it is mended first.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
clustering_result<Graph, WeightMap> improve(const Graph& graph, const WeightMap& weights,
                                            const clustering<Vertex>& start,
                                            const clustering_rules<Vertex>& rules,
                                            const search_options& options = {},
                                            const editing_parameters& parameters = {}) {
  return detail::editing::edit_with_rules(graph, weights, rules, &start, std::nullopt, options,
                                          parameters);
}

/// The same for modularity.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
modularity_result<Graph> improve(const Graph& graph, const WeightMap& weights,
                                 const communities<Vertex>& start,
                                 const clustering_rules<Vertex>& rules,
                                 const search_options& options = {},
                                 const modularity_parameters& parameters = {}) {
  return detail::editing::modularity_with_rules<Graph, WeightMap, Vertex>(
      graph, weights, rules, &start, std::nullopt, options, parameters);
}

/// Extends `old`, which covers only some of the vertices, to all of them. It searches only the
/// surroundings of the new ones.
///
/// With `old_clusters::keep` the bound holds for the clusterings that keep them. With `revise` the
/// neighbours of new vertices may move too, as may whatever breaks a rule, and the clusters there
/// may split and join. The bound then says nothing: call `improve` to search and bound the whole
/// graph.
///
/// Throws: `invalid_solution` if `old` holds a vertex twice; `infeasible` if the rules contradict
/// each other or the clusters that are kept; otherwise as `cluster_editing` under rules.
/// Complexity: O(n + m), and that of `cluster_editing` on the surroundings.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
clustering_result<Graph, WeightMap> extend(const Graph& graph, const WeightMap& weights,
                                           const clustering<vertex_of<Graph>>& old,
                                           old_clusters mode,
                                           const clustering_rules<vertex_of<Graph>>& rules = {},
                                           const search_options& options = {},
                                           const editing_parameters& parameters = {}) {
  return detail::editing::edit_with_rules(graph, weights, rules, &old, mode, options, parameters);
}

/// The same for modularity.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
modularity_result<Graph> extend(const Graph& graph, const WeightMap& weights,
                                const communities<Vertex>& old, old_clusters mode,
                                const clustering_rules<vertex_of<Graph>>& rules = {},
                                const search_options& options = {},
                                const modularity_parameters& parameters = {}) {
  return detail::editing::modularity_with_rules<Graph, WeightMap, Vertex>(
      graph, weights, rules, &old, mode, options, parameters);
}

/// For each cluster of `current`, the position of the cluster of `old` whose id it should take
/// over, or nothing if it needs a new one. No id is given twice, and as many vertices as possible
/// keep theirs. Either clustering may cover only some of the vertices.
///
/// Throws: `invalid_solution` if either holds a vertex twice, or one that is not in the graph.
/// Complexity: that of a matching with an edge for each two clusters that overlap.
template <undirected_graph Graph>
std::vector<std::optional<std::size_t>> inherited_ids(const Graph& graph,
                                                      const clustering<vertex_of<Graph>>& old,
                                                      const clustering<vertex_of<Graph>>& current) {
  using namespace detail;
  const numbering names(graph);
  const auto before = names.numbers(old.clusters);
  const auto after = names.numbers(current.clusters);
  const editing::labels leader = editing::partial_labels(before, names.size());
  editing::partial_labels(after, names.size());
  const auto first_old = static_cast<detail::vertex>(after.size());
  std::vector<detail::vertex> position(names.size());
  for (const detail::vertex cluster : indices(before.size()))
    position[leader[before[cluster].front()]] = cluster;
  std::vector<weighted_edge<double>> shared;
  for (const detail::vertex cluster : indices(after.size())) {
    for (const detail::vertex v : after[cluster]) {
      if (leader[v] != no_vertex) shared.push_back({cluster, first_old + position[leader[v]], 1});
    }
  }
  const auto count = static_cast<detail::vertex>(after.size() + before.size());
  std::vector<weighted_edge<double>> overlaps;
  compress(count, shared, parallel_edges::sum).for_each_edge([&](auto u, auto v, double overlap) {
    overlaps.push_back({u, v, overlap});
  });
  budget limits({});
  std::vector<std::optional<std::size_t>> ids(after.size());
  for (const auto& [cluster, id] : editing::heaviest_matching(count, overlaps, limits).pairs)
    ids[cluster] = id - first_old;
  return ids;
}

}  // namespace graphopt

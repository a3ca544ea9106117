#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/default_weights.hpp>
#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/path_cover/detail/kernels.hpp>

namespace graphopt {

/// Paths that share no vertex, and whose arcs' weights are costs. They hold every vertex that may
/// not be skipped. A single vertex is a path.
template <class Vertex>
struct cheapest_paths {
  std::vector<std::vector<Vertex>> paths;  ///< Each lists its vertices along its arcs.

  /// Compares the members, in which order counts.
  bool operator==(const cheapest_paths&) const = default;
};

/// The same where the arcs' weights are gains.
template <class Vertex>
struct heaviest_paths {
  std::vector<std::vector<Vertex>> paths;  ///< Each lists its vertices along its arcs.

  /// Compares the members, in which order counts.
  bool operator==(const heaviest_paths&) const = default;
};

/// What paths cost beside their arcs. Every field combines with every other. A cost may be
/// negative, and must be whole if the weights are integers. Infinity, or the largest double,
/// forbids what it is the cost of.
template <class Vertex>
struct path_cost_request {
  std::optional<double> path_cost{};           ///< Each path costs this, beside its start and end.
  std::function<double(Vertex)> start_cost{};  ///< The cost of starting a path at a vertex, or 0.
  std::function<double(Vertex)> end_cost{};    ///< The cost of ending a path at a vertex, or 0.
  /// The cost of leaving a vertex out. Without it, each vertex must be on a path.
  std::function<double(Vertex)> skip_cost{};
  proof_effort proof = proof_effort::affordable;  ///< How much of the work goes to the bound.
};

/// What `cheapest_path_cover` returns.
template <class Graph, class WeightMap>
using cheapest_paths_result =
    result<cheapest_paths<vertex_of<Graph>>, edge_weight_of<Graph, WeightMap>>;

/// What `heaviest_path_cover` returns.
template <class Graph, class WeightMap>
using heaviest_paths_result =
    result<heaviest_paths<vertex_of<Graph>>, edge_weight_of<Graph, WeightMap>>;

namespace detail::cover {

template <class Paths, class Graph>
constexpr bool is_heaviest = std::same_as<Paths, heaviest_paths<vertex_of<Graph>>>;

template <class Paths, class Graph>
concept weighted_paths_of =
    is_heaviest<Paths, Graph> || std::same_as<Paths, cheapest_paths<vertex_of<Graph>>>;

/// Returns a cost as the kernels take it. `what` names it in an error, with `{}` for the vertex.
template <class Weight>
double checked_price(double cost, const char* what, vertex v) {
  if (is_nan(cost) || (!is_finite(cost) && std::signbit(cost)))
    throw invalid_input(std::string(what) + " is NaN or minus infinity", {v});
  if (!is_finite(cost) || cost >= barred) return barred;
  if (std::is_integral_v<Weight> && std::floor(cost) != cost)
    throw invalid_input(std::string(what) + " is not whole: make the arcs' weights floating too",
                        {v});
  return cost;
}

template <class Weight, class Vertex>
cover_prices adapt_prices(const numbering<Vertex>& names, const path_cost_request<Vertex>& request,
                          bool maximises) {
  const auto prices_of = [&](const std::function<double(Vertex)>& cost, double otherwise,
                             const char* what) {
    std::vector<double> prices(names.size(), otherwise);
    for (const vertex v : indices(cost ? names.size() : 0))
      prices[v] = checked_price<Weight>(cost(names.descriptor(v)), what, v);
    return prices;
  };
  const bool has_costs =
      request.path_cost || request.start_cost || request.end_cost || request.skip_cost;
  cover_prices prices{prices_of(request.start_cost, 0, "the cost of starting at {}"),
                      prices_of(request.end_cost, 0, "the cost of ending at {}"),
                      prices_of(request.skip_cost, barred, "the cost of skipping {}"),
                      !maximises && !has_costs, maximises};
  const double each = checked_price<Weight>(request.path_cost.value_or(0), "the cost of a path", 0);
  for (double& start : prices.start)
    start = start == barred ? barred : std::min(start + each, barred);
  return prices;
}

/// Runs the solver for the objective of `Paths`, from `start` unless that is null.
template <class Paths, class Graph, class WeightMap>
result<Paths, edge_weight_of<Graph, WeightMap>> search_weighted_paths(
    const Graph& graph, const WeightMap& weights, const search_options& options,
    const path_cost_request<vertex_of<Graph>>& request, const Paths* start) {
  using weight = edge_weight_of<Graph, WeightMap>;
  const adapted_graph input(graph, weights);
  const path_list given = start != nullptr ? input.names().numbers(start->paths) : path_list();
  auto found = kernels<weight>::search(
      input, adapt_prices<weight>(input.names(), request, is_heaviest<Paths, Graph>), options,
      request.proof, start != nullptr ? &given : nullptr);
  Paths solution{input.names().descriptors(found.solution)};
  return with_solution(std::move(found), std::move(solution));
}

}  // namespace detail::cover

/// Splits the vertices of a directed or undirected graph into the fewest paths, and of those covers
/// finds the cheapest. The objective is the cost of its arcs. No cover with at most as many paths
/// costs less than the bound, and `optimal` means that both are proved. If the request gives any
/// cost, it instead finds the least total, whatever the number of paths.
///
/// On a DAG it is exact, by one matching. With cycles it searches and bounds on one thread, and
/// without a limit ends once the search has settled and no proof is coming. Weights may be
/// negative. Of parallel arcs the cheapest counts, and loops are ignored.
///
/// Iterations: rounds of the search, and nodes of the branching in each component.
/// Stats: `iterations`, `nodes`, and where paths come first `least_paths`, a bound on their number.
/// Throws: `infeasible` if no cover starts and ends its paths where they may, and `error` if it
/// ends before it finds either one or that proof; `invalid_input` for NaN, overflow, an infinite
/// weight, or a fractional cost beside integer weights.
/// Complexity: that of `max_weight_matching` on a DAG. Else it is exponential to a proof.
template <listable_graph Graph, edge_weight_map<Graph> WeightMap>
cheapest_paths_result<Graph, WeightMap> cheapest_path_cover(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const path_cost_request<vertex_of<Graph>>& request = {}) {
  return detail::cover::search_weighted_paths<cheapest_paths<vertex_of<Graph>>>(
      graph, weights, options, request, nullptr);
}

/// The same with `default_weights`.
template <listable_graph Graph>
auto cheapest_path_cover(const Graph& graph, const search_options& options = {},
                         const path_cost_request<vertex_of<Graph>>& request = {}) {
  return cheapest_path_cover(graph, default_weights(graph), options, request);
}

/// Splits the vertices into paths, for the greatest weight of the arcs used, less any costs that
/// the request gives. Of parallel arcs the heaviest counts. All else is as in
/// `cheapest_path_cover`.
template <listable_graph Graph, edge_weight_map<Graph> WeightMap>
heaviest_paths_result<Graph, WeightMap> heaviest_path_cover(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const path_cost_request<vertex_of<Graph>>& request = {}) {
  return detail::cover::search_weighted_paths<heaviest_paths<vertex_of<Graph>>>(
      graph, weights, options, request, nullptr);
}

/// The same with `default_weights`.
template <listable_graph Graph>
auto heaviest_path_cover(const Graph& graph, const search_options& options = {},
                         const path_cost_request<vertex_of<Graph>>& request = {}) {
  return heaviest_path_cover(graph, default_weights(graph), options, request);
}

/// The objective of `cheapest_paths` or `heaviest_paths`, under the costs of `request`.
///
/// Throws: `invalid_solution` as `validate` does; `invalid_input` as `cheapest_path_cover` does.
/// Complexity: O(n + m).
// `Paths` is tested first and the return type is deduced, so that another problem's map is never
// tried on an edge, which can be a hard error.
template <listable_graph Graph, detail::cover::weighted_paths_of<Graph> Paths,
          edge_weight_map<Graph> WeightMap>
auto evaluate(const Graph& graph, const WeightMap& weights, const Paths& solution,
              const path_cost_request<vertex_of<Graph>>& request = {}) {
  using weight = edge_weight_of<Graph, WeightMap>;
  const detail::adapted_graph input(graph, weights);
  return detail::cover::kernels<weight>::evaluate(
      input,
      detail::cover::adapt_prices<weight>(input.names(), request,
                                          detail::cover::is_heaviest<Paths, Graph>),
      input.names().numbers(solution.paths));
}

/// The same with `default_weights`.
template <listable_graph Graph, detail::cover::weighted_paths_of<Graph> Paths>
auto evaluate(const Graph& graph, const Paths& solution,
              const path_cost_request<vertex_of<Graph>>& request = {}) {
  return evaluate(graph, default_weights(graph), solution, request);
}

/// Checks that `cheapest_paths` or `heaviest_paths` follow the arcs of `graph`, share no vertex,
/// and do nothing that `request` forbids.
///
/// Throws: `invalid_solution`, naming the arc or vertex at fault; `invalid_input` for a NaN cost.
/// Complexity: O(n + m).
template <listable_graph Graph, detail::cover::weighted_paths_of<Graph> Paths>
void validate(const Graph& graph, const Paths& solution,
              const path_cost_request<vertex_of<Graph>>& request = {}) {
  evaluate(graph, unweighted<double>(), solution, request);
}

/// `cheapest_path_cover` or `heaviest_path_cover`, by the type of `start`, and never worse than
/// that.
///
/// Throws: as `evaluate`.
template <listable_graph Graph, detail::cover::weighted_paths_of<Graph> Paths,
          edge_weight_map<Graph> WeightMap>
auto improve(const Graph& graph, const WeightMap& weights, const Paths& start,
             const search_options& options = {},
             const path_cost_request<vertex_of<Graph>>& request = {}) {
  return detail::cover::search_weighted_paths(graph, weights, options, request, &start);
}

/// The same with `default_weights`.
template <listable_graph Graph, detail::cover::weighted_paths_of<Graph> Paths>
auto improve(const Graph& graph, const Paths& start, const search_options& options = {},
             const path_cost_request<vertex_of<Graph>>& request = {}) {
  return improve(graph, default_weights(graph), start, options, request);
}

}  // namespace graphopt

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/path_cover/detail/kernels/costs.hpp>
#endif

#pragma once

// Exact searches that write their proof down, and the checks of such proofs.

#include <concepts>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

#include <graphopt/cluster_editing/certificate.hpp>
#include <graphopt/cluster_editing/constrained.hpp>
#include <graphopt/cluster_editing/detail/checker/checked_bound.hpp>
#include <graphopt/cluster_editing/detail/whole_weights.hpp>

namespace graphopt {

/// A result with the proof of its bound.
template <class Result>
struct certified_clustering : Result {
  clustering_certificate certificate;  ///< Pass it to `proves_optimal` or `proved_bound`.
};

namespace detail::editing {

/// Solves an integer instance with all effort, and moves the proof into `certificate`. It is a
/// template so that a program which never calls it does not compile the solver.
template <std::same_as<std::int64_t> Weight>
bounded_clustering<Weight> solve_with_log(const editing_instance<Weight>& instance, ruled_call call,
                                          budget& limits,
                                          const std::type_identity_t<cost_listener<Weight>>& report,
                                          clustering_certificate& certificate) {
  call.plan = {proof_effort::full, true};
  auto found = solve_under_rules(instance, call, limits, report);
  certificate.steps = std::move(found.log).steps();
  return found;
}

template <class Weight>
editing_outcome<Weight> edit_with_log(const editing_instance<Weight>& instance, ruled_call call,
                                      budget& limits, clustering_certificate& certificate) {
  bounded_clustering<std::int64_t> found;
  Weight bound = 0;
  if constexpr (std::is_integral_v<Weight>) {
    found = solve_with_log(
        instance, std::move(call), limits,
        [&](Weight cost, Weight least) { limits.report(cost, least); }, certificate);
    bound = found.bound;
  } else {
    budget first_descent({.iterations = 0, .should_stop = [&] { return limits.spent(); }});
    const auto first = edit_under_rules(instance, call, first_descent);
    certificate = choose_grid(instance, first.objective);
    call.start = first.solution;
    const auto report = [&](std::int64_t cost, std::int64_t least) {
      limits.report(off_grid(cost, certificate), off_grid(least, certificate));
    };
    found = solve_with_log(on_grid(instance, certificate), std::move(call), limits, report,
                           certificate);
    if (first.objective < editing_cost(instance, found.label)) found.label = first.solution;
    bound = off_grid(found.bound, certificate);
  }
  const Weight cost = editing_cost(instance, found.label);
  return conclude(goal::minimise, std::move(found.label), cost, bound,
                  {{"iterations", found.rounds}, {"nodes", found.nodes}});
}

}  // namespace detail::editing

/// `exact_cluster_editing` under `rules`, which may be empty. The certificate proves the result's
/// bound, also if the search was stopped. Pass `unweighted()` for no weights.
///
/// Floating weights are rounded to a grid of about 2^-58 of the sum of all pairs' magnitudes. If
/// the cost is too small for that, the status is `feasible`.
///
/// Throws: as `cluster_editing` under rules.
/// Complexity: exponential at worst. The certificate takes memory for the cuts of every node.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
certified_clustering<clustering_result<Graph, WeightMap>> certified_cluster_editing(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const editing_parameters& parameters = {},
    const clustering_rules<vertex_of<Graph>>& rules = {}) {
  using namespace detail::editing;
  clustering_certificate certificate;
  auto found = solve_editing(graph, weights, options, parameters.non_edge_cost,
                             [&](const auto& instance, auto& limits) {
                               ruled_call call{numbered_rules(detail::numbering(graph), rules),
                                               singletons(instance.size())};
                               return edit_with_log(instance, std::move(call), limits, certificate);
                             });
  return {std::move(found), std::move(certificate)};
}

/// The same for `exact_modularity_clustering`.
///
/// Throws: also `invalid_input` unless the weights are whole numbers whose sum is below about 10^8,
/// and the resolution is a fraction with a denominator of at most 100.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
certified_clustering<modularity_result<Graph>> certified_modularity_clustering(
    const Graph& graph, const WeightMap& weights, const search_options& options = {},
    const modularity_parameters& parameters = {},
    const clustering_rules<vertex_of<Graph>>& rules = {}) {
  using namespace detail::editing;
  clustering_certificate certificate;
  auto found = solve_modularity(
      graph, weights, options, parameters,
      [&](const modularity_instance& instance, const auto& names, detail::budget& limits) {
        const whole_modularity whole = instance.in_integers();
        const auto listener = modularity_listener(instance, limits);
        auto best = solve_with_log(
            whole.editing, {numbered_rules(names, rules), singletons(names.size())}, limits,
            [&](std::int64_t cost, std::int64_t bound) {
              listener(whole.real(cost), whole.real(bound));
            },
            certificate);
        const double modularity = instance.modularity_of(best.label);
        return detail::conclude(detail::goal::maximise, std::move(best.label), modularity,
                                modularity + instance.share(whole.real(best.cost - best.bound)),
                                {{"iterations", best.rounds}, {"nodes", best.nodes}});
      });
  return {std::move(found), std::move(certificate)};
}

/// The lower bound that `certificate` proves on the cost of every clustering that obeys `rules`, or
/// nothing if one of its steps does not hold. It is replayed in exact integer arithmetic, so a
/// forged one proves nothing false. It shares with the solver only the preparation of the input.
///
/// Throws: as `evaluate` does for the weights, and `validate` for the rules.
/// Complexity: O(n + m) expected time for a step that bounds or forbids, and O(k^2) for one that
/// looks at all pairs of a part of k <= 1000 vertices.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap>
std::optional<edge_weight_of<Graph, WeightMap>> proved_bound(
    const Graph& graph, const WeightMap& weights, const clustering_certificate& certificate,
    const editing_parameters& parameters = {},
    const clustering_rules<vertex_of<Graph>>& rules = {}) {
  using namespace detail::editing;
  const detail::numbering names(graph);
  const auto instance = adapt_for_editing(graph, names, weights, parameters.non_edge_cost);
  const listed_rules listed = numbered_rules(names, rules);
  if constexpr (std::is_integral_v<edge_weight_of<Graph, WeightMap>>) {
    return checker::checked_bound(instance, listed, certificate);
  } else {
    try {
      const auto bound =
          checker::checked_bound(on_grid(instance, certificate), listed, certificate);
      return bound ? std::optional(off_grid(*bound, certificate)) : std::nullopt;
    } catch (const invalid_input&) {
      return std::nullopt;  // The certificate's grid is too fine for 64 bits.
    }
  }
}

/// The upper bound that `certificate` proves on the modularity of every clustering that obeys
/// `rules`. It is worked out exactly as a distance from `solution`, whose Q is then added.
///
/// Throws: as `certified_modularity_clustering`, and as `validate` does under the rules.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
std::optional<double> proved_bound(const Graph& graph, const WeightMap& weights,
                                   const communities<Vertex>& solution,
                                   const clustering_certificate& certificate,
                                   const modularity_parameters& parameters = {},
                                   const clustering_rules<vertex_of<Graph>>& rules = {}) {
  using namespace detail::editing;
  validate(graph, solution, rules);
  const detail::numbering names(graph);
  const labels label = checked_labels(names, solution);
  const auto instance = adapt_for_modularity(graph, names, weights, parameters.resolution);
  const whole_modularity whole = instance.in_integers();
  const auto bound =
      checker::checked_bound(whole.editing, numbered_rules(names, rules), certificate);
  if (!bound) return std::nullopt;
  return instance.modularity_of(label) +
         instance.share(whole.real(editing_cost(whole.editing, label) - *bound));
}

/// Whether `certificate` proves `solution` optimal under `rules`: exactly for integer weights, and
/// for floating ones within `relative_tolerance`.
///
/// Throws: as `proved_bound`, and as `validate` does under the rules.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
bool proves_optimal(const Graph& graph, const WeightMap& weights,
                    const clustering<Vertex>& solution, const clustering_certificate& certificate,
                    const editing_parameters& parameters = {},
                    const clustering_rules<vertex_of<Graph>>& rules = {}) {
  validate(graph, solution, rules);
  const auto bound = proved_bound(graph, weights, certificate, parameters, rules);
  return bound && nearly_equal(*bound, evaluate(graph, weights, solution, parameters));
}

/// The same for modularity, within `relative_tolerance`.
template <undirected_graph Graph, edge_weight_map<Graph> WeightMap,
          std::same_as<vertex_of<Graph>> Vertex>
bool proves_optimal(const Graph& graph, const WeightMap& weights,
                    const communities<Vertex>& solution, const clustering_certificate& certificate,
                    const modularity_parameters& parameters = {},
                    const clustering_rules<vertex_of<Graph>>& rules = {}) {
  const auto bound = proved_bound(graph, weights, solution, certificate, parameters, rules);
  return bound && nearly_equal(*bound, evaluate(graph, weights, solution, parameters));
}

}  // namespace graphopt

#pragma once

// The steps around the solver: tiny components are solved at once, and the rest is searched and
// proved as an instance of its own.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/tiny_solver.hpp>
#include <graphopt/cluster_editing/detail/solver.hpp>

namespace graphopt::detail::editing {

template <class Weight>
bounded_clustering<Weight> run_solver(const editing_instance<Weight>& instance, labels start,
                                      const labels& component, const proof_plan& plan,
                                      budget& limits, cost_listener<Weight> report) {
  editing_solver<Weight> solver(instance, std::move(start), component, plan.is_logged, limits,
                                std::move(report));
  search_and_prove(solver, plan.effort, limits);
  return std::move(solver).finish(plan.names);
}

/// The vertices that are left once the tiny components are solved, and what those cost.
template <class Weight>
struct remainder {
  std::vector<vertex> members;
  Weight settled_cost = 0;
};

/// Writes the optimum of each tiny component into `label`, for as long as the budget lasts.
template <class Weight>
remainder<Weight> settle_tiny_components(const editing_instance<Weight>& instance,
                                         const labels& component, labels& label, budget& limits) {
  const adjacency members = members_by_label(component);
  std::vector<bool> is_settled(instance.size());
  remainder<Weight> rest;
  tiny_solver<Weight> solver;
  pacer pace(limits);
  for (const vertex leader : members.vertices()) {
    const std::size_t size = members.degree(leader);
    if (size == 0 || !tiny_solver<Weight>::takes(instance, size)) continue;
    if (pace.spent(size * size * size)) break;
    rest.settled_cost += solver.solve(instance, members.neighbours(leader), label);
    is_settled[leader] = true;
  }
  for (const vertex v : instance.graph.vertices()) {
    if (!is_settled[component[v]]) rest.members.push_back(v);
  }
  return rest;
}

/// Solves the instance on `rest.members`, and writes its clusters into `label`.
template <class Weight>
bounded_clustering<Weight> solve_remainder(const editing_instance<Weight>& instance,
                                           const remainder<Weight>& rest, const labels& component,
                                           labels label, proof_effort effort, budget& limits,
                                           const cost_listener<Weight>& report) {
  const Weight settled = rest.settled_cost;
  if (rest.members.empty()) return {std::move(label), settled, settled};
  std::vector<vertex> place(instance.size(), no_vertex);
  for (const vertex i : indices(rest.members.size())) place[rest.members[i]] = i;
  const auto restricted = [&](const labels& whole) {
    labels part;
    for (const vertex v : rest.members) part.push_back(place[whole[v]]);
    return part;
  };
  auto found = run_solver<Weight>(
      induced_instance(instance, rest.members, [&](vertex v) { return place[v]; }),
      restricted(label), restricted(component), {effort}, limits,
      [&](Weight cost, Weight bound) { report(settled + cost, settled + bound); });
  for (const vertex i : indices(rest.members.size()))
    label[rest.members[i]] = rest.members[found.label[i]];
  return {std::move(label), settled + found.cost, settled + found.bound, std::move(found.stats)};
}

/// The best clustering that the budget allows, which is no worse than `start`, and a bound.
template <class Weight>
bounded_clustering<Weight> find_clustering(const editing_instance<Weight>& instance, labels start,
                                           const proof_plan& plan, budget& limits,
                                           const cost_listener<Weight>& report) {
  // Setting the tiny components aside copies the rest, which must be this much smaller to pay.
  constexpr double least_settled_share = 0.02;
  bounded_clustering<Weight> found;
  if (plan.effort == proof_effort::none || limits.iterations() == 0 ||
      (!plan.is_logged && limits.spent())) {
    found = run_solver(instance, std::move(start), {}, {proof_effort::none, plan.is_logged}, limits,
                       report);
  } else if (plan.is_logged) {
    // The solver of tiny components leaves no proof behind.
    found = run_solver(instance, std::move(start), attracting_components(instance), plan, limits,
                       report);
  } else {
    const labels component = attracting_components(instance);
    labels label = common_refinement(component, start);
    const remainder<Weight> rest = settle_tiny_components(instance, component, label, limits);
    const auto left = static_cast<double>(rest.members.size());
    found = left > (1 - least_settled_share) * instance.size()
                ? run_solver(instance, std::move(label), component, plan, limits, report)
                : solve_remainder(instance, rest, component, std::move(label), plan.effort, limits,
                                  report);
  }
  // Where joining is cheap, a search may leave unrelated vertices under one label.
  if (has_loose_clusters(instance)) {
    found.label = connected_parts(instance, found.label);
    found.cost = editing_cost(instance, found.label);
  }
  return found;
}

/// A floating non-edge cost that stands for "never" would swallow the weights that the search adds
/// to it. No optimum pays more than the attraction at a vertex, so this returns a cost just above
/// any such sum, if the real one is far beyond that. If up to `group_size` vertices can only move
/// together, that sum is multiplied by `group_size`.
inline std::optional<double> tamer_non_edge_cost(const editing_instance<double>& instance,
                                                 double group_size = 1) {
  constexpr double far_beyond = 1e3;
  double most = 0;
  for (const vertex v : instance.graph.vertices()) {
    double attraction = 0;
    for (const double weight : instance.graph.weights(v)) attraction += std::max(weight, 0.0);
    most = std::max(most, group_size * attraction);
  }
  if (most == 0 || instance.non_edge_cost / far_beyond <= most) return std::nullopt;
  return 2 * most;
}

/// `find_clustering` for an instance without masses, as a result.
template <class Weight>
editing_outcome<Weight> edit_clusters(const editing_instance<Weight>& instance, labels start,
                                      proof_effort effort, budget& limits) {
  const auto find = [&](const editing_instance<Weight>& form, labels from) {
    return find_clustering<Weight>(form, std::move(from), {effort}, limits,
                                   [&](Weight cost, Weight bound) { limits.report(cost, bound); });
  };
  bounded_clustering<Weight> found;
  if constexpr (std::is_integral_v<Weight>) {
    found = find(instance, std::move(start));
  } else {
    const std::optional<double> tamer = tamer_non_edge_cost(instance);
    found = tamer ? find({instance.graph, *tamer}, start) : find(instance, start);
    // The sum is taken as `evaluate` takes it, and then not even rounding may beat the start.
    found.cost = editing_cost(instance, found.label);
    if (const Weight cost = editing_cost(instance, start); cost < found.cost) {
      found.label = std::move(start);
      found.cost = cost;
    }
  }
  if (effort == proof_effort::none) found.stats.erase("nodes");
  return conclude(goal::minimise, std::move(found.label), found.cost, found.bound,
                  std::move(found.stats));
}

}  // namespace graphopt::detail::editing

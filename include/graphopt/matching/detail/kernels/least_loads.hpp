#pragma once

#include <cstdint>
#include <set>
#include <utility>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/b_matching.hpp>
#include <graphopt/matching/detail/capacitated/slack_gadget.hpp>

namespace graphopt::detail::match {

constexpr matching_mode perfect_mode_for(matching_mode mode) {
  return minimises(mode) ? matching_mode::min_perfect : matching_mode::max_perfect;
}

/// A certificate gives its rims by how they differ from the solution that it came with, `solved`.
/// This returns how the same rims differ from `checked`, which is the optimum that the checker will
/// see.
inline pair_list restated_base_edges(const pair_list& base_edges, const pair_list& solved,
                                     const pair_list& checked) {
  std::set<vertex_pair> arcs(base_edges.begin(), base_edges.end());
  for (const pair_list* pairs : {&solved, &checked}) {
    for (const auto& [u, v] : *pairs) {
      for (const vertex_pair& arc : {vertex_pair(u, v), vertex_pair(v, u)}) {
        if (!arcs.insert(arc).second) arcs.erase(arc);
      }
    }
  }
  return {arcs.begin(), arcs.end()};
}

template <class Weight>
auto kernels<Weight>::exact(const stream& edges, const range_list& range,
                            const search_options& options, matching_mode mode,
                            b_matching_certificate<Weight>& certificate,
                            b_matching_certificate<std::int64_t>& most_pairs) -> outcome {
  // An augmenting path lowers no vertex's load, so the least loads cost no pairs.
  pair_list largest_pairs;
  if (asks_most_pairs(mode)) {
    const edge_list_graph<Weight> graph(edges.vertex_count(), edges.listed());
    auto largest = b_matching(graph, unweighted(), range.most);
    largest_pairs = std::move(largest.solution.pairs);
    most_pairs = std::move(largest.certificate);
  }
  const slack_gadget<Weight> gadget(edges, range, mode, largest_pairs.size());
  budget limits(options, edges.context());
  outcome found;
  try {
    found = exact(gadget, gadget.capacities(), {.should_stop = [&] { return limits.spent(); }},
                  perfect_mode_for(mode), certificate);
  } catch (const infeasible&) {
    if (is_perfect(mode)) throw;
    throw infeasible("no set of edges within the capacities gives every vertex its least load");
  }
  const pair_list solved = std::exchange(found.solution, gadget.own_pairs(found.solution));
  certificate.base_edges =
      restated_base_edges(certificate.base_edges, solved, gadget.completed(found.solution));
  if (asks_most_pairs(mode))
    most_pairs.base_edges =
        restated_base_edges(most_pairs.base_edges, largest_pairs, found.solution);
  if (gadget.is_mirrored()) {
    const Weight weight = evaluate(edges, range.most, found.solution, mode);
    const Weight bound = found.status == status::optimal ? weight : found.bound.value_or(0) / 2;
    found =
        conclude(goal::maximise, std::move(found.solution), weight, bound, std::move(found.stats));
  }
  limits.report(found.objective, found.bound);
  return found;
}

template <class Weight>
bool kernels<Weight>::proves(const stream& edges, const range_list& range, const pair_list& pairs,
                             matching_mode mode,
                             const b_matching_certificate<Weight>& certificate) {
  const slack_gadget<Weight> gadget(edges, range, mode, pairs.size());
  return certificate.duals.mode == perfect_mode_for(mode) &&
         proves(gadget, gadget.capacities(), gadget.completed(pairs), certificate);
}

}  // namespace graphopt::detail::match

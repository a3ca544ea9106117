#pragma once

// The phases of the exact b-matching algorithm, in order of rising cost: sweeps over the duals,
// searches for paths, and the search with blossoms.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/matching/detail/capacitated/factor_search.hpp>
#include <graphopt/matching/detail/capacitated/threshold_sweeps.hpp>
#include <graphopt/matching/detail/capacitated/trail_search.hpp>

namespace graphopt::detail::match {

struct capacity_tuning {
  /// These first sweeps leave an ordinary graph with short searches only.
  static constexpr std::size_t first_sweeps = 6;
  /// A search takes as long for one arc as a sweep takes for `search_step_cost` arcs.
  static constexpr std::uint64_t search_step_cost = 3;
};

/// Returns the room that is left at vertices with a positive dual, which is 0 at an optimum.
template <class Dual>
std::size_t shortfall(const edge_choice<Dual>& graph, const std::vector<Dual>& duals) {
  std::size_t total = 0;
  for (const vertex v : graph.vertices()) total += duals[v] > 0 ? graph.spare[v] : 0;
  return total;
}

/// Returns duals and chooses edges that are optimal but for odd cycles.
///
/// One search can cost nothing or a whole sweep, and sweeps can converge or stall, so the two take
/// turns of equal and doubling length. The searches start over whenever the sweeps are ahead.
template <class Dual>
std::vector<Dual> relax_choice(edge_choice<Dual>& graph, const std::vector<vertex>& capacities,
                               pacer& pace) {
  threshold_sweeps<Dual> sweeps(graph, capacities);
  std::size_t turn = capacity_tuning::first_sweeps;
  sweeps.run(turn, pace);
  trail_search<Dual> search(graph, sweeps.choose_edges(pace));
  for (;; turn *= 2) {
    if (search.run(pace, turn * graph.arc_count() / capacity_tuning::search_step_cost) ||
        pace.spent())
      break;
    const std::size_t misfit_before = sweeps.misfit();
    sweeps.run(turn, pace);
    if (sweeps.misfit() < misfit_before && sweeps.misfit() < shortfall(graph, search.duals()))
      search = {graph, sweeps.choose_edges(pace)};
  }
  return search.duals();
}

/// Takes duals that fit the chosen edges to an optimum. Returns false if time ran out.
template <class Dual>
bool finish_choice(edge_choice<Dual>& graph, factor_duals<Dual>& state, pacer& pace) {
  if (shortfall(graph, state.duals.duals) == 0) return true;
  factor_search<Dual> search(graph, state.duals.duals, pace);
  const bool is_optimal = search.run();
  state = std::move(search).finish();
  return is_optimal;
}

}  // namespace graphopt::detail::match

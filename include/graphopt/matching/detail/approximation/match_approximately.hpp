#pragma once

// The linear-time approximation. A few rounds of an auction give a matching and feasible duals,
// whose sum bounds the optimum. Passes of local moves then improve the matching.

#include <algorithm>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/approximation/path_growing.hpp>
#include <graphopt/matching/detail/approximation/short_augmentations.hpp>
#include <graphopt/matching/detail/dual_start.hpp>
#include <graphopt/matching/detail/exact_sum.hpp>
#include <graphopt/matching/detail/weight_survey.hpp>

namespace graphopt::detail::match {

struct approximation_tuning {
  /// Each round of bids settles fewer vertices, and after `bidding_rounds` rounds the local moves
  /// do better.
  static constexpr int bidding_rounds = 16;
};

/// Raises a floating bound by the most that a given number of roundings can have taken from it.
template <class Weight>
Weight allow_for_rounding(Weight bound, std::uint64_t roundings) {
  if constexpr (std::is_integral_v<Weight>) {
    return bound;
  } else {
    return bound * (1 + static_cast<Weight>(roundings) * std::numeric_limits<Weight>::epsilon());
  }
}

/// Returns the edges worth matching. Their weights are doubled, so that half of one is whole.
template <class Weight>
arc_table<Weight> doubled_positive_edges(const edge_stream<Weight>& edges) {
  // The survey refuses what would overflow.
  [[maybe_unused]] const weight_survey<Weight> survey(edges, matching_mode::max_weight);
  return arc_table<Weight>(edges.vertex_count(), [&](auto add) {
    edges.for_each_edge([&](vertex u, vertex v, Weight weight) {
      if (weight > 0) add(u, v, 2 * weight);
    });
  });
}

template <class Weight>
result<mates, Weight> augment_in_passes(const arc_table<Weight>& graph, const mates& start,
                                        budget& limits) {
  short_augmentations<Weight> search(graph, start);
  pacer pace(limits);
  const std::uint64_t max_passes = limits.iterations_or(1);
  std::uint64_t passes = 0;
  for (bool gained = true; gained && passes < max_passes; ++passes)
    gained = search.improve_each(pace);
  auto found = search.outcome();
  found.stats = {{"iterations", passes}};
  return found;
}

template <class Weight>
result<mates, Weight> match_approximately(const edge_stream<Weight>& edges, budget& limits) {
  // The duals of an edge's ends were last set by one bid, which rounds three times. Their total
  // is rounded once more.
  constexpr std::uint64_t roundings_in_duals = 4;
  const arc_table<Weight> graph = doubled_positive_edges(edges);
  primal_dual<Weight> state = cold_start(graph);
  pacer pace(limits);
  opening_bids<Weight>(graph, state).run(approximation_tuning::bidding_rounds, pace);
  exact_sum<Weight> duals;
  for (const Weight dual : state.duals) duals.add(dual);
  Weight bound = allow_for_rounding(duals.value(), roundings_in_duals);
  auto found = augment_in_passes(graph, state.mate, limits);
  // The bids nearly always prove the guarantee by their own duals. If not, path growing keeps it.
  if (2 * found.objective < bound) {
    auto grown = augment_in_passes(graph, grow_paths(graph), limits);
    bound = std::min(bound, allow_for_rounding(2 * grown.objective, graph.vertex_count()));
    if (grown.objective > found.objective) found = std::move(grown);
  }
  return conclude(goal::maximise, std::move(found.solution), found.objective / 2, bound / 2,
                  std::move(found.stats));
}

}  // namespace graphopt::detail::match

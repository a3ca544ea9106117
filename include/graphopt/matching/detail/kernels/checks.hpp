#pragma once

// The steps that the matching kernels share, and the checks of a given matching.

#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/compress.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/kernels.hpp>
#include <graphopt/matching/detail/mates.hpp>

namespace graphopt::detail::match {

/// The compact graph in which the best of parallel edges stands for them all.
template <class Weight>
compact_graph<Weight> compact_for(const edge_stream<Weight>& edges, matching_mode mode) {
  auto compact =
      compress(edges, minimises(mode) ? parallel_edges::lightest : parallel_edges::heaviest);
  // Floating weights are summed exactly, so there a huge edge is a fault only if it is used.
  if constexpr (std::is_integral_v<Weight>) require_matching_headroom(compact);
  return compact;
}

/// Tells the caller of the final result, and turns its mates into pairs.
template <class Weight>
result<pair_list, Weight> reported_pairs(result<mates, Weight> found, budget& limits) {
  limits.report(found.objective, found.bound);
  pair_list pairs = matched_pairs(found.solution);
  return with_solution(std::move(found), std::move(pairs));
}

template <class Weight>
mates kernels<Weight>::check(const stream& edges, const pair_list& pairs) {
  return checked_mates(compress(edges), pairs);
}

template <class Weight>
Weight kernels<Weight>::evaluate(const stream& edges, const pair_list& pairs, matching_mode mode) {
  const compact_graph<Weight> compact = compact_for(edges, mode);
  const mates mate = checked_mates(compact, pairs);
  if (const auto v = first_free(mate); v && is_perfect(mode))
    throw invalid_solution("the matching is not perfect: vertex {} is unmatched", {*v});
  require_summable(compact, mate);
  return matching_weight(compact, mate);
}

}  // namespace graphopt::detail::match

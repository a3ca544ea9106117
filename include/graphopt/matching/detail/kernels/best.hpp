#pragma once

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>

#include <graphopt/matching/detail/assignment/dense_graph.hpp>
#include <graphopt/matching/detail/blossom/matching_in_mode.hpp>
#include <graphopt/matching/detail/cardinality/equal_weights.hpp>
#include <graphopt/matching/detail/grid/closed_gap.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>

namespace graphopt::detail::match {

/// Returns the optimum with the gap below the huge weights closed, or nothing if there is no such
/// gap or time ran out.
template <class Weight>
std::optional<result<mates, Weight>> match_across_gap(const edge_stream<Weight>& edges,
                                                      const weight_survey<Weight>& survey,
                                                      matching_mode mode, budget& limits) {
  if constexpr (std::is_floating_point_v<Weight>) {
    // Smaller weights rarely need more than 128 bits, and are spared the pass that looks for a gap.
    constexpr double least_huge = 0x1p64;
    const double greatest =
        std::max(survey.most, mode == matching_mode::max_weight ? 0 : -survey.least);
    if (const auto gap = greatest < least_huge ? std::nullopt : gap_below(greatest, edges)) {
      const closed_gap_stream closed(edges, *gap);
      exact_outcome<Weight> best = match_exactly<Weight>(closed, {closed, mode}, mode, limits);
      if (best.is_stopped || !best.totals.is_precise) return std::nullopt;
      const Weight weight =
          checked_total<Weight>(matched_weights(edges, best.found.solution, survey.sign));
      return conclude_signed(survey.sign, std::move(best.found.solution), weight, weight,
                             std::move(best.found.stats));
    }
  }
  return std::nullopt;
}

template <class Weight>
auto kernels<Weight>::best(const stream& edges, const search_options& options, matching_mode mode)
    -> outcome {
  budget limits(options, edges.context());
  if (auto equal = equal_weights<Weight>::of(edges, mode))
    return reported_pairs(std::move(*equal).solve(limits, nullptr), limits);
  if (const auto matrix = graph_as_matrix<Weight>::of(edges, mode)) {
    if (auto found = matrix->solve(limits)) {
      found->stats = {{"blossoms", 0}, {"pricing_rounds", 1}};
      return reported_pairs(std::move(*found), limits);
    }
  }
  const weight_survey<Weight> survey(edges, mode);
  if (auto found = match_across_gap(edges, survey, mode, limits))
    return reported_pairs(std::move(*found), limits);
  return reported_pairs(match_exactly(edges, survey, mode, limits).found, limits);
}

}  // namespace graphopt::detail::match

#pragma once

#include <utility>

#include <graphopt/matching/detail/blossom/matching_in_mode.hpp>
#include <graphopt/matching/detail/cardinality/equal_weights.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>

namespace graphopt::detail::match {

template <class Weight>
auto kernels<Weight>::exact(const stream& edges, const search_options& options, matching_mode mode,
                            matching_certificate<Weight>& certificate) -> outcome {
  budget limits(options, edges.context());
  if (auto equal = equal_weights<Weight>::of(edges, mode))
    return reported_pairs(std::move(*equal).solve(limits, &certificate), limits);
  exact_outcome<Weight> best = match_exactly(edges, {edges, mode}, mode, limits);
  certificate = std::move(best.certificate);
  return reported_pairs(std::move(best.found), limits);
}

}  // namespace graphopt::detail::match

#pragma once

#include <graphopt/matching/detail/approximation/match_approximately.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>

namespace graphopt::detail::match {

template <class Weight>
auto kernels<Weight>::approximate(const stream& edges, const search_options& options) -> outcome {
  budget limits(options, edges.context());
  return reported_pairs(match_approximately(edges, limits), limits);
}

}  // namespace graphopt::detail::match

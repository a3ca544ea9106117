#pragma once

#include <graphopt/matching/b_certificate.hpp>
#include <graphopt/matching/detail/b_certificate_checker.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>

namespace graphopt::detail::match {

template <class Weight>
bool kernels<Weight>::proves(const stream& edges, const capacity_list& capacities,
                             const pair_list& pairs,
                             const b_matching_certificate<Weight>& certificate) {
  const compact_graph<Weight> compact = compact_for(edges, certificate.duals.mode);
  const checked_pairs checked(compact, capacities, pairs);
  return check_exactly(compact, certificate.duals, [&](auto arithmetic) {
    return b_certificate_checker(compact, certificate, arithmetic).proves(capacities, checked);
  });
}

}  // namespace graphopt::detail::match

#pragma once

#include <graphopt/matching/certificate.hpp>
#include <graphopt/matching/detail/certificate_checker.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>

namespace graphopt::detail::match {

template <class Weight>
bool kernels<Weight>::proves(const stream& edges, const pair_list& pairs,
                             const matching_certificate<Weight>& certificate) {
  const compact_graph<Weight> compact = compact_for(edges, certificate.mode);
  const mates mate = checked_mates(compact, pairs);
  return check_exactly(compact, certificate, [&](auto arithmetic) {
    return certificate_checker(compact, certificate, arithmetic).proves(mate);
  });
}

}  // namespace graphopt::detail::match

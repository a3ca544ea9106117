#pragma once

#include <graphopt/matching/detail/join_gadget.hpp>
#include <graphopt/matching/detail/kernels/certificate.hpp>
#include <graphopt/matching/detail/kernels/exact.hpp>

namespace graphopt::detail::match {

template <class Weight>
auto kernels<Weight>::join(const stream& edges, const terminal_list& terminals,
                           const search_options& options, matching_certificate<Weight>& certificate)
    -> outcome {
  const join_gadget<Weight> gadget(edges, terminals);
  gadget.require_even_components();
  outcome found = exact(gadget, options, matching_mode::min_perfect, certificate);
  found.solution = gadget.join_of(found.solution);
  return found;
}

template <class Weight>
Weight kernels<Weight>::evaluate_join(const stream& edges, const terminal_list& terminals,
                                      const pair_list& join) {
  const join_gadget<Weight> gadget(edges, terminals);
  return evaluate(gadget, gadget.matching_of(join), matching_mode::min_perfect);
}

template <class Weight>
bool kernels<Weight>::proves_join(const stream& edges, const terminal_list& terminals,
                                  const pair_list& join,
                                  const matching_certificate<Weight>& certificate) {
  const join_gadget<Weight> gadget(edges, terminals);
  const pair_list matched = gadget.matching_of(join);
  return certificate.mode == matching_mode::min_perfect && proves(gadget, matched, certificate);
}

}  // namespace graphopt::detail::match

#pragma once

#include <optional>

#include <graphopt/routing_tree/detail/kernels/checks.hpp>
#include <graphopt/routing_tree/detail/solve.hpp>

namespace graphopt::detail::routing {

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::search(const stream& edges, const search_options& options,
                                       proof_effort effort) -> outcome {
  return solve_routing<Spanning>(edges, options, [&](const auto& instance, budget& limits) {
    return solve(instance, {}, effort, limits);
  });
}

template <class Weight, bool Spanning>
auto kernels<Weight, Spanning>::improve(const stream& edges, const search_options& options,
                                        const listed_tree& start) -> outcome {
  return solve_routing_from<Spanning>(
      edges, options, start, [](const auto& instance, const auto& tree, budget& limits) {
        return solve(instance, std::optional(tree), proof_effort::affordable, limits);
      });
}

}  // namespace graphopt::detail::routing

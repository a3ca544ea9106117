#pragma once

#include <utility>

#include <graphopt/path_cover/detail/kernels/checks.hpp>
#include <graphopt/path_cover/detail/solver.hpp>

namespace graphopt::detail::cover {

template <class Weight>
auto kernels<Weight>::search(const arc_stream& arcs, rating_list ratings,
                             const search_options& options, proof_effort effort,
                             const path_list* start) -> outcome {
  return solve_cover(arcs, std::move(ratings), options, [&](const auto& instance, budget& limits) {
    if (start == nullptr) return solve(instance, {}, effort, limits);
    require_path_cover(instance.graph, *start);
    return solve(instance, *start, effort, limits);
  });
}

}  // namespace graphopt::detail::cover

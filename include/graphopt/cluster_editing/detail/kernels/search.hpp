#pragma once

#include <optional>

#include <graphopt/cluster_editing/detail/kernels/cost.hpp>
#include <graphopt/cluster_editing/detail/solve.hpp>
#include <graphopt/cluster_editing/request.hpp>

namespace graphopt::detail::editing {

/// The start of a request that extends nothing, or singletons if it has none.
inline labels start_labels(const std::optional<clustering<vertex>>& start, vertex count) {
  return start ? part_of_each_vertex(start->clusters, count, "cluster") : singletons(count);
}

template <class Weight>
auto kernels<Weight>::search(const stream& edges, const search_options& options,
                             const editing_request& request) -> outcome {
  return solve_editing(
      edges, options, request.objective.non_edge_cost, [&](const auto& instance, budget& limits) {
        return edit_clusters(instance, start_labels(request.start, instance.size()), request.proof,
                             limits);
      });
}

}  // namespace graphopt::detail::editing

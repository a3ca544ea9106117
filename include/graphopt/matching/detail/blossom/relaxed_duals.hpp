#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <graphopt/matching/detail/assignment/adapted_matrix.hpp>
#include <graphopt/matching/detail/assignment/floating_solver.hpp>
#include <graphopt/matching/detail/weight_survey.hpp>

namespace graphopt::detail::match {

/// Returns nearly optimal duals of the matching LP without blossoms, in signed weights. That LP is
/// the assignment of the graph's symmetric matrix. The list is empty if the matrix would be much
/// larger than the graph, or than a machine's memory should be asked for as a mere aid to speed.
template <class Weight>
std::vector<double> relaxed_duals(const edge_stream<Weight>& edges,
                                  const weight_survey<Weight>& survey, bool may_stay_free,
                                  budget& limits) {
  constexpr std::size_t most_cells = std::size_t{1} << 26U;
  constexpr std::size_t most_cells_an_edge = 8;
  const std::size_t side = edges.vertex_count();
  if (side * side > std::min(most_cells, most_cells_an_edge * survey.edge_count)) return {};
  const double span = static_cast<double>(survey.most) / 2 - static_cast<double>(survey.least) / 2;
  if (span > assign::largest_cost / 2 / static_cast<double>(side)) return {};

  const double missing = may_stay_free ? 0 : 2 * span * static_cast<double>(side);
  std::vector<double> costs(side * side, missing);
  edges.for_each_edge([&](vertex u, vertex v, Weight weight) {
    const double cost = std::min(costs[u * side + v], static_cast<double>(-survey.sign * weight));
    costs[u * side + v] = costs[v * side + u] = cost;
  });
  const auto matrix = assign::adapt(matrix_view(costs.data(), side, side), false);
  assign::scratch memory;
  assign::floating_solver solver(matrix, memory, limits);
  GRAPHOPT_ASSERT(solver.survey(missing, limits.threads()).has_value());
  const assign::floating_answer found = solver.solve(missing, false);
  std::vector<double> duals;
  for (const vertex v : indices(side)) duals.push_back((found.prices[v] - found.row_duals[v]) / 2);
  return duals;
}

}  // namespace graphopt::detail::match

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>

#include <graphopt/assignment.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/points/point_solver.hpp>

namespace graphopt::detail::match {

/// Completes a matching of points, and gives it its cost. `bound_of(pairs, cost)` returns its
/// bound.
template <class BoundOf>
result<pair_list, double> concluded_points(const point_sets& points, const mates& mate,
                                           std::uint64_t rounds, BoundOf bound_of) {
  pair_list pairs = matched_pairs(mate);
  for (const vertex_pair& pair : points.pairs_in_order(mate)) pairs.push_back(pair);
  exact_sum<double> cost;
  for (const auto& [u, v] : pairs) cost.add(points.cost(u, v));
  const double bound = bound_of(pairs, cost.value());
  return conclude(goal::minimise, std::move(pairs), cost.value(), bound,
                  {{"pricing_rounds", rounds}});
}

template <class Dual>
std::pair<result<pair_list, double>, bool> price_points(const point_sets& points,
                                                        std::uint64_t most_rounds, budget& limits) {
  point_solver<Dual> solver(points, limits);
  const bool is_finished = solver.solve(most_rounds);
  return {concluded_points(points, solver.state.mate, solver.rounds,
                           [&](const pair_list& pairs, double cost) {
                             if (!is_finished) return 0.0;
                             double loss = 0;
                             for (const auto& [u, v] : pairs)
                               loss += solver.loss_of(points.cost(u, v));
                             return std::max(0.0, cost - loss);
                           }),
          is_finished};
}

/// Solves two sets as the matrix of their costs, which it computes as it goes.
inline result<pair_list, double> assign_points(const point_sets& points, std::uint64_t rounds,
                                               budget& limits) {
  const vertex rows = points.first_size();
  const computed_matrix costs(rows, points.size() - rows, [&](std::size_t i, std::size_t j) {
    return points.cost(static_cast<vertex>(i), static_cast<vertex>(rows + j));
  });
  const auto found = assignment(costs, {.should_stop = [&] { return limits.spent(); }});
  mates mate(points.size(), no_vertex);
  for (const vertex u : indices(rows)) {
    if (found.solution.column_of_row[u] == unassigned) continue;
    mate[u] = static_cast<vertex>(rows + found.solution.column_of_row[u]);
    mate[mate[u]] = u;
  }
  return concluded_points(points, mate, rounds, [&](const pair_list& /*pairs*/, double cost) {
    return found.status == status::optimal ? cost : 0;
  });
}

inline result<pair_list, double> match_point_sets(const point_sets& points, budget& limits) {
  // A round costs about as much as reading this many cells for each point, and the assignment of
  // two sets that lie apart reads each cell about `passes` times.
  constexpr std::uint64_t cells_a_round = 1000;
  constexpr std::uint64_t passes = 4;
  const std::uint64_t cells =
      std::uint64_t{points.first_size()} * (points.size() - points.first_size());
  const std::uint64_t most_rounds =
      points.has_two_sides() ? 1 + cells / points.size() * passes / cells_a_round : unlimited;
  result<pair_list, double> best;
  bool is_finished = false;
  std::tie(best, is_finished) = price_points<std::int64_t>(points, most_rounds, limits);
  const auto take = [&best](result<pair_list, double> other) {
    if (other.status == status::optimal || other.objective < best.objective)
      best = std::move(other);
  };
  // In tight clusters that lie far apart, 64 bits cannot tell the pairs from each other.
  if (is_finished && best.status != status::optimal)
    take(price_points<wide_integer>(points, unlimited, limits).first);
  if (!is_finished && points.has_two_sides() && !limits.spent())
    take(assign_points(points, most_rounds, limits));
  return best;
}

template <class Weight>
result<pair_list, double> kernels<Weight>::points(const point_list& first, const point_list* second,
                                                  const search_options& options,
                                                  const distance_cost& cost) {
  budget limits(options);
  const std::size_t others = second == nullptr ? 0 : second->count;
  if (first.count == 0 || (second != nullptr && others == 0))
    return conclude(goal::minimise, pair_list(), 0.0, 0.0, {{"pricing_rounds", 0}});
  if (second != nullptr && second->dimension != first.dimension)
    throw invalid_input("the two sets of points differ in dimension");
  require_arc_indices(2 * (point_tuning::nearest + 1) * (first.count + others));
  const point_sets points(first, second, cost);
  result<pair_list, double> found = match_point_sets(points, limits);
  for (auto& [u, v] : found.solution) {
    std::tie(u, v) = std::pair(points.row_of(u), points.row_of(v));
    if (second == nullptr && v < u) std::swap(u, v);
  }
  std::ranges::sort(found.solution);
  limits.report(found.objective, found.bound);
  return found;
}

}  // namespace graphopt::detail::match

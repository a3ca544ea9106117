#pragma once

#include <cmath>
#include <utility>

#include <graphopt/matching/detail/capacitated/heavy_edges.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>

namespace graphopt::detail::match {

template <class Weight>
auto kernels<Weight>::exact(const stream& edges, const capacity_list& capacities,
                            const search_options& options, matching_mode mode,
                            b_matching_certificate<Weight>& certificate) -> outcome {
  budget limits(options, edges.context());
  const weight_survey<Weight> survey(edges, mode);
  auto best = solve_on_heavy_edges(edges, survey, capacities, mode, limits);
  if (!best) {
    const compact_graph<Weight> compact = compact_for(edges, mode);
    best = b_matching_in_mode(compact, survey, capacities, mode).solve(limits);
  }
  limits.report(best->found.objective, best->found.bound);
  certificate = std::move(best->certificate);
  return std::move(best->found);
}

template <class Weight>
void kernels<Weight>::check(const stream& edges, const capacity_list& capacities,
                            const pair_list& pairs) {
  [[maybe_unused]] const checked_pairs checked(compress(edges), capacities, pairs);
}

template <class Weight>
Weight kernels<Weight>::evaluate(const stream& edges, const capacity_list& capacities,
                                 const pair_list& pairs, matching_mode mode) {
  const compact_graph<Weight> compact = compact_for(edges, mode);
  const checked_pairs checked(compact, capacities, pairs);
  if (checked.unfilled != no_vertex && is_perfect(mode)) {
    throw invalid_solution("the matching is not perfect: vertex {} is below its capacity",
                           {checked.unfilled});
  }
  const auto weight_of = [&](vertex i) {
    return compact.weight_between(pairs[i].first, pairs[i].second).value_or(0);
  };
  const auto count = static_cast<vertex>(pairs.size());
  require_room_for<Weight>(count, [&](vertex i) { return std::abs(weight_of(i)); });
  exact_sum<Weight> total;
  for (const vertex i : indices(count)) total.add(weight_of(i));
  return total.value();
}

}  // namespace graphopt::detail::match

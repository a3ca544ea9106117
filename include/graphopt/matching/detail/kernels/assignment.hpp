#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include <graphopt/matching/detail/assignment/checker.hpp>
#include <graphopt/matching/detail/assignment/kernels.hpp>
#include <graphopt/matching/detail/assignment/small_solver.hpp>
#include <graphopt/matching/detail/assignment/solver.hpp>

namespace graphopt::detail::assign {

/// Returns the answer for a matrix without cells, whose longer side may have any length.
template <class Weight>
assignment_result<Weight> empty_assignment(const problem<Weight>& given) {
  assignment_result<Weight> found{
      conclude(goal::minimise, assignment_solution(), Weight{0}, Weight{0}), {}};
  const vertex length = given.costs->columns();
  given.of_columns(found.solution.column_of_row, found.solution.row_of_column)
      .assign(length, unassigned);
  given.of_columns(found.certificate.row_duals, found.certificate.column_duals).assign(length, 0);
  return found;
}

template <class Weight>
assignment_result<Weight> kernels<Weight>::solve(const matrix& costs, const search_options& options,
                                                 const parameters& given) {
  // The smallest matrices are solved in the time of a few looks at the clock.
  const bool needs_clock = options.time_limit || options.on_progress;
  budget limits(options, needs_clock ? call_context() : call_context{{}});
  const problem<Weight> asked(costs, given);
  if (costs.rows() == 0) return empty_assignment(asked);

  scratch own;
  if (given.memory && !given.memory->scratch_) given.memory->scratch_ = std::make_unique<scratch>();
  scratch& memory = given.memory ? *given.memory->scratch_ : own;
  memory.rewind();
  const auto solve_by = [&](auto&& search) {
    if (given.start) search.start_from(*given.start);
    return std::forward<decltype(search)>(search).solve();
  };
  assignment_result<Weight> found =
      small_solver::takes(costs) ? solve_by(solver<Weight, small_solver>(asked, memory, limits))
                                 : solve_by(solver<Weight, floating_solver>(asked, memory, limits));
  limits.report(found.objective, found.bound);
  return found;
}

template <class Weight>
assignment_result<Weight> kernels<Weight>::improve(const matrix& costs,
                                                   const assignment_solution& start,
                                                   const search_options& options,
                                                   const parameters& given) {
  const problem<Weight> asked(costs, given);
  const std::vector<Weight> paid = checked_costs(asked, start);
  assignment_result<Weight> found = solve(costs, options, given);
  if (found.status == status::optimal) return found;

  // Each row that is left out pays the limit, or more than any cost if there is none.
  const std::vector<Weight> paid_now = checked_costs(asked, found.solution);
  const double more_pairs = static_cast<double>(paid.size()) - static_cast<double>(paid_now.size());
  const Weight total = match::checked_total<Weight>(paid);
  const auto dearer_by = static_cast<double>(total - match::checked_total<Weight>(paid_now));
  const bool keeps_start =
      forbids(asked.limit) && more_pairs != 0
          ? more_pairs > 0
          : dearer_by < (more_pairs == 0 ? 0 : more_pairs * static_cast<double>(asked.limit));
  if (!keeps_start) return found;
  return {conclude(given.maximise ? goal::maximise : goal::minimise, start, asked.as_given(total),
                   more_pairs == 0 ? found.bound : std::nullopt),
          std::move(found.certificate)};
}

template <class Weight>
Weight kernels<Weight>::evaluate(const matrix& costs, const assignment_solution& solution,
                                 const parameters& given) {
  const problem<Weight> asked(costs, given);
  return asked.as_given(match::checked_total<Weight>(checked_costs(asked, solution)));
}

template <class Weight>
bool kernels<Weight>::proves(const matrix& costs, const assignment_solution& solution,
                             const assignment_certificate<Weight>& certificate,
                             const parameters& given) {
  const problem<Weight> asked(costs, given);
  return checker<Weight>(asked, certificate).proves(checked_costs(asked, solution));
}

}  // namespace graphopt::detail::assign

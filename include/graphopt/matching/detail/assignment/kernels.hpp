#pragma once

// The kernels of the assignment, as its public header calls them. matching/detail/kernels/ defines
// them.

#include <graphopt/core/options.hpp>
#include <graphopt/detail/compilation.hpp>
#include <graphopt/matching/assignment_solution.hpp>
#include <graphopt/matching/detail/assignment/cost_rows.hpp>

namespace graphopt::detail::assign {

template <class Weight>
struct GRAPHOPT_DETAIL_SEAM kernels {
  using matrix = cost_rows<Weight>;
  using parameters = assignment_parameters<Weight>;

  static assignment_result<Weight> solve(const matrix& costs, const search_options& options,
                                         const parameters& given);
  static assignment_result<Weight> improve(const matrix& costs, const assignment_solution& start,
                                           const search_options& options, const parameters& given);
  static Weight evaluate(const matrix& costs, const assignment_solution& solution,
                         const parameters& given);
  static bool proves(const matrix& costs, const assignment_solution& solution,
                     const assignment_certificate<Weight>& certificate, const parameters& given);
};

}  // namespace graphopt::detail::assign

#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include <graphopt/core/result.hpp>
#include <graphopt/detail/compilation.hpp>
#include <graphopt/matching/detail/assignment/scratch.hpp>

namespace graphopt {

/// It stands for no row, or no column. As a signed number it is -1.
inline constexpr std::size_t unassigned = std::numeric_limits<std::size_t>::max();

/// Pairs of a row and a column, listed from either side.
struct assignment_solution {
  std::vector<std::size_t> column_of_row;  ///< Each row's column, or `unassigned`.
  std::vector<std::size_t> row_of_column;  ///< Each column's row, or `unassigned`.

  /// Compares the members.
  bool operator==(const assignment_solution&) const = default;
};

/// A solution of the dual of the assignment LP. For a least cost that is
///
///     maximise    sum of u(i)  +  sum of v(j)
///     subject to  u(i) + v(j)  <=  min(cost(i, j), cutoff)
///                 the duals of the longer side, if one is longer, are <= 0
///
/// and for a greatest gain every inequality is reversed. If each member of the shorter side pays
/// its cell, or the cutoff if that is less or it is unassigned, then no assignment pays less in
/// total.
///
/// The cutoff is the caller's limit, or stands in for infinite or huge costs. It is then so large
/// that an assignment with fewer such pairs would beat the bound, and so none exists.
template <class Weight>
struct assignment_certificate {
  std::vector<Weight> row_duals;     ///< These are u.
  std::vector<Weight> column_duals;  ///< These are v.
  std::optional<Weight> cutoff{};    ///< It is empty if no cost is cut off.
  /// Where floating costs differ by many orders of magnitude, a dual can need more digits than a
  /// double has. Each of these lists, of the rows and then the columns, is added to the duals.
  std::vector<std::vector<Weight>> finer_terms{};
};

/// What `assignment` returns. The objective is the sum of the assigned cells, and the bound holds
/// for every assignment with as many pairs.
template <class Weight>
struct assignment_result : result<assignment_solution, Weight> {
  /// If the search ran to its end, `proves_optimal` accepts it.
  assignment_certificate<Weight> certificate;
};

namespace detail::assign {
template <class Weight>
struct GRAPHOPT_DETAIL_SEAM kernels;
}  // namespace detail::assign

/// Working memory that one call of `assignment` leaves to the next. It holds nothing that affects
/// an answer, and serves one call at a time.
class assignment_memory {
  template <class Weight>
  friend struct detail::assign::kernels;

  std::unique_ptr<detail::assign::scratch> scratch_;
};

/// What `assignment` takes beside the `search_options`. `Weight` is `cost_of` the matrix.
template <class Weight = double>
struct assignment_parameters {
  bool maximise = false;  ///< The cells are gains, and minus infinity forbids a pair.
  /// No pair may cost more than this, or gain less, and each row that is left out counts as if it
  /// had such a pair. So one good pair may be preferred to two that are nearly at the limit.
  std::optional<double> limit{};
  /// The duals of a similar matrix, such as the last frame's. They may be of another shape. They
  /// change the time that the call takes, and among equally good answers which one it returns.
  const assignment_certificate<Weight>* start = nullptr;
  assignment_memory* memory = nullptr;  ///< With it, a call allocates only its result.
};

}  // namespace graphopt

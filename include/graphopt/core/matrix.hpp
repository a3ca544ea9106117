#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

#include <graphopt/core/weight.hpp>
#include <graphopt/detail/matrix_views.hpp>

namespace graphopt {

/// A matrix in the caller's own memory, which must outlive the view. The strides count cells, and
/// may be zero or negative.
template <class Number>
class matrix_view {
 public:
  /// The rows follow one another without a gap, as in C.
  matrix_view(const Number* cells, std::size_t rows, std::size_t columns)
      : matrix_view(cells, rows, columns, static_cast<std::ptrdiff_t>(columns), 1) {}

  /// The cell (i, j) is `cells[i * row_stride + j * column_stride]`.
  matrix_view(const Number* cells, std::size_t rows, std::size_t columns, std::ptrdiff_t row_stride,
              std::ptrdiff_t column_stride)
      : cells_(cells),
        rows_(rows),
        columns_(columns),
        row_stride_(row_stride),
        column_stride_(column_stride) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }     ///< Returns the number of rows.
  [[nodiscard]] std::size_t cols() const { return columns_; }  ///< Returns the number of columns.
  /// Returns the distance from a cell to the one below.
  [[nodiscard]] std::ptrdiff_t row_stride() const { return row_stride_; }
  /// Returns the distance from a cell to the one on its right.
  [[nodiscard]] std::ptrdiff_t column_stride() const { return column_stride_; }

  /// Returns a cell.
  const Number& operator()(std::size_t row, std::size_t column) const {
    return cells_[static_cast<std::ptrdiff_t>(row) * row_stride_ +
                  static_cast<std::ptrdiff_t>(column) * column_stride_];
  }

 private:
  const Number* cells_;
  std::size_t rows_;
  std::size_t columns_;
  std::ptrdiff_t row_stride_;
  std::ptrdiff_t column_stride_;
};

/// A matrix that is stored nowhere. Its cell (i, j) is `function(i, j)`, which must give the same
/// value each time, and on several threads at once if the options allow several.
template <std::invocable<std::size_t, std::size_t> Function>
class computed_matrix {
 public:
  /// The matrix keeps a copy of the function.
  computed_matrix(std::size_t rows, std::size_t columns, Function function)
      : rows_(rows), columns_(columns), function_(std::move(function)) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }     ///< Returns the number of rows.
  [[nodiscard]] std::size_t cols() const { return columns_; }  ///< Returns the number of columns.

  /// Computes a cell.
  auto operator()(std::size_t row, std::size_t column) const { return function_(row, column); }

 private:
  std::size_t rows_;
  std::size_t columns_;
  Function function_;
};

/// A matrix of numbers, which the library reads in place. It is one of these:
/// - anything with `m(i, j)` and a shape, such as `matrix_view`, `computed_matrix`, or a matrix of
///   Eigen, Boost.uBLAS or Armadillo;
/// - a random-access range of rows that are such ranges too, such as nested vectors or a C array.
template <class Matrix>
concept cost_matrix = detail::called_matrix<Matrix> || detail::nested_matrix<Matrix>;

namespace detail {

/// Returns a small object with `rows()`, `cols()` and `operator()`, which shows how the cells lie
/// in memory if the matrix tells that.
template <cost_matrix Matrix>
auto view_of(const Matrix& matrix) {
  if constexpr (requires { matrix_view(matrix).row_stride(); }) {
    return matrix;
  } else if constexpr (eigen_storage<Matrix>) {
    const auto [rows, columns] = shape_of(matrix);
    return matrix_view(matrix.data(), rows, columns, matrix.rowStride(), matrix.colStride());
  } else if constexpr (called_matrix<Matrix>) {
    return called_view<Matrix>(matrix);
  } else {
    return nested_view<Matrix>(matrix);
  }
}

}  // namespace detail

/// The type of sums of a matrix's cells: `std::int64_t` for integers, else `double`.
template <cost_matrix Matrix>
using cost_of = widened<detail::cell_of<decltype(detail::view_of(std::declval<const Matrix&>()))>>;

}  // namespace graphopt

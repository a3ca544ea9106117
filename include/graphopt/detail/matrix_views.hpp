#pragma once

// The ways in which users' matrices tell their shape and their cells.

#include <concepts>
#include <cstddef>
#include <iterator>
#include <string>
#include <type_traits>
#include <utility>

#include <graphopt/core/errors.hpp>

namespace graphopt::detail {

template <class Type>
concept number_like = std::is_arithmetic_v<std::remove_cvref_t<Type>>;

/// Returns the numbers of rows and columns, under the names of Eigen, uBLAS or Armadillo.
template <class Matrix>
auto shape_of(const Matrix& matrix) {
  using shape = std::pair<std::size_t, std::size_t>;
  if constexpr (requires { matrix.rows() + matrix.cols(); }) {
    return shape(matrix.rows(), matrix.cols());
  } else if constexpr (requires { matrix.size1() + matrix.size2(); }) {
    return shape(matrix.size1(), matrix.size2());
  } else if constexpr (requires { matrix.n_rows + matrix.n_cols; }) {
    return shape(matrix.n_rows, matrix.n_cols);
  }
}

template <class Matrix>
concept called_matrix = requires(const Matrix& matrix, std::size_t i) {
  shape_of(matrix).first;
  { matrix(i, i) } -> number_like;
};

template <class Matrix>
concept nested_matrix = requires(const Matrix& matrix, std::size_t i) {
  std::size(matrix);
  std::size(matrix[i]);
  { matrix[i][i] } -> number_like;
};

/// One of Eigen's matrices, maps or blocks, as opposed to an expression that is still to be
/// computed.
template <class Matrix>
concept eigen_storage = requires(const Matrix& matrix) {
  { *matrix.data() } -> number_like;
  matrix.rowStride() + matrix.colStride();
};

template <class View>
using cell_of = std::remove_cvref_t<std::invoke_result_t<const View&, std::size_t, std::size_t>>;

template <class Matrix>
class called_view {
 public:
  explicit called_view(const Matrix& matrix) : matrix_(&matrix) {}

  [[nodiscard]] std::size_t rows() const { return shape_of(*matrix_).first; }
  [[nodiscard]] std::size_t cols() const { return shape_of(*matrix_).second; }
  auto operator()(std::size_t row, std::size_t column) const { return (*matrix_)(row, column); }

 private:
  const Matrix* matrix_;
};

template <class Matrix>
class nested_view {
 public:
  /// Throws `invalid_input` unless all rows are equally long.
  explicit nested_view(const Matrix& matrix) : matrix_(&matrix) {
    for (std::size_t row = 1; row < rows(); ++row) {
      if (const std::size_t length = std::size(matrix[row]); length != cols()) {
        throw invalid_input("row " + std::to_string(row) + " of the matrix has " +
                            std::to_string(length) + " cells, but row 0 has " +
                            std::to_string(cols()));
      }
    }
  }

  [[nodiscard]] std::size_t rows() const { return std::size(*matrix_); }
  [[nodiscard]] std::size_t cols() const { return rows() == 0 ? 0 : std::size((*matrix_)[0]); }
  auto operator()(std::size_t row, std::size_t column) const { return (*matrix_)[row][column]; }

  [[nodiscard]] const auto* row_data(std::size_t row) const
    requires requires(const Matrix& matrix) {
      { matrix[0] } -> std::same_as<const std::remove_cvref_t<decltype(matrix[0])>&>;
      { std::begin(matrix[0]) } -> std::contiguous_iterator;
    }
  {
    return std::data((*matrix_)[row]);
  }

 private:
  const Matrix* matrix_;
};

}  // namespace graphopt::detail

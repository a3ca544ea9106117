#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/simd.hpp>
#include <graphopt/matching/detail/assignment/cost_rows.hpp>
#include <graphopt/matching/detail/assignment/scratch.hpp>

namespace graphopt::detail::assign {

/// Rows are scanned in blocks of `block_size` columns. The columns that have the same place in
/// their blocks form a "stripe". Neither depends on the width of the processor's vectors, and so no
/// answer does.
inline constexpr vertex block_size = 16;

/// Rounds up to whole blocks.
constexpr std::size_t padded(std::size_t count) {
  return (count + block_size - 1) / block_size * block_size;
}

/// A row in whole blocks. The last block may be a copy, which is filled up with the row's last
/// cell.
struct row_cells {
  const double* body = nullptr;
  const double* last_block = nullptr;
  std::size_t last_start = 0;  ///< The first column of the last block.

  [[nodiscard]] const double* block_at(std::size_t start) const {
    return start < last_start ? body + start : last_block;
  }
  [[nodiscard]] double operator[](vertex column) const { return body[column]; }
};

/// Gives one thread the rows of a matrix, and copies as little as it can.
class row_reader {
 public:
  row_reader(const double_rows& matrix, scratch& memory)
      : matrix_(&matrix), pitch_(padded(matrix.columns())) {
    if (matrix.access() == row_access::scattered) {
      slots_ = std::min<vertex>(rows_kept, matrix.rows());
      tile_rows_ = std::min(rows_in_tile, slots_);
    } else if (matrix.access() == row_access::in_place) {
      copies_ = memory.take<double>(block_size);
      return;
    }
    copies_ = memory.take<double>(slots_ * pitch_);
    slot_of_ = memory.take<vertex>(matrix.rows(), 0);
    row_in_ = memory.take<vertex>(slots_, no_vertex);
  }

  /// Returns a row, which is valid until the next call.
  row_cells operator()(vertex row) {
    if (slot_of_.empty()) return in_place(row);
    if (!is_copied(row)) {
      next_slot_ = (next_slot_ + 1) % slots_;
      copy(row, 1, next_slot_);
    }
    const double* const cells = &copies_[slot_of_[row] * pitch_];
    return {cells, cells + pitch_ - block_size, pitch_ - block_size};
  }

  /// The same for a caller that asks for the following rows next.
  row_cells in_order(vertex row) {
    if (!slot_of_.empty() && !is_copied(row))
      copy(row, std::min(tile_rows_, matrix_->rows() - row), 0);
    return (*this)(row);
  }

  [[nodiscard]] double cell(vertex row, vertex column) const {
    return !slot_of_.empty() && is_copied(row) ? copies_[slot_of_[row] * pitch_ + column]
                                               : matrix_->cell(row, column);
  }

 private:
  /// Of rows that are slow to read, the last `rows_kept` are kept.
  static constexpr size_threshold<vertex> rows_kept = 64;
  /// A transposed matrix has the cells of `rows_in_tile` rows in each line of the cache.
  static constexpr vertex rows_in_tile = 8;

  [[nodiscard]] bool is_copied(vertex row) const { return row_in_[slot_of_[row]] == row; }

  row_cells in_place(vertex row) {
    const double* const cells = matrix_->cells_of(row);
    const std::size_t last_start = pitch_ - block_size;
    const std::size_t last = matrix_->columns() - 1;
    if (last + 1 == pitch_) return {cells, cells + last_start, last_start};
    GRAPHOPT_DETAIL_UNROLL(16)
    for (std::size_t i = 0; i < block_size; ++i) copies_[i] = cells[std::min(last_start + i, last)];
    return {cells, copies_.data(), last_start};
  }

  void copy(vertex first, vertex count, vertex slot) {
    matrix_->copy_rows(first, count, &copies_[slot * pitch_], pitch_);
    for (const vertex i : indices(count)) {
      double* const cells = &copies_[(slot + i) * pitch_];
      std::fill(cells + matrix_->columns(), cells + pitch_, cells[matrix_->columns() - 1]);
      slot_of_[first + i] = slot + i;
      row_in_[slot + i] = first + i;
    }
  }

  const double_rows* matrix_;
  std::size_t pitch_;
  vertex slots_ = 1;
  vertex tile_rows_ = 1;
  vertex next_slot_ = 0;
  std::span<double> copies_;
  std::span<vertex> slot_of_;  ///< It is empty if the rows are read in place.
  std::span<vertex> row_in_;
};

}  // namespace graphopt::detail::assign

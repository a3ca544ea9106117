#pragma once

// The seam between a user's matrix and the assignment kernel. The kernel always minimises, and sees
// no more rows than columns: the adapter negates and transposes as needed.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

#include <graphopt/detail/finite.hpp>
#include <graphopt/detail/graph/index_range.hpp>

namespace graphopt::detail::assign {

/// What it costs to read a row of the matrix once more.
enum class row_access : std::uint8_t {
  in_place,   ///< The row lies in memory as the kernel wants it.
  converted,  ///< It lies in one piece, but must be widened or negated.
  scattered,  ///< Its cells lie far apart, or are computed.
};

/// A matrix as rows of doubles, which is all that the search needs.
class double_rows {
 public:
  double_rows(const double_rows&) = delete;
  double_rows& operator=(const double_rows&) = delete;

  [[nodiscard]] vertex rows() const { return rows_; }
  [[nodiscard]] vertex columns() const { return columns_; }
  [[nodiscard]] row_access access() const { return access_; }

  /// Returns the cells of a row. It may be called only if the access is `in_place`.
  [[nodiscard]] virtual const double* cells_of(vertex /*row*/) const { return nullptr; }

  [[nodiscard]] virtual double cell(vertex row, vertex column) const = 0;

  /// Writes `count` rows from `first` on to `out`, each `pitch` cells after the one before.
  virtual void copy_rows(vertex first, vertex count, double* out, std::size_t pitch) const = 0;

 protected:
  double_rows(vertex rows, vertex columns, row_access access)
      : rows_(rows), columns_(columns), access_(access) {}
  ~double_rows() = default;

 private:
  vertex rows_;
  vertex columns_;
  row_access access_;
};

/// The same with its exact cells, since a double cannot hold every integer of 64 bits.
template <class Weight>
class cost_rows : public double_rows {
 public:
  [[nodiscard]] virtual Weight at(vertex row, vertex column) const = 0;

  [[nodiscard]] double cell(vertex row, vertex column) const final {
    return static_cast<double>(at(row, column));
  }

  /// Whether the kernel's rows are the user's columns.
  [[nodiscard]] bool is_transposed() const { return is_transposed_; }

 protected:
  cost_rows(vertex rows, vertex columns, row_access access, bool is_transposed)
      : double_rows(rows, columns, access), is_transposed_(is_transposed) {}
  ~cost_rows() = default;

 private:
  bool is_transposed_;
};

/// The cost that forbids a pair: infinity, or the greatest integer, which no sum could hold.
template <class Weight>
inline constexpr Weight forbidding_cost =
    std::numeric_limits<Weight>::has_infinity ? std::numeric_limits<Weight>::infinity()
                                              : std::numeric_limits<Weight>::max();

/// Tells whether a cost, which must be neither NaN nor minus infinity, forbids its pair.
template <class Weight>
bool forbids(const Weight& cost) {
  if constexpr (std::is_integral_v<Weight>) {
    return cost == forbidding_cost<Weight>;
  } else {
    return !is_finite(cost);
  }
}

}  // namespace graphopt::detail::assign

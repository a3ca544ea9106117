#pragma once

// The one road from a user's matrix to the assignment kernel.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>

#include <graphopt/core/errors.hpp>
#include <graphopt/core/matrix.hpp>
#include <graphopt/core/weight.hpp>
#include <graphopt/detail/simd.hpp>
#include <graphopt/matching/detail/assignment/cost_rows.hpp>

namespace graphopt::detail::assign {

/// A user's matrix, which must outlive it, as the kernel's `cost_rows`. `View` is what `view_of`
/// returns.
template <class View>
class adapted_matrix final : public cost_rows<widened<cell_of<View>>> {
 public:
  using weight = widened<cell_of<View>>;

  adapted_matrix(View view, bool negates)
      : adapted_matrix(view, negates, layout_of(view, negates)) {}

  [[nodiscard]] weight at(vertex row, vertex column) const override {
    const weight cost = widen(this->is_transposed() ? view_(column, row) : view_(row, column));
    return negates_ ? -cost : cost;
  }

  [[nodiscard]] const double* cells_of(vertex row) const override {
    if constexpr (std::is_same_v<cell_of<View>, double> && has_addresses) {
      return address_of(row);
    } else {
      return nullptr;
    }
  }

  void copy_rows(vertex first, vertex count, double* out, std::size_t pitch) const override {
    const double sign = negates_ ? -1 : 1;
    const std::size_t length = this->columns();
    if constexpr (has_addresses) {
      if (this->access() != row_access::scattered) {
        for (const vertex i : indices(count)) {
          conversion row{address_of(first + i), length, sign, out + i * pitch};
          with_widest_vectors(row);
        }
        return;
      }
    }
    const View view = view_;  // The compiler cannot tell that `out` does not overlap the member.
    if (this->is_transposed() && count == 1) {
      for (std::size_t column = 0; column < length; ++column)
        out[column] = sign * static_cast<double>(view(column, first));
    } else if (this->is_transposed()) {
      for (std::size_t column = 0; column < length; ++column) {
        GRAPHOPT_DETAIL_UNROLL(8)
        for (std::size_t i = 0; i < count; ++i)
          out[i * pitch + column] = sign * static_cast<double>(view(column, first + i));
      }
    } else {
      for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t column = 0; column < length; ++column)
          out[i * pitch + column] = sign * static_cast<double>(view(first + i, column));
      }
    }
  }

 private:
  using given = cell_of<View>;
  static constexpr bool has_addresses = requires(const View& view) { view.row_stride(); } ||
                                        requires(const View& view) { view.row_data(0); };

  struct layout {
    bool is_transposed;
    row_access access;
  };

  /// Converts a row that lies in one piece. Stretches of a fixed length are vectorised even at -O2.
  struct conversion {
    const given* from;
    std::size_t length;
    double sign;
    double* to;

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void run() const {
      constexpr std::size_t stretch = 8;
      const auto [source, count, factor, target] = *this;
      std::size_t i = 0;
      for (; i + stretch <= count; i += stretch) {
        given cells[stretch];  // NOLINT(modernize-avoid-c-arrays): its members must be inlined.
        GRAPHOPT_DETAIL_UNROLL(8)
        for (std::size_t k = 0; k < stretch; ++k) cells[k] = source[i + k];
        GRAPHOPT_DETAIL_UNROLL(8)
        for (std::size_t k = 0; k < stretch; ++k)
          target[i + k] = factor * static_cast<double>(cells[k]);
      }
      for (; i < count; ++i) target[i] = factor * static_cast<double>(source[i]);
    }
  };

  adapted_matrix(View view, bool negates, layout chosen)
      : cost_rows<weight>(checked_side(chosen.is_transposed ? view.cols() : view.rows()),
                          checked_side(chosen.is_transposed ? view.rows() : view.cols()),
                          chosen.access, chosen.is_transposed),
        view_(view),
        negates_(negates) {}

  static vertex checked_side(std::size_t length) {
    if (length > std::numeric_limits<std::int32_t>::max())
      throw too_large("the matrix has more rows or columns than 31 bits can number");
    return static_cast<vertex>(length);
  }

  /// The shorter side becomes the kernel's rows. Of a square matrix it is the side that lies in one
  /// piece.
  static layout layout_of(const View& view, bool negates) {
    bool is_transposed = view.rows() > view.cols();
    bool is_in_one_piece = has_addresses && !is_transposed;
    if constexpr (requires { view.row_stride(); }) {
      if (view.rows() == view.cols())
        is_transposed = view.row_stride() == 1 && view.column_stride() != 1;
      is_in_one_piece = (is_transposed ? view.row_stride() : view.column_stride()) == 1;
    }
    if (!is_in_one_piece) return {is_transposed, row_access::scattered};
    const bool is_ready = std::is_same_v<given, double> && !negates;
    return {is_transposed, is_ready ? row_access::in_place : row_access::converted};
  }

  [[nodiscard]] const given* address_of(vertex row) const {
    if constexpr (requires { view_.row_stride(); }) {
      return this->is_transposed() ? &view_(0, row) : &view_(row, 0);
    } else {
      return view_.row_data(row);
    }
  }

  /// An integer beyond 64 bits becomes the nearest that is not.
  static weight widen(given cost) {
    if constexpr (std::is_integral_v<given> && sizeof(given) >= sizeof(weight)) {
      constexpr auto largest = static_cast<given>(std::numeric_limits<weight>::max());
      if constexpr (std::is_signed_v<given>) cost = std::max<given>(cost, -largest);
      cost = std::min(cost, largest);
    }
    return static_cast<weight>(cost);
  }

  View view_;
  bool negates_;
};

template <class Matrix>
auto adapt(const Matrix& matrix, bool negates) {
  return adapted_matrix<decltype(view_of(matrix))>(view_of(matrix), negates);
}

}  // namespace graphopt::detail::assign

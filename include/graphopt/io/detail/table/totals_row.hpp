#pragma once

#include <cmath>
#include <cstddef>
#include <string>

#include <graphopt/io/detail/warning_log.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io::detail {

/// Notices if a table ends in a row of totals. Whatever words such a row has, they are new, and its
/// weight is the sum of all those above it.
class totals_watch {
 public:
  void add_row(double weight) {
    sum_above_ += last_weight_;
    last_weight_ = weight;
    ++rows_;
  }

  /// Tells it that the row just added has only words for ends that no row before it has.
  void mark_as_strange(const std::string& source, std::size_t line) {
    strange_row_ = rows_;
    source_ = source;
    line_ = line;
  }

  void warn(warning_log& warnings) const {
    if (strange_row_ != rows_ || rows_ < least_rows || last_weight_ == 0 ||
        std::abs(last_weight_ - sum_above_) > tolerance * std::abs(last_weight_))
      return;
    warnings.add(cited(source_) +
                     " is taken as a vertex, though its weight is the sum of all others: remove "
                     "its row if it holds totals, or give --names text",
                 line_);
  }

 private:
  /// Among fewer rows, one weight is often the sum of the others by chance.
  static constexpr std::size_t least_rows = 4;
  static constexpr double tolerance = 1e-6;

  double sum_above_ = 0;
  double last_weight_ = 0;
  std::size_t rows_ = 0;
  std::size_t strange_row_ = 0;
  std::string source_;
  std::size_t line_ = 0;
};

}  // namespace graphopt::io::detail

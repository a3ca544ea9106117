#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include <graphopt/matching/detail/assignment/row_scans.hpp>

namespace graphopt::detail::assign {

/// The few cells of a row that had the least values when it was last scanned.
struct candidates {
  /// A list holds about half of `capacity`. Longer ones last longer, but are slower to read.
  static constexpr vertex capacity = 32;

  std::array<double, capacity> costs;
  std::array<vertex, capacity> columns;
};

/// For each row a list of candidates, and a threshold that no other cell's value is below. Prices
/// only ever rise, so a threshold stays true, and most of a row need never be read again.
class candidate_lists {
 public:
  struct row_list {
    double threshold;
    candidates* cells;  ///< It is null until the row is first listed.
    vertex size;
    bool is_outworn;  ///< A search had to look beyond the list, so it should be made anew.
  };

  candidate_lists(vertex rows, scratch& memory)
      : memory_(&memory), lists_(memory.take<row_list>(rows)) {}

  row_list& operator[](vertex row) { return lists_[row]; }

  /// Gives a row the empty list, whose threshold is the least value of the row.
  void start(vertex row, double least) { lists_[row] = {least, nullptr, 0, true}; }

  /// Lists a row anew. The list then holds a cell of the least value.
  void renew(vertex row, const row_cells& cells, double ceiling, const double* prices) {
    if (lists_[row].cells == nullptr) lists_[row].cells = memory_->take<candidates>(1).data();
    fill(row, least_value_scan<false>(cells, ceiling, prices), lists_[row].cells);
  }

  /// The same with a scan and room that are at hand. Threads may fill different rows at once.
  template <class Scan>
  void fill(vertex row, const Scan& scan, candidates* room) {
    double threshold = threshold_for(scan.stripe_least);
    found_columns found;
    vertex size = collect_below(threshold, scan, found);
    while (size > candidates::capacity) {
      threshold = median_value(scan, found);
      size = collect_below(threshold, scan, found);
    }
    if (size == 0) found[size++] = scan.least_column(row);
    for (const vertex i : indices(size)) {
      room->columns[i] = found[i];
      room->costs[i] = std::min(scan.cells[found[i]], scan.ceiling);
    }
    lists_[row] = {threshold, room, size, false};
  }

  /// Cuts the listed costs off at a ceiling that was not known when they were listed.
  void lower_ceiling(double ceiling) {
    for (row_list& list : lists_) {
      list.threshold = std::min(list.threshold, ceiling);
      for (const vertex i : indices(list.size))
        list.cells->costs[i] = std::min(list.cells->costs[i], ceiling);
    }
  }

 private:
  /// Beyond the capacity there is room for the two stores that `collect_below` makes blindly.
  using found_columns = std::array<vertex, candidates::capacity + 3>;

  /// Returns the least value that four whole stripes each have a cell at or below. In a row without
  /// order about 16 values are less than that.
  static double threshold_for(const stripe_values& least) {
    double threshold = unreached;
    for (const vertex i : indices(block_size / 4)) {
      const double* const four = &least[std::size_t{4} * i];
      threshold = std::min(threshold, std::max({four[0], four[1], four[2], four[3]}));
    }
    return threshold;
  }

  /// Finds the columns whose value is below `threshold`, but gives up beyond the capacity.
  template <class Scan>
  static vertex collect_below(double threshold, const Scan& scan, found_columns& found) {
    constexpr std::size_t stretch = marking_scan::most_blocks * block_size;
    vertex size = 0;
    for (std::size_t first = 0; first <= scan.cells.last_start; first += stretch) {
      const std::size_t last = std::min(first + stretch - block_size, scan.cells.last_start);
      marking_scan marking{scan.cells, scan.ceiling, scan.prices, threshold, first, last};
      with_widest_vectors(marking);
      for (const vertex stripe : indices(block_size)) {
        // Few stripes have more than two marks, so taking two at a time spares most branches.
        std::uint64_t marks = marking.marks[stripe];
        do {
          GRAPHOPT_DETAIL_UNROLL(2)
          for (int twice = 0; twice < 2; ++twice) {
            const auto back = static_cast<std::size_t>(std::countr_zero(marks | ~(~0ULL >> 1U)));
            found[size] = static_cast<vertex>(last + stripe - back * block_size);
            size += marks != 0 ? 1 : 0;
            marks &= marks - 1;
          }
          if (size > candidates::capacity) return size;
        } while (marks != 0);
      }
    }
    return size;
  }

  template <class Scan>
  static double median_value(const Scan& scan, const found_columns& found) {
    std::array<double, candidates::capacity> values;
    for (const vertex i : indices(values.size()))
      values[i] = std::min(scan.cells[found[i]], scan.ceiling) + scan.prices[found[i]];
    const auto middle = values.begin() + values.size() / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
  }

  scratch* memory_;
  std::span<row_list> lists_;
};

}  // namespace graphopt::detail::assign

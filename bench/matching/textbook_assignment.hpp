#pragma once

// The baseline of the assignment: the method of Jonker and Volgenant (1987) as a textbook gives it,
// for a matrix in row order that has no more rows than columns.

#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace bench {

class textbook_assignment {
 public:
  textbook_assignment(const double* costs, int rows, int columns)
      : costs_(costs),
        rows_(rows),
        columns_(columns),
        column_of_(rows, none),
        row_of_(columns, none),
        dual_(columns) {}

  /// Returns the least total.
  double solve() {
    std::vector<int> free_rows;
    free_rows.reserve(rows_);
    if (rows_ == columns_) reduce_columns();
    for (int row = 0; row < rows_; ++row) {
      if (column_of_[row] == none) free_rows.push_back(row);
    }
    for (int pass = 0; pass < 2 && columns_ > 1; ++pass) reduce_rows(free_rows);
    if (!free_rows.empty()) {
      distance_.resize(columns_);
      reached_from_.resize(columns_);
      order_.resize(columns_);
    }
    for (const int row : free_rows) augment(row);
    double total = 0;
    for (int row = 0; row < rows_; ++row) total += cost(row, column_of_[row]);
    return total;
  }

 private:
  static constexpr int none = -1;
  static constexpr double far = std::numeric_limits<double>::max();

  [[nodiscard]] double cost(int row, int column) const {
    return costs_[std::ptrdiff_t{row} * columns_ + column];
  }
  [[nodiscard]] double reduced(int row, int column) const {
    return cost(row, column) - dual_[column];
  }

  /// Each column goes to its cheapest row, if that is free.
  void reduce_columns() {
    dual_.assign(columns_, far);
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < columns_; ++column) {
        if (cost(row, column) >= dual_[column]) continue;
        dual_[column] = cost(row, column);
        row_of_[column] = row;
      }
    }
    for (int column = 0; column < columns_; ++column) {
      int& taken = column_of_[row_of_[column]];
      (taken == none ? taken : row_of_[column]) = taken == none ? column : none;
    }
  }

  /// One pass of augmenting row reduction. A row that loses its column waits for the next pass,
  /// since taking it up at once can circle for very long on floating costs.
  void reduce_rows(std::vector<int>& free_rows) {
    std::size_t still_free = 0;
    for (const int row : free_rows) {
      std::pair best(far, none);
      std::pair second(far, none);
      for (int column = 0; column < columns_; ++column) {
        const double value = reduced(row, column);
        if (value >= second.first) continue;
        second = {value, column};
        if (value < best.first) std::swap(best, second);
      }
      if (best.first == second.first && row_of_[best.second] != none) best = second;
      dual_[best.second] -= second.first - best.first;
      const int loser = std::exchange(row_of_[best.second], row);
      column_of_[row] = best.second;
      if (loser != none) free_rows[still_free++] = loser;
    }
    free_rows.resize(still_free);
  }

  void augment(int root) {
    std::iota(order_.begin(), order_.end(), 0);
    for (int column = 0; column < columns_; ++column) {
      distance_[column] = reduced(root, column);
      reached_from_[column] = root;
    }
    int settled = 0;
    int end = nearest_column();
    for (int place = end; row_of_[end] != none; end = order_[place]) {
      std::swap(order_[settled++], order_[place]);
      const int row = row_of_[end];
      const double offset = distance_[end] - reduced(row, end);
      double least = far;
      for (int i = settled; i < columns_; ++i) {
        const int column = order_[i];
        if (const double through = reduced(row, column) + offset; through < distance_[column]) {
          distance_[column] = through;
          reached_from_[column] = row;
        }
        if (!is_nearer(column, least)) continue;
        least = distance_[column];
        place = i;
      }
    }
    for (int i = 0; i < settled; ++i) dual_[order_[i]] -= distance_[end] - distance_[order_[i]];
    for (int row = none; row != root;) {
      row = row_of_[end] = reached_from_[end];
      std::swap(end, column_of_[row]);
    }
  }

  /// Of equally near columns a free one is preferred.
  [[nodiscard]] bool is_nearer(int column, double least) const {
    return distance_[column] < least || (distance_[column] == least && row_of_[column] == none);
  }

  [[nodiscard]] int nearest_column() const {
    int nearest = 0;
    for (int column = 1; column < columns_; ++column) {
      if (is_nearer(column, distance_[nearest])) nearest = column;
    }
    return nearest;
  }

  const double* costs_;
  int rows_;
  int columns_;
  std::vector<int> column_of_;
  std::vector<int> row_of_;
  std::vector<double> dual_;
  std::vector<double> distance_;
  std::vector<int> reached_from_;
  std::vector<int> order_;
};

}  // namespace bench

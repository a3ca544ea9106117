#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/matching/detail/kernels.hpp>

namespace graphopt::detail::match {

using point = std::span<const double>;

inline double squared_distance(point a, point b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
    sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  return sum;
}

/// A k-d tree, which numbers its points anew so that each node holds a run of them.
class point_tree {
 public:
  /// A node comes before its children, and its first child directly follows it.
  struct node {
    vertex first = 0;
    vertex last = 0;
    std::uint32_t second_child = 0;  ///< It is 0 for a leaf.
  };

  /// There must be a point.
  explicit point_tree(const point_list& points)
      : dimension_(points.dimension), rows_(points.count) {
    std::iota(rows_.begin(), rows_.end(), vertex{0});
    split(points, 0, size());
    coordinates_.reserve(points.coordinates.size());
    for (const vertex row : rows_) {
      const double* const first = points.coordinates.data() + row * dimension_;
      coordinates_.insert(coordinates_.end(), first, first + dimension_);
    }
  }

  [[nodiscard]] vertex size() const { return static_cast<vertex>(rows_.size()); }
  [[nodiscard]] vertex row_of(vertex v) const { return rows_[v]; }
  [[nodiscard]] point at(vertex v) const {
    return {coordinates_.data() + v * dimension_, dimension_};
  }
  [[nodiscard]] const std::vector<node>& nodes() const { return nodes_; }

  /// No point of this tree is farther from one of `other` than the root of this.
  [[nodiscard]] double squared_span(const point_tree& other) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      const double span = std::max(boxes_[axis].most - other.boxes_[axis].least,
                                   other.boxes_[axis].most - boxes_[axis].least);
      sum += span * span;
    }
    return sum;
  }

  /// Calls `visit(v, squared_distance)` on the points, the nearer nodes first. It leaves out each
  /// node for which `is_promising(index, least_squared_distance)` is false.
  template <class IsPromising, class Visit>
  void search(point from, const IsPromising& is_promising, const Visit& visit,
              std::uint32_t index = 0) const {
    const node& own = nodes_[index];
    if (own.second_child == 0) {
      for (const vertex v : index_range(own.first, own.last))
        visit(v, squared_distance(from, at(v)));
      return;
    }
    std::pair nearer(squared_gap(from, index + 1), index + 1);
    std::pair farther(squared_gap(from, own.second_child), own.second_child);
    if (farther.first < nearer.first) std::swap(nearer, farther);
    for (const auto& [gap, child] : {nearer, farther}) {
      if (is_promising(child, gap)) search(from, is_promising, visit, child);
    }
  }

 private:
  static constexpr size_threshold<vertex> leaf_size = 12;

  struct interval {
    double least = 0;
    double most = 0;
  };

  /// Rounding is monotone, so this is never above the computed distance to a point in the node.
  [[nodiscard]] double squared_gap(point from, std::uint32_t index) const {
    const interval* const box = boxes_.data() + index * dimension_;
    double sum = 0;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      const double gap = from[axis] - std::clamp(from[axis], box[axis].least, box[axis].most);
      sum += gap * gap;
    }
    return sum;
  }

  /// Adds the node for a run of points, and halves it along its longest side.
  void split(const point_list& points, vertex first, vertex last) {
    const std::size_t index = nodes_.size();
    nodes_.push_back({first, last});
    const auto along = [&](std::size_t axis) {
      return
          [&points, axis](vertex row) { return points.coordinates[row * points.dimension + axis]; };
    };
    const std::span<vertex> run = std::span(rows_).subspan(first, last - first);
    std::size_t longest = 0;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      interval side{along(axis)(run[0]), along(axis)(run[0])};
      for (const vertex row : run)
        side = {std::min(side.least, along(axis)(row)), std::max(side.most, along(axis)(row))};
      boxes_.push_back(side);
      const interval& rival = boxes_[index * dimension_ + longest];
      if (side.most - side.least > rival.most - rival.least) longest = axis;
    }
    if (run.size() <= leaf_size) return;
    const vertex half = (last - first) / 2;
    if (dimension_ > 0) std::ranges::nth_element(run, run.begin() + half, {}, along(longest));
    split(points, first, first + half);
    nodes_[index].second_child = static_cast<std::uint32_t>(nodes_.size());
    split(points, first + half, last);
  }

  std::size_t dimension_;
  std::vector<vertex> rows_;
  std::vector<double> coordinates_;
  std::vector<node> nodes_;
  std::vector<interval> boxes_;  ///< Each node has one for each axis.
};

}  // namespace graphopt::detail::match

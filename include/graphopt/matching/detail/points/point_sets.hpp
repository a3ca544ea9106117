#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/finite.hpp>
#include <graphopt/matching/detail/mates.hpp>
#include <graphopt/matching/detail/points/point_tree.hpp>

namespace graphopt::detail::match {

/// Keeps the few vertices of the least keys that it has been offered.
template <class Key>
class least_few {
 public:
  /// No key from `limit` up is taken.
  void reset(std::size_t places, Key limit) { entries_.assign(places, {limit, no_vertex}); }
  [[nodiscard]] bool takes(const Key& key) const { return key < entries_.back().first; }

  void offer(const Key& key, vertex v) {
    if (!takes(key)) return;
    std::size_t place = entries_.size() - 1;
    for (; place > 0 && key < entries_[place - 1].first; --place)
      entries_[place] = entries_[place - 1];
    entries_[place] = {key, v};
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& [key, v] : entries_) {
      if (v != no_vertex) visit(v);
    }
  }

 private:
  std::vector<std::pair<Key, vertex>> entries_;
};

/// One set of points or two, as a complete graph. The vertices are those of the first tree, and
/// then those of the second.
class point_sets {
 public:
  /// No set may be empty, and `cost` must outlive this.
  point_sets(const point_list& first, const point_list* second, const distance_cost& cost)
      : first_(first), cost_(&cost) {
    if (second != nullptr) second_.emplace(*second);
    const double span = first_.squared_span(partners_of(0));
    if (!is_finite(span))
      throw invalid_input("the points are so far apart that a squared distance overflows");
    greatest_cost_ = cost_at(span);
    require_headroom<double>(greatest_cost_ * size(), "the cost of the pairs");
  }

  [[nodiscard]] bool has_two_sides() const { return second_.has_value(); }
  [[nodiscard]] vertex first_size() const { return first_.size(); }
  [[nodiscard]] vertex size() const { return first_.size() + (second_ ? second_->size() : 0); }
  [[nodiscard]] double greatest_cost() const { return greatest_cost_; }

  [[nodiscard]] point at(vertex v) const {
    return v < first_size() ? first_.at(v) : partners_of(0).at(v - first_size());
  }
  [[nodiscard]] vertex row_of(vertex v) const {
    return v < first_size() ? first_.row_of(v) : partners_of(0).row_of(v - first_size());
  }

  /// The tree in which `v` finds its partners, and the vertex that is its point 0.
  [[nodiscard]] const point_tree& partners_of(vertex v) const {
    return second_ && v < first_size() ? *second_ : first_;
  }
  [[nodiscard]] vertex first_partner_of(vertex v) const {
    return second_ && v < first_size() ? first_size() : 0;
  }

  [[nodiscard]] double cost_at(double squared) const {
    if (!*cost_) return std::sqrt(squared);
    const double cost = (*cost_)(squared);
    if (!is_finite(cost) || cost < 0 || cost > greatest_cost_)
      throw invalid_input(
          "the cost of a distance must be a finite number from 0 up, and not fall as the distance "
          "grows");
    return cost;
  }

  [[nodiscard]] double cost(vertex u, vertex v) const {
    return cost_at(squared_distance(at(u), at(v)));
  }

  /// Returns each vertex's pairs with its nearest few, and some more that make sure that there is a
  /// matching with as many pairs as the complete graph has.
  [[nodiscard]] pair_list near_pairs(std::size_t few) const {
    std::vector<vertex> nearest(few * size(), no_vertex);
    least_few<double> found;
    for (const vertex u : indices(size())) {
      found.reset(few, std::numeric_limits<double>::max());
      const vertex offset = first_partner_of(u);
      partners_of(u).search(
          at(u), [&](std::uint32_t /*node*/, double gap) { return found.takes(gap); },
          [&](vertex v, double squared) {
            if (offset + v != u) found.offer(squared, offset + v);
          });
      std::size_t place = few * u;
      found.for_each([&](vertex v) { nearest[place++] = v; });
    }
    const auto lists = [&](vertex u, vertex v) {
      return std::count(&nearest[few * u], &nearest[few * u] + few, v) > 0;
    };
    pair_list pairs;
    for (std::size_t place = 0; place < nearest.size(); ++place) {
      const auto u = static_cast<vertex>(place / few);
      const vertex v = nearest[place];
      if (v != no_vertex && (u < v || !lists(v, u))) pairs.emplace_back(u, v);
    }
    for (const auto& [u, v] : pairs_in_order(mates(size(), no_vertex))) {
      if (!lists(u, v) && !lists(v, u)) pairs.emplace_back(u, v);
    }
    return pairs;
  }

  /// Pairs up as many of the free vertices as can be, in the order of the trees.
  [[nodiscard]] pair_list pairs_in_order(const mates& mate) const {
    std::vector<vertex> free;
    for (const vertex v : indices(size())) {
      if (mate[v] == no_vertex) free.push_back(v);
    }
    pair_list pairs;
    if (!second_) {
      for (std::size_t i = 1; i < free.size(); i += 2) pairs.emplace_back(free[i - 1], free[i]);
      return pairs;
    }
    const auto left =
        static_cast<std::size_t>(std::ranges::lower_bound(free, first_size()) - free.begin());
    const std::size_t right = free.size() - left;
    const std::size_t count = std::min(left, right);
    for (std::size_t i = 0; i < count; ++i)
      pairs.emplace_back(free[i * left / count], free[left + i * right / count]);
    return pairs;
  }

 private:
  point_tree first_;
  std::optional<point_tree> second_;
  const distance_cost* cost_;
  double greatest_cost_ = std::numeric_limits<double>::max();
};

}  // namespace graphopt::detail::match

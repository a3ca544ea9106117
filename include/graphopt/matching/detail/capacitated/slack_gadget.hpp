#pragma once

// The graph whose perfect b-matchings are those with least loads of another, as
// `ranged_certificate` states it. A path of three edges has either its middle one chosen, or the
// two others.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/matching/detail/capacitated/capacities.hpp>

namespace graphopt::detail::match {

template <class Weight>
class slack_gadget final : public edge_stream<Weight> {
 public:
  /// `most_pairs` matters only in the modes that ask for those. `edges` must outlive this.
  slack_gadget(const edge_stream<Weight>& edges, const range_list& range, matching_mode mode,
               std::size_t most_pairs)
      : edges_(&edges),
        size_(edges.vertex_count()),
        is_mirrored_(mode == matching_mode::max_weight),
        capacities_(is_perfect(mode) ? range.most
                                     : usable_capacities(structure_of(edges), range.most)) {
    std::size_t total = 0;
    for (const vertex v : indices(size_)) {
      if (range.least[v] > range.most[v])
        throw invalid_input("the least load of vertex {} is above its capacity", {v});
      if (range.least[v] > capacities_[v])
        throw infeasible("vertex {} has fewer neighbours than its least load", {v});
      total += capacities_[v];
      if (!is_perfect(mode))
        paths_from_.insert(paths_from_.end(), capacities_[v] - range.least[v], v);
    }
    require_arc_indices(2 * (size_ + paths_from_.size()));
    if (is_mirrored_) {
      const std::vector<vertex> own = capacities_;
      capacities_.insert(capacities_.end(), own.begin(), own.end());
    } else {
      capacities_.push_back(asks_most_pairs(mode) ? static_cast<vertex>(total - 2 * most_pairs)
                                                  : 0);
    }
    first_inner_ = static_cast<vertex>(capacities_.size());
    capacities_.resize(capacities_.size() + 2 * paths_from_.size(), 1);
    this->set_shape({.vertex_count = static_cast<vertex>(capacities_.size())});
    this->context() = edges.context();
  }

  [[nodiscard]] bool is_mirrored() const { return is_mirrored_; }
  [[nodiscard]] const std::vector<vertex>& capacities() const { return capacities_; }

  /// Drops the pairs that are no edges of the first graph.
  [[nodiscard]] pair_list own_pairs(pair_list pairs) const {
    std::erase_if(pairs,
                  [&](vertex_pair pair) { return std::max(pair.first, pair.second) >= size_; });
    return pairs;
  }

  /// Extends a b-matching that meets the least loads to a perfect one of this graph.
  [[nodiscard]] pair_list completed(pair_list pairs) const {
    std::vector<vertex> room = capacities_;
    for (const vertex i : indices(pairs.size())) {
      const auto [u, v] = pairs[i];
      --room[u];
      --room[v];
      if (is_mirrored_) pairs.emplace_back(size_ + u, size_ + v);
    }
    for (const vertex i : indices(paths_from_.size())) {
      const vertex from = paths_from_[i];
      if (room[from] == 0) {
        pairs.emplace_back(first_on(i), first_on(i) + 1);
        continue;
      }
      --room[from];

      pairs.emplace_back(from, first_on(i));
      pairs.emplace_back(first_on(i) + 1, far_end(i));
    }
    return pairs;
  }

 private:
  [[nodiscard]] vertex first_on(vertex path) const { return first_inner_ + 2 * path; }
  [[nodiscard]] vertex far_end(vertex path) const {
    return size_ + (is_mirrored_ ? paths_from_[path] : 0);
  }

  void deal(typename edge_stream<Weight>::sink take, loops /*rule*/) const override {
    typename edge_stream<Weight>::chunk_buffer buffer(take);
    edges_->for_each_edge([&](vertex u, vertex v, Weight weight) {
      buffer.add(u, v, weight);
      if (is_mirrored_) buffer.add(size_ + u, size_ + v, weight);
    });
    for (const vertex i : indices(paths_from_.size())) {
      buffer.add(paths_from_[i], first_on(i), 0);
      buffer.add(first_on(i), first_on(i) + 1, 0);
      buffer.add(first_on(i) + 1, far_end(i), 0);
    }
    buffer.flush();
  }

  const edge_stream<Weight>* edges_;
  vertex size_;  ///< The number of vertices in the first graph.
  bool is_mirrored_;
  vertex first_inner_ = 0;  ///< The inner vertices of the paths start here.
  std::vector<vertex> capacities_;
  std::vector<vertex> paths_from_;  ///< Each path leads from this vertex to its mirror or the hub.
};

}  // namespace graphopt::detail::match

#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/index_range.hpp>

namespace graphopt::detail::match {

/// Splits a graph into two sides that every edge joins, in one pass over its edges. Most edges cost
/// one comparison, since each vertex knows its component and its side without a search.
class side_finder {
 public:
  explicit side_finder(vertex vertex_count)
      : label_(vertex_count), next_(vertex_count), size_(vertex_count, 1) {
    for (const vertex v : indices(vertex_count)) {
      label_[v] = 2 * std::uint64_t{v};
      next_[v] = v;
    }
  }

  void add_edge(vertex u, vertex v) {
    if ((label_[u] ^ label_[v]) != 1 && is_bipartite_) join(u, v);
  }

  [[nodiscard]] bool is_bipartite() const { return is_bipartite_; }
  [[nodiscard]] bool side_of(vertex v) const { return label_[v] % 2 == 1; }
  [[nodiscard]] bool has_edges(vertex v) const { return next_[v] != v; }

 private:
  /// Gives the smaller component the labels of the larger.
  void join(vertex u, vertex v) {
    is_bipartite_ = label_[u] != label_[v];
    if (!is_bipartite_) return;
    if (size_[label_[u] / 2] < size_[label_[v] / 2]) std::swap(u, v);
    size_[label_[u] / 2] += size_[label_[v] / 2];
    const std::uint64_t change = label_[u] ^ label_[v] ^ 1U;
    label_[v] ^= change;
    for (vertex member = next_[v]; member != v; member = next_[member]) label_[member] ^= change;
    std::swap(next_[u], next_[v]);
  }

  std::vector<std::uint64_t> label_;  ///< Twice the name of the component, plus the side.
  std::vector<vertex> next_;          ///< The members of each component form a ring.
  std::vector<vertex> size_;
  bool is_bipartite_ = true;
};

}  // namespace graphopt::detail::match

#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/matching/detail/primal_dual.hpp>

namespace graphopt::detail::match {

/// Sums the duals of the blossoms that hold both of two vertices. The nesting of the blossoms is
/// cut into heavy paths, so that a climb to the common ancestor crosses O(log n) of them.
template <class Sum>
class common_blossoms {
 public:
  /// Each blossom has a `parent` that is earlier in the list or `no_blossom`, and a `dual`.
  template <class Blossom>
  explicit common_blossoms(const std::vector<Blossom>& blossoms) : nodes_(blossoms.size()) {
    std::vector<std::uint32_t> size(blossoms.size(), 1);
    for (auto b = static_cast<std::uint32_t>(blossoms.size()); b-- > 0;) {
      if (blossoms[b].parent != no_blossom) size[blossoms[b].parent] += size[b];
    }
    for (const std::uint32_t b : indices(blossoms.size())) {
      const std::uint32_t parent = blossoms[b].parent;
      nodes_[b] = {b, parent, static_cast<Sum>(blossoms[b].dual)};
      if (parent == no_blossom) continue;
      if (2 * size[b] > size[parent])
        nodes_[b] = {nodes_[parent].path_top, nodes_[parent].above_path, nodes_[b].sum};
      nodes_[b].sum += nodes_[parent].sum;
    }
  }

  /// Returns the innermost blossom that holds two others. Each of the three may be `no_blossom`.
  [[nodiscard]] std::uint32_t around_both(std::uint32_t a, std::uint32_t b) const {
    while (a != no_blossom && b != no_blossom) {
      if (nodes_[a].path_top == nodes_[b].path_top) return std::min(a, b);
      if (nodes_[a].path_top < nodes_[b].path_top) std::swap(a, b);
      a = nodes_[a].above_path;
    }
    return no_blossom;
  }

  /// `a` and `b` are the innermost blossoms of the two vertices, or `no_blossom`.
  [[nodiscard]] Sum sum(std::uint32_t a, std::uint32_t b) const {
    const std::uint32_t common = around_both(a, b);
    return common == no_blossom ? 0 : nodes_[common].sum;
  }

 private:
  struct node {
    std::uint32_t path_top = 0;
    std::uint32_t above_path = no_blossom;
    Sum sum = 0;  ///< It adds up the duals of this blossom and of those around it.
  };

  std::vector<node> nodes_;
};

}  // namespace graphopt::detail::match

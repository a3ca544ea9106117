#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <graphopt/core/errors.hpp>
#include <graphopt/core/weighted_edge.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/machine.hpp>
#include <graphopt/detail/weights.hpp>

namespace graphopt::detail {

/// The rule by which one weight stands for several edges between the same two vertices.
enum class parallel_edges : std::uint8_t { heaviest, lightest, sum };

inline void require_arc_indices(std::size_t arc_count) {
  if (arc_count >= std::numeric_limits<arc_index>::max()) {
    throw too_large("the graph has more arcs than 32-bit indices can number");
  }
}

/// Sorts a list of undirected, loop-free edges into compressed rows. The constructor deals the arcs
/// into their rows by a counting sort. `finish` then sorts each row by head and merges its parallel
/// arcs.
template <class Weight>
class row_compressor {
 public:
  row_compressor(vertex vertex_count, const std::vector<weighted_edge<Weight>>& edges)
      : row_starts_(std::size_t{vertex_count} + 1) {
    const std::size_t arc_count = 2 * edges.size();
    require_arc_indices(arc_count);
    for (const auto& edge : edges) {
      GRAPHOPT_INVARIANT(edge.source < vertex_count && edge.target < vertex_count);
      ++row_starts_[edge.source];
      ++row_starts_[edge.target];
    }
    std::partial_sum(row_starts_.begin(), row_starts_.end(), row_starts_.begin());
    resize_large(heads_, arc_count);
    resize_large(weights_, arc_count);
    // Rows fill from their ends, so going backwards keeps sorted input sorted.
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
      put(--row_starts_[edge->source], edge->target, edge->weight);
      put(--row_starts_[edge->target], edge->source, edge->weight);
    }
  }

  compact_graph<Weight> finish(parallel_edges rule) && {
    arc_index kept = 0;
    for (const vertex v : indices(row_starts_.size() - 1)) {
      const arc_index first = std::exchange(row_starts_[v], kept);
      sort_row(first, row_starts_[v + 1]);
      for (const arc_index arc : index_range(first, row_starts_[v + 1])) {
        if (kept > row_starts_[v] && heads_[kept - 1] == heads_[arc]) {
          weights_[kept - 1] = merge(rule, weights_[kept - 1], weights_[arc]);
        } else {
          put(kept++, heads_[arc], weights_[arc]);
        }
      }
    }
    row_starts_.back() = kept;
    heads_.resize(kept);
    weights_.resize(kept);
    return {adjacency(std::move(row_starts_), std::move(heads_)), std::move(weights_)};
  }

 private:
  void put(arc_index arc, vertex head, Weight weight) {
    heads_[arc] = head;
    weights_[arc] = weight;
  }

  /// Parallel arcs sort by weight, so that both ends of an edge add them up in the same order.
  void sort_row(arc_index first, arc_index last) {
    const auto end = heads_.begin() + last;
    if (std::adjacent_find(heads_.begin() + first, end, std::greater_equal<>()) == end) return;
    row_.clear();
    for (const arc_index arc : index_range(first, last)) {
      row_.emplace_back(heads_[arc], weights_[arc]);
    }
    std::sort(row_.begin(), row_.end());
    for (const auto& [head, weight] : row_) put(first++, head, weight);
  }

  static Weight merge(parallel_edges rule, Weight a, Weight b) {
    if (rule == parallel_edges::heaviest) return std::max(a, b);
    if (rule == parallel_edges::lightest) return std::min(a, b);
    require_headroom<Weight>(std::abs(static_cast<double>(a)) + std::abs(static_cast<double>(b)),
                             "the sum of parallel edges");
    return a + b;
  }

  std::vector<arc_index> row_starts_;
  std::vector<vertex> heads_;
  std::vector<Weight> weights_;
  std::vector<std::pair<vertex, Weight>> row_;
};

/// Builds the compact graph of a list of loop-free edges, in O(n + m log degree).
template <class Weight>
compact_graph<Weight> compress(vertex vertex_count, const std::vector<weighted_edge<Weight>>& edges,
                               parallel_edges rule = parallel_edges::heaviest) {
  return row_compressor<Weight>(vertex_count, edges).finish(rule);
}

/// Builds the compact form of a user's undirected graph, which does not depend on the order of its
/// edges.
template <class Weight>
compact_graph<Weight> compress(const edge_stream<Weight>& edges,
                               parallel_edges rule = parallel_edges::heaviest) {
  return compress(edges.vertex_count(), edges.listed(), rule);
}

}  // namespace graphopt::detail

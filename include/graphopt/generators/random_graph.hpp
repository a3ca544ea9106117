#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <unordered_set>
#include <utility>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/core/errors.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt {

/// The generators of undirected graphs return this type.
using generated_graph = edge_list_graph<std::int64_t>;

/// Weights are drawn uniformly from `least` to `most`, both included.
struct weight_range {
  std::int64_t least = 1;  ///< No weight is lower.
  /// No weight is higher.
  std::int64_t most = 100;  // NOLINT(readability-magic-numbers): the field names it.
};

namespace detail {

inline std::int64_t draw_weight(weight_range range, random_source& random) {
  if (range.least > range.most) throw invalid_option("the range of weights is empty");
  return random.between(range.least, range.most);
}

inline std::uint64_t pair_count(std::uint64_t n) { return n * (n - 1) / 2; }

/// A growing set of distinct unordered pairs.
class pair_set {
 public:
  /// Returns false, and adds nothing, for a loop or for a pair that is already there.
  bool insert(vertex u, vertex v) {
    constexpr int vertex_bits = std::numeric_limits<vertex>::digits;
    return u != v &&
           keys_.insert((std::uint64_t{std::min(u, v)} << vertex_bits) | std::max(u, v)).second;
  }

  void reserve(std::size_t count) { keys_.reserve(count); }

 private:
  std::unordered_set<std::uint64_t> keys_;
};

}  // namespace detail

/// A simple graph with exactly `edge_count` random edges. The first of them pair up the vertices,
/// so no vertex is isolated if there are at least n / 2 edges.
///
/// Throws: `invalid_option` if there are fewer pairs than `edge_count`, or no weights in range.
/// Complexity: O(n + m) expected, and O(m log m) when nearly complete.
inline generated_graph random_graph_with_edges(std::uint32_t vertex_count, std::uint64_t edge_count,
                                               std::uint64_t seed, weight_range weights = {}) {
  if (edge_count > detail::pair_count(vertex_count)) {
    throw invalid_option("a simple graph of that size cannot have so many edges");
  }
  detail::random_source random(seed);
  generated_graph graph(vertex_count);
  detail::pair_set taken;
  taken.reserve(edge_count);
  const auto join = [&](std::uint32_t u, std::uint32_t v) {
    if (num_edges(graph) < edge_count && taken.insert(u, v)) {
      graph.add_edge(u, v, detail::draw_weight(weights, random));
    }
  };
  const auto order = random.permutation(vertex_count);
  for (std::uint32_t i = 0; i < vertex_count; i += 2) join(order[i], order[(i + 1) % vertex_count]);
  while (num_edges(graph) < edge_count) {
    const std::uint32_t u = random.below(vertex_count);
    join(u, random.below(vertex_count));
  }
  return graph;
}

/// `random_graph_with_edges` with `density * n * (n - 1) / 2` edges, rounded down.
///
/// Throws: `invalid_option` unless the density is from 0 to 1.
inline generated_graph random_graph(std::uint32_t vertex_count, double density, std::uint64_t seed,
                                    weight_range weights = {}) {
  if (!(density >= 0) || density > 1) throw invalid_option("the density must be from 0 to 1");
  const double edge_count = density * static_cast<double>(detail::pair_count(vertex_count));
  return random_graph_with_edges(vertex_count, static_cast<std::uint64_t>(edge_count), seed,
                                 weights);
}

}  // namespace graphopt

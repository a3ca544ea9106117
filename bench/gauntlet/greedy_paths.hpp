#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/detail/graph/adapter.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/search/random.hpp>

namespace bench {

/// The textbook greedy path cover, by Warnsdorff's rule. A path starts at a vertex with few
/// predecessors, and grows at both ends to the unused vertex that has the fewest other ways to be
/// reached. Ties fall at random. One cover takes O(n log n + m).
class greedy_paths {
 public:
  using vertex = std::uint32_t;

  template <class Graph>
  explicit greedy_paths(const Graph& graph)
      : forward_{graphopt::detail::structure_of(graphopt::detail::adapted_graph(graph))},
        backward_{graphopt::detail::reversed(forward_.arcs)} {}

  std::vector<std::vector<vertex>> cover(std::uint64_t seed) {
    graphopt::detail::random_source random(seed);
    std::vector<vertex> starts = random.permutation(forward_.arcs.vertex_count());
    luck_ = starts;
    graphopt::detail::sort_by(starts, [&](vertex v) { return backward_.arcs.degree(v); });
    is_used_.assign(starts.size(), false);
    forward_.ways_in.resize(starts.size());
    backward_.ways_in.resize(starts.size());
    for (const vertex v : starts) {
      forward_.ways_in[v] = backward_.arcs.degree(v);
      backward_.ways_in[v] = forward_.arcs.degree(v);
    }
    std::vector<std::vector<vertex>> paths;
    for (const vertex start : starts) {
      if (is_used_[start]) continue;
      std::vector<vertex>& path = paths.emplace_back();
      append(path, start);
      extend(path, backward_);
      std::ranges::reverse(path);
      extend(path, forward_);
    }
    return paths;
  }

 private:
  struct direction {
    graphopt::detail::adjacency arcs;
    std::vector<vertex> ways_in{};  ///< So many unused vertices have an arc to each vertex.
  };

  void append(std::vector<vertex>& path, vertex v) {
    path.push_back(v);
    is_used_[v] = true;
    for (direction* way : {&forward_, &backward_}) {
      for (const vertex next : way->arcs.neighbours(v)) --way->ways_in[next];
    }
  }

  void extend(std::vector<vertex>& path, const direction& way) {
    const auto rank = [&](vertex v) { return std::pair(way.ways_in[v], luck_[v]); };
    while (true) {
      const vertex end = path.back();
      vertex best = end;
      for (const vertex next : way.arcs.neighbours(end)) {
        if (!is_used_[next] && (best == end || rank(next) < rank(best))) best = next;
      }
      if (best == end) return;
      append(path, best);
    }
  }

  direction forward_;
  direction backward_;
  std::vector<bool> is_used_;
  std::vector<vertex> luck_;
};

}  // namespace bench

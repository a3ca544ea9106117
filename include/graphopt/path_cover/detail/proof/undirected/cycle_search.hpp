#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/path_cover/detail/proof/undirected/factor_search.hpp>

namespace graphopt::detail::cover {

/// Returns `graph` with one more vertex, which is next to all others. A cycle through all of that
/// is a path through all of `graph`.
inline adjacency with_apex(const adjacency& graph) {
  const vertex apex = graph.vertex_count();
  return build_adjacency(apex + 1, [&](auto add) {
    for (const vertex u : graph.vertices()) {
      for (const vertex v : graph.neighbours(u)) add(u, v);
      add(u, apex);
      add(apex, u);
    }
  });
}

/// Looks for a cycle through all vertices of a connected undirected graph, by repairing 2-factors.
/// It finds one, merges its cycles where it can, and demands of all later ones that they leave each
/// of those cycles.
class cycle_search {
 public:
  cycle_search(const adjacency& graph, forest_findings& findings, random_source random,
               work_slice& slice)
      : graph_(&graph),
        findings_(&findings),
        factors_(graph.vertex_count(), edges_of(graph), random),
        slice_(&slice) {}

  /// Tells whether it has shown that there is no such cycle.
  [[nodiscard]] bool is_refuted() const { return factors_.is_refuted(); }

  /// Runs until it has a 2-factor of at most `most_cycles`, and puts those into `cycles`. That
  /// stays empty if it is refuted, if it runs out of memory, or once one path is known not to be
  /// enough.
  resumable run(std::size_t most_cycles, path_list& cycles) {
    while (cut_edges_ < forest_tuning::max_cut_edges && findings_->least_paths == 1) {
      ++findings_->nodes;
      two_matching factor(graph_->vertex_count());
      co_await factors_.run(*slice_, factor);
      if (is_refuted()) co_return;
      const path_list found = factor.walks();
      disjoint_sets parts(graph_->vertex_count());
      for (const path& cycle : found) {
        for (const vertex v : cycle) parts.unite(cycle.front(), v);
      }
      const disjoint_sets unmerged = parts;
      const std::size_t left = found.size() - merge_cycles(factor, parts);
      if (left <= most_cycles) {
        cycles = factor.walks();
        co_return;
      }
      require_cuts(disjoint_sets(unmerged).labels());
      if (left < found.size()) require_cuts(std::move(parts).labels());
      factors_.prefer(factor);
      slice_->is_over(4 * graph_->arc_count());
    }
  }

 private:
  /// Merges two cycles wherever an edge of each and two edges between them form a square. Returns
  /// the number of merges.
  std::size_t merge_cycles(two_matching& factor, disjoint_sets& parts) const {
    std::size_t merges = 0;
    for (const auto& [u, v] : factors_.edges()) {
      if (parts.find(u) == parts.find(v) || !exchange_edges(*graph_, factor, u, v)) continue;
      parts.unite(u, v);
      ++merges;
    }
    return merges;
  }

  /// Demands an edge out of each of two or more parts.
  void require_cuts(const std::vector<vertex>& part) {
    std::vector<vertex_pair> crossings;
    for (const vertex edge : indices(factors_.edges().size())) {
      const auto [u, v] = factors_.edges()[edge];
      if (part[u] != part[v]) crossings.insert(crossings.end(), {{part[u], edge}, {part[v], edge}});
    }
    std::sort(crossings.begin(), crossings.end());
    cut_edges_ += crossings.size();
    std::vector<vertex> cut;
    for (const vertex i : indices(crossings.size())) {
      cut.push_back(crossings[i].second);
      if (i + 1 == crossings.size() || crossings[i + 1].first != crossings[i].first)
        factors_.require_one_of(std::exchange(cut, {}));
    }
  }

  const adjacency* graph_;
  forest_findings* findings_;
  factor_search factors_;
  work_slice* slice_;
  std::size_t cut_edges_ = 0;
};

}  // namespace graphopt::detail::cover

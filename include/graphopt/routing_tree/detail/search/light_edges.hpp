#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <graphopt/core/weighted_edge.hpp>
#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/search/threads.hpp>
#include <graphopt/routing_tree/detail/search/tuning.hpp>

namespace graphopt::detail::routing {

/// Draws edges with a bias towards the light ones, which good trees mostly use. It also looks up
/// weights, in O(1) if the graph is small or dense enough for a matrix to cost no more than its
/// arcs.
template <class Weight>
class light_edges {
 public:
  static constexpr Weight absent = -1;

  explicit light_edges(const compact_graph<Weight>& graph, unsigned threads = 1)
      : graph_(&graph), by_weight_(graph.arc_count()) {
    std::iota(by_weight_.begin(), by_weight_.end(), arc_index{0});
    const auto is_lighter = [&](arc_index a, arc_index b) {
      return std::pair(graph.weight(a), scramble(a)) < std::pair(graph.weight(b), scramble(b));
    };
    split_among(threads_worth(graph.arc_count(), threads), graph.vertex_count(),
                [&](unsigned /*thread*/, index_range own) {
                  for (const vertex v : own) {
                    const auto row = by_weight_.begin() + graph.first_arc(v);
                    std::sort(row, row + graph.degree(v), is_lighter);
                  }
                });
    const std::size_t n = graph.vertex_count();
    if (n * n > 4 * graph.arc_count() + search_tuning::free_matrix_cells) return;
    matrix_.assign(n * n, absent);
    graph.for_each_edge([&](vertex u, vertex v, Weight weight) {
      matrix_[u * n + v] = matrix_[v * n + u] = weight;
    });
  }

  /// Draws an edge from `u`, which must have one.
  weighted_edge<Weight> draw(vertex u, random_source& random) const {
    vertex reach = graph_->degree(u);
    while (reach > search_tuning::unbiased_edges &&
           random.below(search_tuning::stop_halving_odds) > 0)
      reach = (reach + 1) / 2;
    return edge(u, random.below(reach));
  }

  /// Returns the edge from `u` that has `rank` lighter ones.
  [[nodiscard]] weighted_edge<Weight> edge(vertex u, vertex rank) const {
    const arc_index arc = by_weight_[graph_->first_arc(u) + rank];
    return {u, graph_->head(arc), graph_->weight(arc)};
  }

  /// Returns the weight between `u` and `v`, or `absent` if no edge joins them.
  [[nodiscard]] Weight weight(vertex u, vertex v) const {
    return matrix_.empty() ? graph_->weight_between(u, v).value_or(absent)
                           : matrix_[std::size_t{u} * graph_->vertex_count() + v];
  }

 private:
  const compact_graph<Weight>* graph_;
  std::vector<arc_index> by_weight_;
  std::vector<Weight> matrix_;
};

}  // namespace graphopt::detail::routing

#pragma once

// Renumbers a graph that has a geometry, so that neighbours lie close together in memory and a run
// of numbers is a compact region. The searches then stay in the cache, whatever order the user's
// vertices came in.

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/machine.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail {

struct locality_tuning {
  /// The search's data for a patch of `patch_size` vertices fits the second-level cache.
  static constexpr size_threshold<std::size_t> patch_size = 2048;
  /// A graph is judged by `sampled_patches` patches. One with fewer is small enough as it is.
  static constexpr std::size_t sampled_patches = 3;
  /// The rim of a patch is a fifth of its size in the plane, and half of it in space. In a random
  /// graph it is larger than the patch, and no order helps.
  static constexpr double widest_rim = 0.75;
  /// A row is fetched `row_lead` vertices before its turn.
  static constexpr std::size_t row_lead = 4;
};

/// Cuts a graph into patches, each a ball around a vertex on the rim of an earlier one, and numbers
/// them one after another.
class local_order {
 public:
  /// `Graph` is an `adjacency`, or has its ways to list and to prefetch a vertex's neighbours.
  template <class Graph>
  explicit local_order(const Graph& graph) {
    const std::size_t sample = locality_tuning::sampled_patches * locality_tuning::patch_size;
    if (graph.vertex_count() <= sample) return;
    new_name_.assign(graph.vertex_count(), no_vertex);
    old_name_.reserve(graph.vertex_count());
    std::vector<vertex> seeds;
    std::size_t next_seed = 0;
    for (vertex unreached = 0; old_name_.size() < graph.vertex_count();) {
      const bool is_sample = old_name_.size() < sample;
      add_patch(graph, next_seed < seeds.size() ? seeds[next_seed++] : unreached++, seeds);
      if (is_sample && static_cast<double>(seeds.size()) >
                           locality_tuning::widest_rim * static_cast<double>(sample))
        return;
    }
    is_useful_ = true;
  }

  /// Whether the graph is large and has a geometry. If not, there is no order.
  [[nodiscard]] bool is_useful() const { return is_useful_; }

  /// The former number of each renumbered vertex, and the new number of each former one.
  [[nodiscard]] const std::vector<vertex>& old_names() const { return old_name_; }
  [[nodiscard]] const std::vector<vertex>& new_names() const { return new_name_; }

  [[nodiscard]] adjacency renumbered(const adjacency& graph) const {
    std::vector<vertex> heads;
    reserve_large(heads, graph.arc_count());
    for_each_old_vertex(graph, [&](vertex v) {
      for (const vertex head : graph.neighbours(v)) heads.push_back(new_name_[head]);
    });
    return simplified(new_row_starts(graph), std::move(heads));
  }

  /// The graph must be undirected. Each arc is stored as its reverse, which leaves the rows sorted.
  template <class Weight>
  [[nodiscard]] compact_graph<Weight> renumbered(const compact_graph<Weight>& graph) const {
    std::vector<arc_index> row_starts = new_row_starts(graph);
    std::vector<arc_index> next = row_starts;
    std::vector<vertex> heads;
    std::vector<Weight> weights;
    resize_large(heads, graph.arc_count());
    resize_large(weights, graph.arc_count());
    for_each_old_vertex(graph, [&](vertex v) {
      for (const arc_index arc : graph.arcs(v)) {
        const arc_index place = next[new_name_[graph.head(arc)]]++;
        heads[place] = new_name_[v];
        weights[place] = graph.weight(arc);
      }
    });
    return {adjacency(std::move(row_starts), std::move(heads)), std::move(weights)};
  }

 private:
  [[nodiscard]] std::vector<arc_index> new_row_starts(const adjacency& graph) const {
    std::vector<arc_index> row_starts(old_name_.size() + 1);
    for (const vertex v : graph.vertices())
      row_starts[v + 1] = row_starts[v] + graph.degree(old_name_[v]);
    return row_starts;
  }

  /// Visits the vertices of `graph` in their new order.
  template <class Graph, class Visit>
  void for_each_old_vertex(const Graph& graph, Visit visit) const {
    for (const vertex v : graph.vertices()) {
      graph.look_ahead(std::span(old_name_).subspan(v));
      visit(old_name_[v]);
    }
  }

  /// Numbers a ball of vertices around `centre`, and appends those just beyond it to `rim`.
  template <class Graph>
  void add_patch(const Graph& graph, vertex centre, std::vector<vertex>& rim) {
    const auto reach = [&](vertex v) {
      if (new_name_[v] != no_vertex) return;
      new_name_[v] = static_cast<vertex>(old_name_.size());
      old_name_.push_back(v);
      graph.prefetch_row_start(v);
    };
    std::size_t next = old_name_.size();
    const std::size_t end = next + locality_tuning::patch_size;
    for (reach(centre); next < old_name_.size() && next < end; ++next) {
      if (next + locality_tuning::row_lead < old_name_.size())
        graph.prefetch_row(old_name_[next + locality_tuning::row_lead]);
      graph.for_each_neighbour(old_name_[next], reach);
    }
    for (std::size_t i = next; i < old_name_.size(); ++i) {
      new_name_[old_name_[i]] = no_vertex;
      rim.push_back(old_name_[i]);
    }
    old_name_.resize(next);
  }

  std::vector<vertex> new_name_;
  std::vector<vertex> old_name_;
  bool is_useful_ = false;
};

/// Returns the local order of a graph that has a geometry, and is too large for the cache.
inline std::optional<local_order> local_order_beyond_cache(const adjacency& graph) {
  constexpr size_threshold<vertex> cached_vertices = 30'000;
  if (graph.vertex_count() <= cached_vertices) return std::nullopt;
  local_order order(graph);
  return order.is_useful() ? std::optional(std::move(order)) : std::nullopt;
}

}  // namespace graphopt::detail

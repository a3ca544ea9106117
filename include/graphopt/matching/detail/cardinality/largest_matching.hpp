#pragma once

// A largest matching, whatever the weights.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/detail/graph/successor_matching.hpp>
#include <graphopt/matching/detail/cardinality/edmonds_search.hpp>
#include <graphopt/matching/detail/two_sides.hpp>

namespace graphopt::detail::match {

/// A matching with duals for edges of weight 2.
struct largest_outcome {
  primal_dual<std::int64_t> state;
  bool is_largest = false;  ///< If not, the search was stopped and the duals mean nothing.
};

/// A bipartite graph whose sides are numbered from 0, as the rows and columns of a matrix.
template <class Weight>
class sided_graph {
 public:
  /// The vertices below `rows` are one side.
  sided_graph(const edge_stream<Weight>& edges, vertex rows)
      : edges_(&edges), rows_(rows), size_(std::max(rows, edges.vertex_count() - rows)) {}

  sided_graph(const edge_stream<Weight>& edges, const side_finder& sides)
      : edges_(&edges), place_(edges.vertex_count()) {
    for (const bool is_column : {false, true}) {
      rows_ = static_cast<vertex>(name_.size());
      for (const vertex v : indices(place_.size())) {
        if (sides.side_of(v) != is_column) continue;
        place_[v] = static_cast<vertex>(name_.size());
        name_.push_back(v);
      }
    }
    size_ = std::max(rows_, edges.vertex_count() - rows_);
  }

  [[nodiscard]] largest_outcome solve(const mates& start, bool wants_duals, pacer& pace) const {
    const adjacency graph = unsorted_adjacency(size_, [&](auto add) {
      edges_->for_each_edge([this, add](vertex u, vertex v, Weight /*weight*/) {
        add(std::min(place(u), place(v)), std::max(place(u), place(v)) - rows_);
      });
    });
    successor_matching search(graph);
    std::vector<vertex> waiting;
    for (const vertex row : indices(rows_)) {
      if (const vertex mate = start[name(row)]; mate != no_vertex) {
        search.give(row, place(mate) - rows_);
      } else {
        waiting.push_back(row);
      }
    }
    largest_outcome found{{mates(start.size(), no_vertex), {}},
                          search.maximise(std::move(waiting), pace)};
    for (const vertex row : indices(rows_)) {
      if (search.next()[row] == no_vertex) continue;
      const vertex mate = found.state.mate[name(row)] = name(rows_ + search.next()[row]);
      found.state.mate[mate] = name(row);
    }
    if (wants_duals && found.is_largest) found.state.duals = cover_of(graph, found.state.mate);
    return found;
  }

 private:
  [[nodiscard]] vertex place(vertex v) const { return place_.empty() ? v : place_[v]; }
  [[nodiscard]] vertex name(vertex place) const { return name_.empty() ? place : name_[place]; }

  /// By Konig's theorem, the columns that a free row reaches along alternating paths, and the other
  /// pairs' rows, touch every edge. Each of those gets the dual 2.
  [[nodiscard]] std::vector<std::int64_t> cover_of(const adjacency& graph,
                                                   const mates& mate) const {
    std::vector<std::int64_t> duals(mate.size());
    std::vector<vertex> reached;
    for (const vertex row : indices(rows_)) {
      if (mate[name(row)] == no_vertex) {
        reached.push_back(row);
      } else {
        duals[name(row)] = 2;
      }
    }
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const vertex column : graph.neighbours(reached[next])) {
        const vertex v = name(rows_ + column);
        if (std::exchange(duals[v], 2) != 0) continue;
        duals[mate[v]] = 0;
        reached.push_back(place(mate[v]));
      }
    }
    return duals;
  }

  const edge_stream<Weight>* edges_;
  vertex rows_ = 0;
  vertex size_ = 0;  ///< The size of the larger side.
  /// These put the rows before the columns, and are empty if the vertices come in that order.
  std::vector<vertex> place_;
  std::vector<vertex> name_;
};

/// Makes `start` a largest matching: by push-relabel if the graph is bipartite, and else by
/// Edmonds' search. A better start, such as Karp and Sipser's, costs more than it saves the first
/// phase.
template <class Weight>
largest_outcome largest_matching(const edge_stream<Weight>& edges, const mates& start,
                                 bool wants_duals, pacer& pace) {
  vertex rows = 0;
  vertex first_column = no_vertex;
  const bool are_sides_in_order = edges.all_edges([&](vertex u, vertex v, Weight /*weight*/) {
    rows = std::max(rows, std::min(u, v) + 1);
    first_column = std::min(first_column, std::max(u, v));
    return rows <= first_column;
  });
  if (are_sides_in_order) return sided_graph(edges, rows).solve(start, wants_duals, pace);
  side_finder sides(edges.vertex_count());
  const bool is_bipartite = edges.all_edges([&](vertex u, vertex v, Weight /*weight*/) {
    sides.add_edge(u, v);
    return sides.is_bipartite();
  });
  if (is_bipartite) return sided_graph(edges, sides).solve(start, wants_duals, pace);
  const adjacency graph = unsorted_adjacency(edges.vertex_count(), arc_lister(edges));
  edmonds_search search(graph, start);
  const bool is_largest = search.maximise(pace);
  return {std::move(search).finish(), is_largest};
}

}  // namespace graphopt::detail::match

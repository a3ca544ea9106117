#pragma once

// Solves a dense bipartite graph as the matrix that it is.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/assignment.hpp>
#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/two_sides.hpp>
#include <graphopt/matching/detail/weight_survey.hpp>

namespace graphopt::detail::match {

template <class Weight>
class graph_as_matrix {
 public:
  /// Returns nothing unless the graph is bipartite, and its matrix is full enough.
  static std::optional<graph_as_matrix> of(const edge_stream<Weight>& edges, matching_mode mode) {
    if (edges.most_edges() < least_edges_a_vertex * edges.vertex_count() / 2) return std::nullopt;
    side_finder sides(edges.vertex_count());
    std::size_t edge_count = 0;
    edges.for_each_edge([&](vertex u, vertex v, Weight /*weight*/) {
      sides.add_edge(u, v);
      ++edge_count;
    });
    if (!sides.is_bipartite()) return std::nullopt;
    graph_as_matrix matrix(edges.vertex_count(), sides, mode);
    if (matrix.rows_.size() * matrix.columns_.size() > most_cells_an_edge * edge_count)
      return std::nullopt;
    if (!matrix.fill(edges)) return std::nullopt;
    return matrix;
  }

  /// Returns nothing if the blossom search must take over, since it says why a graph has no perfect
  /// matching, and completes a matching after a stop.
  std::optional<result<mates, Weight>> solve(budget& limits) const {
    const bool takes_any_pairs = mode_ == matching_mode::max_weight;
    const matrix_view view(costs_.data(), rows_.size(), columns_.size());
    const auto found = assignment(
        view, {.threads = limits.threads(), .should_stop = [&] { return limits.spent(); }},
        {.limit = takes_any_pairs ? std::optional(0.0) : std::nullopt});
    if (found.status != status::optimal) return std::nullopt;
    mates mate(place_.size(), no_vertex);
    for (const vertex row : indices(rows_.size())) {
      const std::size_t column = found.solution.column_of_row[row];
      if (column == unassigned || (takes_any_pairs && view(row, column) == 0)) continue;
      mate[rows_[row]] = columns_[column];
      mate[columns_[column]] = rows_[row];
    }
    if (is_perfect(mode_) && first_free(mate)) return std::nullopt;
    const Weight objective = minimises(mode_) ? found.objective : 0 - found.objective;
    return conclude(goal::minimise, std::move(mate), objective, objective);
  }

 private:
  /// On sparser graphs the blossom search is as quick, and needs less memory.
  static constexpr size_threshold<std::size_t> least_edges_a_vertex = 16;
  static constexpr std::size_t most_cells_an_edge = 4;

  graph_as_matrix(vertex vertex_count, const side_finder& sides, matching_mode mode)
      : mode_(mode), place_(vertex_count) {
    for (const vertex v : indices(vertex_count)) {
      if (sides.has_edges(v)) (sides.side_of(v) ? columns_ : rows_).push_back(v);
    }
    if (rows_.size() > columns_.size()) std::swap(rows_, columns_);
    for (const vertex row : indices(rows_.size())) place_[rows_[row]] = row * columns_.size();
    for (const vertex column : indices(columns_.size())) place_[columns_[column]] = column;
  }

  /// Returns false if a weight is so near to overflow that only the blossom search may take it.
  bool fill(const edge_stream<Weight>& edges) {
    if constexpr (std::is_floating_point_v<Weight>) require_resolvable_weights(edges);
    reserve_large(costs_, rows_.size() * columns_.size());
    costs_.assign(rows_.size() * columns_.size(), assign::forbidding_cost<Weight>);
    const Weight sign = minimises(mode_) ? 1 : -1;
    Weight magnitude = 0;
    edges.for_each_edge([&](vertex u, vertex v, Weight weight) {
      Weight& cell = costs_[place_[u] + place_[v]];
      cell = std::min(cell, sign * weight);
      magnitude = std::max(magnitude, std::abs(weight));
    });
    // The assignment may need this much room above its greatest cost.
    constexpr auto room = static_cast<Weight>(std::is_integral_v<Weight> ? 0x1p5 : 0x1p60);
    return magnitude < unbounded<Weight> / room / static_cast<Weight>(rows_.size() + 2);
  }

  matching_mode mode_;
  std::vector<vertex> rows_;
  std::vector<vertex> columns_;
  std::vector<std::size_t> place_;  ///< The places of an edge's two ends add up to its cell.
  std::vector<Weight> costs_;
};

}  // namespace graphopt::detail::match

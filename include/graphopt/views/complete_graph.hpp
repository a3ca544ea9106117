#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <graphopt/detail/graph/listed_graph.hpp>

namespace graphopt {

/// An edge of a `complete_graph`.
struct complete_edge {
  std::uint32_t source = 0;  ///< In an undirected graph it is the lower end.
  std::uint32_t target = 0;  ///< The other end.

  /// Compares the ends, in order.
  bool operator==(const complete_edge&) const = default;
};

/// The graph that joins every two of the vertices 0 to n - 1, both ways if it is directed. It
/// stores nothing: pass a function of the two ends as its weights. It models VertexListGraph and
/// EdgeListGraph.
template <class Direction = boost::undirectedS>
class complete_graph : public detail::numbered_graph<Direction, complete_edge> {
  static constexpr bool is_directed = !std::is_same_v<Direction, boost::undirectedS>;

  struct cursor {
    std::size_t place = 0;
    complete_edge ends{0, 1};
    std::size_t vertex_count = 0;

    [[nodiscard]] complete_edge edge() const { return ends; }
    void advance() {
      ++place;
      if (++ends.target == ends.source) ++ends.target;
      if (ends.target < vertex_count) return;
      ++ends.source;
      ends.target = is_directed ? 0 : ends.source + 1;
    }
  };

 public:
  using edge_iterator =
      detail::cursor_iterator<cursor>;  ///< It goes by source, and then by target.

  /// Throws `too_large` unless the vertices fit 32 bits.
  explicit complete_graph(std::size_t vertex_count)
      : detail::numbered_graph<Direction, complete_edge>(vertex_count) {}

  /// Returns the number of edges.
  friend std::size_t num_edges(const complete_graph& graph) {
    return num_vertices(graph) * (num_vertices(graph) - 1) / (is_directed ? 1 : 2);
  }
  /// Returns the range of the edges.
  friend std::pair<edge_iterator, edge_iterator> edges(const complete_graph& graph) {
    return {edge_iterator({.vertex_count = num_vertices(graph)}),
            edge_iterator({.place = num_edges(graph)})};
  }
};

}  // namespace graphopt

#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>
#include <utility>

#include <boost/graph/graph_selectors.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>

#include <graphopt/core/errors.hpp>
#include <graphopt/detail/graph/index_range.hpp>

namespace graphopt::detail {

/// What Boost.Graph asks of a graph whose vertices and edges can be listed, and no more.
template <class Direction>
struct listed_graph_traits {
  using vertices_size_type = std::size_t;
  using edges_size_type = std::size_t;
  using directed_category = std::conditional_t<std::is_same_v<Direction, boost::undirectedS>,
                                               boost::undirected_tag, boost::directed_tag>;
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  struct traversal_category : boost::vertex_list_graph_tag, boost::edge_list_graph_tag {};
};

/// The same with vertices that are numbered from 0, and edges that know their `source` and
/// `target`.
template <class Direction, class Edge>
class numbered_graph : public listed_graph_traits<Direction> {
 public:
  using vertex_descriptor = std::uint32_t;
  using edge_descriptor = Edge;
  using vertex_iterator = index_range::iterator;

  static vertex_descriptor null_vertex() { return no_vertex; }

  friend std::pair<vertex_iterator, vertex_iterator> vertices(const numbered_graph& graph) {
    return {vertex_iterator(0), vertex_iterator(graph.vertex_count_)};
  }
  friend std::size_t num_vertices(const numbered_graph& graph) { return graph.vertex_count_; }
  friend vertex_descriptor source(const Edge& edge, const numbered_graph& /*graph*/) {
    return edge.source;
  }
  friend vertex_descriptor target(const Edge& edge, const numbered_graph& /*graph*/) {
    return edge.target;
  }
  friend auto get(boost::vertex_index_t /*tag*/, const numbered_graph& /*graph*/) {
    return boost::typed_identity_property_map<vertex_descriptor>();
  }

 protected:
  explicit numbered_graph(std::size_t vertex_count)
      : vertex_count_(static_cast<std::uint32_t>(vertex_count)) {
    if (vertex_count >= no_vertex)
      throw too_large("the graph has more vertices than 32-bit indices can number");
  }

 private:
  std::uint32_t vertex_count_;
};

/// An iterator over edges, from a `Cursor` that has `edge()`, `advance()` and a `place`.
template <class Cursor>
class cursor_iterator {
 public:
  using iterator_category = std::forward_iterator_tag;
  using value_type = decltype(std::declval<const Cursor&>().edge());
  using difference_type = std::ptrdiff_t;
  using pointer = const value_type*;
  using reference = value_type;

  cursor_iterator() = default;
  explicit cursor_iterator(Cursor cursor) : cursor_(std::move(cursor)) {}
  value_type operator*() const { return cursor_.edge(); }
  cursor_iterator& operator++() {
    cursor_.advance();
    return *this;
  }
  cursor_iterator operator++(int) {
    const cursor_iterator before = *this;
    cursor_.advance();
    return before;
  }
  bool operator==(const cursor_iterator& other) const {
    return cursor_.place == other.cursor_.place;
  }

 private:
  Cursor cursor_{};
};

}  // namespace graphopt::detail

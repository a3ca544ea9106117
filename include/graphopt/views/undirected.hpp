#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include <graphopt/core/concepts.hpp>
#include <graphopt/core/default_weights.hpp>
#include <graphopt/detail/graph/arc_twins.hpp>
#include <graphopt/detail/graph/listed_graph.hpp>

namespace graphopt {
namespace detail {
template <class Graph, class WeightMap>
class adapted_graph;
}  // namespace detail

/// A directed graph without its directions, as `as_undirected` returns it. It has the same vertex
/// and edge descriptors, so the graph's own maps serve it. It models VertexListGraph and
/// EdgeListGraph. `Held` is the graph, or a reference to it.
template <class Held>
class undirected_view : public detail::listed_graph_traits<boost::undirectedS> {
 public:
  using graph_type = std::remove_cvref_t<Held>;     ///< The directed graph.
  using vertex_descriptor = vertex_of<graph_type>;  ///< It is that of the directed graph.
  using edge_descriptor = edge_of<graph_type>;      ///< It is one of the arcs that make the edge.
  /// It is that of the directed graph.
  using vertex_iterator = typename boost::graph_traits<graph_type>::vertex_iterator;

 private:
  struct cursor {
    using arc_iterator = typename boost::graph_traits<graph_type>::edge_iterator;

    std::size_t place = 0;  ///< It counts the edges.
    std::size_t arc_place = 0;
    arc_iterator arc{};
    const detail::arc_twins* twins = nullptr;

    [[nodiscard]] edge_descriptor edge() const { return *arc; }
    void advance() {
      if (++place == twins->edge_count()) return;
      step();
      skip_repeats();
    }
    void skip_repeats() {
      while (twins->is_repeat(arc_place)) step();
    }
    void step() {
      ++arc;
      ++arc_place;
    }
  };

 public:
  using edge_iterator = detail::cursor_iterator<cursor>;  ///< It keeps the order of the arcs.

  /// See `as_undirected`.
  explicit undirected_view(Held graph) : graph_(std::forward<Held>(graph)), twins_(graph_) {}

  /// Returns the directed graph.
  [[nodiscard]] const graph_type& base() const { return graph_; }

  /// Returns `default_weights` of the directed graph.
  [[nodiscard]] auto weights() const { return default_weights(graph_); }

  /// Returns the bundle of a vertex or an edge.
  template <class Descriptor>
    requires requires(const graph_type& graph, const Descriptor& key) { graph[key]; }
  decltype(auto) operator[](const Descriptor& key) const {
    return graph_[key];
  }

  /// Returns the descriptor that is no vertex.
  static vertex_descriptor null_vertex() { return boost::graph_traits<graph_type>::null_vertex(); }

  /// Returns the range of the vertices.
  friend auto vertices(const undirected_view& view) { return vertices(view.graph_); }
  /// Returns the range of the edges.
  friend std::pair<edge_iterator, edge_iterator> edges(const undirected_view& view) {
    cursor first{0, 0, edges(view.graph_).first, &view.twins_};
    if (view.twins_.edge_count() > 0) first.skip_repeats();
    return {edge_iterator(first), edge_iterator({view.twins_.edge_count(), 0, first.arc})};
  }
  /// Returns the number of vertices of the directed graph.
  friend std::size_t num_vertices(const undirected_view& view) { return num_vertices(view.graph_); }
  /// Returns the number of edges.
  friend std::size_t num_edges(const undirected_view& view) { return view.twins_.edge_count(); }
  /// Returns the first end of `edge`.
  friend vertex_descriptor source(const edge_descriptor& edge, const undirected_view& view) {
    return source(edge, view.graph_);
  }
  /// Returns the second end of `edge`.
  friend vertex_descriptor target(const edge_descriptor& edge, const undirected_view& view) {
    return target(edge, view.graph_);
  }
  /// Returns a property map of the directed graph.
  template <class Tag>
  friend auto get(Tag tag, const undirected_view& view) {
    return get(tag, view.base());
  }

 private:
  template <class Graph, class WeightMap>
  friend class detail::adapted_graph;

  Held graph_;
  detail::arc_twins twins_;
};

/// Takes a directed graph as undirected, without a copy. An arc and its reverse are one edge, and
/// an arc that has no reverse is an edge too. A solver throws `invalid_input` if the weights of an
/// arc and its reverse differ by more than rounding.
///
/// The graph must not change while the view is in use, and must outlive it unless it is a
/// temporary. Complexity: O(n + m), and two bits for each arc. Unless every arc has its reverse, it
/// sorts a list of the arcs once.
template <class Graph>
  requires listable_graph<std::remove_cvref_t<Graph>> &&
           (!undirected_graph<std::remove_cvref_t<Graph>>)
auto as_undirected(Graph&& graph) {
  using plain = std::remove_cvref_t<Graph>;
  using held = std::conditional_t<std::is_lvalue_reference_v<Graph>, const plain&, plain>;
  return undirected_view<held>(std::forward<Graph>(graph));
}

}  // namespace graphopt

#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include <boost/graph/graph_selectors.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>

#include <graphopt/core/errors.hpp>
#include <graphopt/core/weighted_edge.hpp>
#include <graphopt/detail/graph/index_range.hpp>

namespace graphopt {

/// The leanest Boost graph that the solvers accept: a vertex count and an array of edges, in a
/// sixth of the memory of an `adjacency_list`. Readers and generators return it.
///
/// It models VertexListGraph and EdgeListGraph, with the properties `vertex_index` and
/// `edge_weight`. Adding an edge invalidates edge descriptors.
template <class Weight, class Direction = boost::undirectedS>
class edge_list_graph {
 public:
  using weight_type = Weight;                             ///< The type of each edge's weight.
  using vertex_descriptor = std::uint32_t;                ///< Vertices are numbered from 0.
  using edge_descriptor = const weighted_edge<Weight>*;   ///< It points into `edge_list()`.
  using vertex_iterator = detail::index_range::iterator;  ///< It counts from 0.
  /// It keeps the order in which the edges were given.
  using edge_iterator = boost::counting_iterator<edge_descriptor>;
  using vertices_size_type = std::size_t;  ///< The type of `num_vertices`.
  using edges_size_type = std::size_t;     ///< The type of `num_edges`.
  /// The graph is directed unless `Direction` is `boost::undirectedS`.
  using directed_category = std::conditional_t<std::is_same_v<Direction, boost::undirectedS>,
                                               boost::undirected_tag, boost::directed_tag>;
  /// Parallel edges are allowed, and so are loops.
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  /// The vertices and the edges can be listed, but not the edges at a vertex.
  struct traversal_category : boost::vertex_list_graph_tag, boost::edge_list_graph_tag {};

  /// A readable property map from edges to their weights.
  struct weight_map {
    using key_type = edge_descriptor;                   ///< It is read at edges.
    using value_type = Weight;                          ///< It holds weights.
    using reference = Weight;                           ///< They are returned by value.
    using category = boost::readable_property_map_tag;  ///< It cannot be written.

    /// Returns the weight of `edge`.
    friend Weight get(weight_map /*map*/, key_type edge) { return edge->weight; }
  };

  /// Makes a graph without vertices.
  edge_list_graph() = default;

  /// Throws `invalid_input` if an edge ends at a vertex not below `vertex_count`.
  explicit edge_list_graph(std::uint32_t vertex_count,
                           std::vector<weighted_edge<Weight>> edge_list = {})
      : vertex_count_(vertex_count), edges_(std::move(edge_list)) {
    for (const auto& edge : edges_) require_ends(edge);
  }

  /// Throws `invalid_input` if an end is not a vertex.
  void add_edge(vertex_descriptor u, vertex_descriptor v, Weight weight = 1) {
    require_ends({u, v, weight});
    edges_.push_back({u, v, weight});
  }

  /// Returns the number of vertices.
  [[nodiscard]] std::uint32_t vertex_count() const { return vertex_count_; }
  /// Returns the edges, in the order in which they were given.
  [[nodiscard]] const std::vector<weighted_edge<Weight>>& edge_list() const { return edges_; }

  /// Returns the same map as `get(boost::edge_weight, graph)`.
  [[nodiscard]] weight_map weights() const { return {}; }

  /// Returns the descriptor that is no vertex of any graph.
  static vertex_descriptor null_vertex() { return detail::no_vertex; }

  /// Returns the range of the vertices.
  friend std::pair<vertex_iterator, vertex_iterator> vertices(const edge_list_graph& graph) {
    return {vertex_iterator(0), vertex_iterator(graph.vertex_count_)};
  }
  /// Returns the range of the edges.
  friend std::pair<edge_iterator, edge_iterator> edges(const edge_list_graph& graph) {
    const edge_descriptor first = graph.edges_.data();
    return {edge_iterator(first), edge_iterator(first + graph.edges_.size())};
  }
  /// Returns the number of vertices.
  friend std::size_t num_vertices(const edge_list_graph& graph) { return graph.vertex_count_; }
  /// Returns the number of edges, with loops and parallel ones.
  friend std::size_t num_edges(const edge_list_graph& graph) { return graph.edges_.size(); }
  /// Returns the first end of `edge`.
  friend vertex_descriptor source(edge_descriptor edge, const edge_list_graph& /*graph*/) {
    return edge->source;
  }
  /// Returns the second end of `edge`.
  friend vertex_descriptor target(edge_descriptor edge, const edge_list_graph& /*graph*/) {
    return edge->target;
  }
  /// Returns the map of the weights.
  friend weight_map get(boost::edge_weight_t /*tag*/, const edge_list_graph& /*graph*/) {
    return {};
  }
  /// Returns a function that gives each edge its position in `edge_list()`.
  friend auto get(boost::edge_index_t /*tag*/, const edge_list_graph& graph) {
    return [first = graph.edges_.data()](edge_descriptor edge) {
      return static_cast<std::size_t>(edge - first);
    };
  }
  /// Returns the identity map, since each vertex is its own index.
  friend auto get(boost::vertex_index_t /*tag*/, const edge_list_graph& /*graph*/) {
    return boost::typed_identity_property_map<vertex_descriptor>();
  }

 private:
  void require_ends(const weighted_edge<Weight>& edge) const {
    if (edge.source >= vertex_count_ || edge.target >= vertex_count_) {
      throw invalid_input("an edge ends at a vertex that is not in the graph");
    }
  }

  std::uint32_t vertex_count_ = 0;
  std::vector<weighted_edge<Weight>> edges_;
};

/// Copies `graph` into another type, such as an `adjacency_list` or an `adjacency_matrix`, whose
/// edge property can be made from a weight. It makes O(n + m) calls on `Target`.
template <class Target, class Weight, class Direction>
Target copy_as(const edge_list_graph<Weight, Direction>& graph) {
  Target copy(graph.vertex_count());
  const auto [first, last] = vertices(copy);
  const std::vector<typename boost::graph_traits<Target>::vertex_descriptor> copies(first, last);
  for (const auto& [u, v, weight] : graph.edge_list()) {
    add_edge(copies[u], copies[v], typename Target::edge_property_type{weight}, copy);
  }
  return copy;
}

}  // namespace graphopt

namespace boost {

template <class Weight, class Direction>
struct property_map<graphopt::edge_list_graph<Weight, Direction>, edge_weight_t> {
  using type = typename graphopt::edge_list_graph<Weight, Direction>::weight_map;
  using const_type = type;
};

template <class Weight, class Direction>
struct property_map<graphopt::edge_list_graph<Weight, Direction>, vertex_index_t> {
  using type = typed_identity_property_map<std::uint32_t>;
  using const_type = type;
};

}  // namespace boost

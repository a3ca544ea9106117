#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>

#include <graphopt/core/weight.hpp>
#include <graphopt/detail/graph/descriptor_traits.hpp>
#include <graphopt/detail/graph/edge_maps.hpp>
#include <graphopt/detail/graph/property_maps.hpp>

namespace graphopt {

/// The vertex descriptor of `Graph`.
template <detail::maybe_graph Graph>
using vertex_of = typename boost::graph_traits<Graph>::vertex_descriptor;

/// The edge descriptor of `Graph`.
template <detail::maybe_graph Graph>
using edge_of = typename boost::graph_traits<Graph>::edge_descriptor;

/// A vertex descriptor that the library can look up. It has a `std::hash`, a `boost::hash`, or an
/// `operator<`. The descriptors of all of Boost's graphs qualify.
template <class Vertex>
concept hashable_or_ordered_vertex =
    detail::hashable<Vertex> || detail::ordered<Vertex> || detail::specialises_boost_hash<Vertex>;

/// A Boost.Graph VertexListGraph and EdgeListGraph. It needs no vertex index.
template <class Graph>
concept listable_graph = requires(const Graph& graph) {
  vertices(graph).first;
  source(*edges(graph).first, graph);
  target(*edges(graph).first, graph);
} && hashable_or_ordered_vertex<vertex_of<Graph>>;

/// A `listable_graph` whose edges have no direction.
template <class Graph>
concept undirected_graph =
    listable_graph<Graph> &&
    std::convertible_to<typename boost::graph_traits<Graph>::directed_category,
                        boost::undirected_tag>;

/// This map stands in for the weights of a graph that has none: all are 1, and parallel edges count
/// once.
template <class Number = int>
struct unweighted {
  /// Returns 1 for any edge or vertex.
  template <class Key>
  Number operator()(const Key& /*key*/) const {
    return 1;
  }
};

/// What gives each edge of `Graph` a number: a readable property map, a function of the edge or of
/// its two ends, a member of its bundle such as `&road::length`, or where edges have indices a
/// random-access range.
template <class Map, class Graph>
concept edge_weight_map = std::is_arithmetic_v<detail::edge_value_of<Map, Graph>>;

/// A readable property map or a function, from the vertices of `Graph` to numbers. Where vertices
/// are integers, it may also be a random-access range such as a `std::vector`.
template <class Map, class Graph>
concept vertex_weight_map = std::is_arithmetic_v<detail::value_of<Map, vertex_of<Graph>>>;

/// A writable property map on the vertices of `Graph`. Where vertices are integers, it may also be
/// a random-access range with a place for each.
template <class Map, class Graph>
concept writable_vertex_map = detail::property_map<std::remove_cvref_t<Map>> ||
                              detail::indexed_by<std::remove_reference_t<Map>, vertex_of<Graph>>;

/// The type of sums of edge weights: `std::int64_t` for a map of integers, else `double`.
template <class Graph, class Map>
using edge_weight_of = widened<detail::edge_value_of<Map, Graph>>;

/// The type of sums of vertex weights: `std::int64_t` for a map of integers, else `double`.
template <class Graph, class Map>
using vertex_weight_of = widened<detail::value_of<Map, vertex_of<Graph>>>;

}  // namespace graphopt

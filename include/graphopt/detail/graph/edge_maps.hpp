#pragma once

// One way to read the weight of an edge, whatever form the user's weights have.

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <type_traits>
#include <utility>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>

#include <graphopt/detail/graph/property_maps.hpp>
#include <graphopt/detail/matrix_views.hpp>

namespace graphopt::detail {

/// Asking one of Boost's graphs for a property that it lacks is a hard error. So this looks at the
/// list of its properties, or at the graph that it adapts, and only asks a graph that has neither.
template <class Graph, class Tag>
constexpr bool has_edge_property() {
  if constexpr (requires { typename Graph::edge_property_type; }) {
    return boost::lookup_one_property<typename Graph::edge_property_type, Tag>::found;
  } else if constexpr (requires { typename Graph::graph_type; }) {
    return has_edge_property<std::remove_const_t<typename Graph::graph_type>, Tag>();
  } else if constexpr (requires { typename Graph::base_type; }) {
    return has_edge_property<std::remove_const_t<typename Graph::base_type>, Tag>();
  } else {
    return requires(const Graph& graph) { get(Tag(), graph); };
  }
}

/// Boost's traits are a hard error on what is no graph, and Clang looks at a function's parameters
/// before its constraints. This keeps a matrix from reaching the overloads for graphs.
template <class Graph>
concept maybe_graph = !(called_matrix<Graph> || nested_matrix<Graph>) ||
                      requires(const Graph& graph) { vertices(graph); };

template <maybe_graph Graph>
using edge_type = typename boost::graph_traits<Graph>::edge_descriptor;

/// Compressed rows keep the index of an edge in its descriptor, and not among its properties.
template <class Edge>
concept carries_index = requires(const Edge& edge) { std::size_t{edge.idx}; };

template <class Graph>
std::size_t index_of_edge(const Graph& graph, const edge_type<Graph>& edge) {
  if constexpr (carries_index<edge_type<Graph>>) {
    return edge.idx;
  } else {
    return static_cast<std::size_t>(detail::read(get(boost::edge_index, graph), edge));
  }
}

template <class Map, class Graph>
concept read_at_edge =
    !std::is_member_pointer_v<Map> && requires { typename value_of<Map, edge_type<Graph>>; };

template <class Map, class Graph>
concept member_of_edge =
    std::is_member_object_pointer_v<Map> && std::invocable<Map, edge_type<Graph>>;

template <class Map, class Graph>
concept member_of_bundle =
    std::is_member_object_pointer_v<Map> &&
    requires(const Graph& graph, const edge_type<Graph>& edge, Map member) { graph[edge].*member; };

template <class Map, class Graph>
concept function_of_ends =
    requires(const Graph& graph, const edge_type<Graph>& edge, const Map& map) {
      map(source(edge, graph), target(edge, graph));
    };

template <class Map, class Graph>
concept indexed_by_edge =
    indexed_by<const Map, std::size_t> && !read_at_edge<Map, Graph> &&
    (carries_index<edge_type<Graph>> || has_edge_property<Graph, boost::edge_index_t>());

/// Returns the value of an edge.
template <class Graph, class Map>
  requires read_at_edge<Map, Graph> || member_of_edge<Map, Graph> || member_of_bundle<Map, Graph> ||
           function_of_ends<Map, Graph> || indexed_by_edge<Map, Graph>
auto read_edge(const Graph& graph, const Map& map, const edge_type<Graph>& edge) {
  if constexpr (read_at_edge<Map, Graph>) {
    return detail::read(map, edge);
  } else if constexpr (member_of_edge<Map, Graph>) {
    return std::invoke(map, edge);
  } else if constexpr (member_of_bundle<Map, Graph>) {
    return graph[edge].*map;
  } else if constexpr (function_of_ends<Map, Graph>) {
    return map(source(edge, graph), target(edge, graph));
  } else {
    return static_cast<std::iter_value_t<decltype(std::begin(map))>>(
        *detail::iterator_at(map, index_of_edge(graph, edge), "edge"));
  }
}

template <class Map, class Graph>
using edge_value_of =
    decltype(detail::read_edge(std::declval<const Graph&>(), std::declval<const Map&>(),
                               std::declval<const edge_type<Graph>&>()));

/// An `adjacency_list` leaves its `edge_index` at 0 until the user fills it in, and every edge
/// would then silently get the first weight.
template <class Graph>
void require_edge_indices(const Graph& graph) {
  std::size_t zeros = 0;
  for (auto [edge, end] = edges(graph); edge != end; ++edge) {
    if (index_of_edge(graph, *edge) == 0 && ++zeros > 1)
      throw invalid_input(
          "several edges have the index 0: number the edges before a range gives their weights");
  }
}

}  // namespace graphopt::detail

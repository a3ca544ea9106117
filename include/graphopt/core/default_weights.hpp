#pragma once

#include <boost/graph/properties.hpp>

#include <graphopt/core/concepts.hpp>

namespace graphopt {
namespace detail {

/// Asking one of Boost's graphs for a property that it lacks is a hard error. So this looks at the
/// list of its properties, or at the graph that it adapts, and only asks a graph that has neither.
template <class Graph>
constexpr bool has_edge_weight() {
  if constexpr (requires { typename Graph::edge_property_type; }) {
    return boost::lookup_one_property<typename Graph::edge_property_type,
                                      boost::edge_weight_t>::found;
  } else if constexpr (requires { typename Graph::graph_type; }) {
    return has_edge_weight<std::remove_const_t<typename Graph::graph_type>>();
  } else if constexpr (requires { typename Graph::base_type; }) {
    return has_edge_weight<std::remove_const_t<typename Graph::base_type>>();
  } else {
    return requires(const Graph& graph) { get(boost::edge_weight, graph); };
  }
}

}  // namespace detail

/// The weights that matching and routing take if they are given none: the graph's interior
/// `boost::edge_weight` property, or `unweighted()` if it has no such property. As in Boost.Graph,
/// a member of a bundle does not count, whatever its name. Pass `get(&road::length, graph)` for
/// that.
template <listable_graph Graph>
auto default_weights(const Graph& graph) {
  if constexpr (detail::has_edge_weight<Graph>()) {
    return get(boost::edge_weight, graph);
  } else {
    return unweighted();
  }
}

}  // namespace graphopt

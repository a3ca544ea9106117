#pragma once

#include <boost/graph/properties.hpp>

#include <graphopt/core/concepts.hpp>

namespace graphopt {

/// The weights that matching and routing take if they are given none: the graph's interior
/// `boost::edge_weight` property, or `unweighted()` if it has no such property. As in Boost.Graph,
/// a member of a bundle does not count, whatever its name. Pass `&road::length` for that.
template <listable_graph Graph>
auto default_weights(const Graph& graph) {
  if constexpr (detail::has_edge_property<Graph, boost::edge_weight_t>()) {
    return get(boost::edge_weight, graph);
  } else {
    return unweighted();
  }
}

}  // namespace graphopt

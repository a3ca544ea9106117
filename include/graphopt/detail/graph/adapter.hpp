#pragma once

// The one road from a user's graph to the kernels. Its vertices are numbered from 0, its weights
// are checked and widened, and its edges become an `edge_stream`.

#include <cstddef>
#include <type_traits>
#include <vector>

#include <graphopt/core/concepts.hpp>
#include <graphopt/core/errors.hpp>
#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/detail/graph/numbering.hpp>
#include <graphopt/detail/weights.hpp>

namespace graphopt::detail {

[[noreturn]] inline void refuse_weight(vertex u, vertex v) {
  throw invalid_input("the weight between {} and {} is NaN, infinite or out of range", {u, v});
}

/// A caller that is built without optimisation reads its graph ten times as slowly.
#if defined(__GNUC__) && !defined(__OPTIMIZE__)
constexpr bool is_unoptimised = true;
#else
constexpr bool is_unoptimised = false;
#endif

inline constexpr unweighted<> no_weights;

/// A user's graph and weights as an `edge_stream`. Both must outlive it.
template <class Graph, class WeightMap = unweighted<>>
class adapted_graph final : public edge_stream<edge_weight_of<Graph, WeightMap>> {
 public:
  using weight = edge_weight_of<Graph, WeightMap>;

  explicit adapted_graph(const Graph& graph, const WeightMap& weights = no_weights)
      : graph_(&graph), weights_(&weights), names_(graph) {
    if constexpr (indexed_by_edge<WeightMap, Graph>) require_edge_indices(graph);
    constexpr bool is_unweighted = std::is_same_v<WeightMap, unweighted<given_weight>>;
    if constexpr (!is_unweighted && requires { graph.twins_; })
      graph.twins_.require_equal_weights(graph.base(), names_, weights);
    std::size_t most_edges = 0;
    if constexpr (requires { num_edges(graph); }) most_edges = num_edges(graph);
    this->set_shape({.vertex_count = names_.size(),
                     .most_edges = most_edges,
                     .is_directed = !undirected_graph<Graph>,
                     .is_unweighted = is_unweighted,
                     .is_slow = is_unoptimised});
  }

  [[nodiscard]] const numbering<vertex_of<Graph>>& names() const { return names_; }

 private:
  using given_weight = edge_value_of<WeightMap, Graph>;

  void deal(typename edge_stream<weight>::sink take, loops rule) const override {
    const Graph& graph = *graph_;
    typename edge_stream<weight>::chunk_buffer buffer(take);
    for (auto [next, end] = edges(graph); next != end; ++next) {
      const edge_of<Graph> edge = *next;
      const vertex u = names_.number(source(edge, graph));
      const vertex v = names_.number(target(edge, graph));
      if (u == v && rule == loops::dropped) continue;
      const given_weight given = detail::read_edge(graph, *weights_, edge);
      if (!can_widen(given)) refuse_weight(u, v);
      if (!buffer.add(u, v, static_cast<weight>(given))) return;
    }
    buffer.flush();
  }

  const Graph* graph_;
  const WeightMap* weights_;
  numbering<vertex_of<Graph>> names_;
};

/// Returns the weight of each vertex, checked and widened.
template <class Descriptor, class WeightMap>
auto adapt_vertex_weights(const numbering<Descriptor>& names, const WeightMap& weights) {
  using weight = widened<value_of<WeightMap, Descriptor>>;
  std::vector<weight> adapted;
  adapted.reserve(names.size());
  for (const vertex v : indices(names.size())) {
    const auto given = detail::read(weights, names.descriptor(v));
    if (!can_widen(given))
      throw invalid_input("the value of vertex {} is NaN, infinite or out of range", {v});
    adapted.push_back(static_cast<weight>(given));
  }
  return adapted;
}

/// Writes the descriptor of `targets[v]` as the value of each `v`, or `none` for `no_vertex`.
template <class Map, class Descriptor, class None>
void write_vertices(Map& map, const numbering<Descriptor>& names,
                    const std::vector<vertex>& targets, const None& none) {
  for (const vertex v : indices(names.size())) {
    if (targets[v] == no_vertex) {
      detail::write(map, names.descriptor(v), none);
    } else {
      detail::write(map, names.descriptor(v), names.descriptor(targets[v]));
    }
  }
}

}  // namespace graphopt::detail

#pragma once

#include <cstdint>

#include <graphopt/detail/graph/compact_graph.hpp>

namespace graphopt::detail {

/// The steps of work that a visit to a vertex counts as, beside one for each of its edges.
inline constexpr std::uint64_t vertex_work = 12;

/// The steps of work in one pass over all vertices, which is called a sweep.
inline std::uint64_t sweep_work(const adjacency& graph) {
  return graph.arc_count() + vertex_work * graph.vertex_count() + 1;
}

}  // namespace graphopt::detail

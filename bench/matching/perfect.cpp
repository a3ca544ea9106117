// The lightest perfect matching on graphs with a geometry, where blossoms take most of the time.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>

#include <graphopt/matching.hpp>

#include "families.hpp"
#include "lemon_matching.hpp"
#include "measure.hpp"

namespace bench {
namespace {

using namespace graphopt;

/// Gives the vertices random numbers, since a user's come in no helpful order.
generated_graph shuffled(const generated_graph& graph) {
  detail::random_source random(1);
  std::vector<std::uint32_t> name(graph.vertex_count());
  std::iota(name.begin(), name.end(), 0U);
  for (std::uint32_t v = 1; v < name.size(); ++v) std::swap(name[v], name[random.between(0U, v)]);
  generated_graph renamed(graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edge_list()) renamed.add_edge(name[u], name[v], weight);
  return renamed;
}

/// A random point in each cell of a lattice, joined to those in the cells ahead of it along each
/// axis and one diagonal of each face. With one layer that is a triangulation. A cell is `unit`
/// wide.
generated_graph lattice_points(std::uint32_t side, std::uint32_t layers, double unit) {
  using triple = std::array<std::uint32_t, 3>;
  detail::random_source random(1);
  const std::uint32_t count = side * side * layers;
  std::vector<std::array<double, 3>> offset(count);
  for (auto& each : offset)
    each = {random.fraction(), random.fraction(), layers > 1 ? random.fraction() : 0};
  generated_graph graph(count);
  for (std::uint32_t u = 0; u < count; ++u) {
    for (const triple& step :
         {triple{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}}) {
      const std::uint32_t v = u + step[0] + side * (step[1] + side * step[2]);
      if (u % side + step[0] == side || u / side % side + step[1] == side || v >= count) continue;
      const auto along = [&](std::size_t axis) {
        return step[axis] + offset[v][axis] - offset[u][axis];
      };
      graph.add_edge(u, v, std::llround(unit * std::hypot(along(0), along(1), along(2))));
    }
  }
  return shuffled(graph);
}

/// The matching form of a maximum cut in a triangulated torus: a free triangle for each face, and a
/// signed edge across each side.
generated_graph surface_cut(std::uint32_t side) {
  detail::random_source random(1);
  generated_graph graph(6 * side * side);
  for (std::uint32_t face = 0; face < graph.vertex_count(); face += 3) {
    for (std::uint32_t corner = 0; corner < 3; ++corner)
      graph.add_edge(face + corner, face + (corner + 1) % 3, 0);
  }
  for (std::uint32_t cell = 0; cell < side * side; ++cell) {
    const std::array beside{cell, cell - cell % side + (cell + 1) % side,
                            (cell + side) % (side * side)};
    for (std::uint32_t corner = 0; corner < 3; ++corner)
      graph.add_edge(6 * cell + corner, 6 * beside[corner] + 3 + corner,
                     random.between(-1000, 1000));
  }
  return shuffled(graph);
}

double compare_perfect_with_lemon([[maybe_unused]] benchmark::UserCounters& counters,
                                  const generated_graph& graph) {
  std::int64_t optimum = 0;
  const cost ours = measure_best([&] {
    optimum =
        max_weight_matching(graph, graph.weights(), {}, {matching_mode::min_perfect}).objective;
  });
#ifdef GRAPHOPT_HAS_LEMON
  peers::lemon_matching lemon(graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edge_list()) lemon.add_edge(u, v, -weight);
  const cost peer = measure_best([&] {
    if (lemon.max_perfect_weight() != -optimum)
      throw std::logic_error("LEMON finds another weight");
  });
  counters["speedup"] = peer.seconds / ours.seconds;
#endif
  return ours.seconds;
}

}  // namespace

void add_perfect_matching() {
  for (const family& each :
       std::vector<family>{{"triangulation", [] { return lattice_points(316, 1, 1000); }},
                           {"triangulation-coarse", [] { return lattice_points(316, 1, 3); }},
                           {"space", [] { return lattice_points(46, 46, 1000); }},
                           {"surface-cut", [] { return surface_cut(129); }}}) {
    add("perfect-matching/" + each.name,
        [=](auto& counters) { return compare_perfect_with_lemon(counters, each.make()); });
  }
}

}  // namespace bench

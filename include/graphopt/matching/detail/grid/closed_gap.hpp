#pragma once

// A weight such as 1e36 beside 0.5 needs a grid of hundreds of bits, most of which no weight uses.
// Any smaller weight that still outweighs every sum of the others keeps the order of all matchings,
// and with that 128 bits are enough again.

#include <algorithm>
#include <cmath>
#include <optional>

#include <graphopt/detail/graph/edge_stream.hpp>

namespace graphopt::detail::match {

struct weight_gap {
  double huge;      ///< The greatest magnitude of a weight.
  double stand_in;  ///< A smaller one that has the same effect.

  [[nodiscard]] double closed(double weight) const {
    return std::abs(weight) == huge ? std::copysign(stand_in, weight) : weight;
  }
};

/// Returns the gap below `huge`, which is the greatest magnitude of a weight, if it can be closed.
inline std::optional<weight_gap> gap_below(double huge, const edge_stream<double>& edges) {
  double next = 0;
  edges.for_each_edge([&](vertex /*u*/, vertex /*v*/, double weight) {
    if (std::abs(weight) != huge) next = std::max(next, std::abs(weight));
  });
  // Two matchings differ in no more edges than there are vertices.
  const double room = 2.0 * edges.vertex_count();
  if (next == 0 || next >= huge / room) return std::nullopt;
  return weight_gap{huge, next * room};
}

/// Another stream, with its gap closed.
class closed_gap_stream final : public edge_stream<double> {
 public:
  closed_gap_stream(const edge_stream<double>& edges, weight_gap gap) : edges_(&edges), gap_(gap) {
    set_shape({.vertex_count = edges.vertex_count(), .most_edges = edges.most_edges()});
  }

 private:
  void deal(sink take, loops rule) const override {
    chunk_buffer buffer(take);
    edges_->for_each_edge(
        [&](vertex u, vertex v, double weight) { buffer.add(u, v, gap_.closed(weight)); }, rule);
    buffer.flush();
  }

  const edge_stream<double>* edges_;
  weight_gap gap_;
};

}  // namespace graphopt::detail::match

#pragma once

#include <cstdint>

namespace graphopt {

/// An edge of an `edge_list_graph`, between vertices that are numbered from 0.
template <class Weight>
struct weighted_edge {
  std::uint32_t source = 0;  ///< In a directed graph it is the tail.
  std::uint32_t target = 0;  ///< In a directed graph it is the head.
  Weight weight{};           ///< Each problem says what it means.

  /// Compares the ends in their order, and the weights.
  bool operator==(const weighted_edge&) const = default;
};

}  // namespace graphopt

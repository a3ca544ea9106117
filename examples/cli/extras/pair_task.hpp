#pragma once

#include <cstdint>
#include <string_view>

#include <graphopt/io/read_native.hpp>

namespace cli {

/// What the matching driver's tasks share: their solutions are read and written as pairs.
struct pair_task {
  using solution = graphopt::matching<std::uint32_t>;

  static solution read(std::string_view text, const graphopt::io::vertex_names& names) {
    return {graphopt::io::read_native_pairs(text, names)};
  }
  static solution native(solution found) { return found; }
};

}  // namespace cli

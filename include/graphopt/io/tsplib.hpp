#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads TSPLIB: coordinates or an explicit matrix, which make a complete graph, or a list of
/// edges, which coordinates may weigh.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear, but O(n^2) for coordinates.
GRAPHOPT_DETAIL_COMPILED graph_file read_tsplib(std::string_view text,
                                                const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/tsplib.hpp>
#endif

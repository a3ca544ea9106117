#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads an adjacency list: on each line a vertex and then its neighbours, with any names. A colon
/// may follow the vertex. There are no weights, and the entries count as arcs.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear.
GRAPHOPT_DETAIL_COMPILED graph_file read_adjacency_list(std::string_view text,
                                                        const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/adjacency_list.hpp>
#endif

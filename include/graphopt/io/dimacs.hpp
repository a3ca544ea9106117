#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads DIMACS and PACE: `c` comments, `p kind n m`, then `u v [w]`, `e u v [w]` or arcs `a u v
/// [w]`, from 1. A line `n v r` gives a rating.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear.
GRAPHOPT_DETAIL_COMPILED graph_file read_dimacs(std::string_view text,
                                                const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/dimacs.hpp>
#endif

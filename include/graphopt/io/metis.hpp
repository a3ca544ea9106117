#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads METIS: `n m [format [weights a vertex]]`, then a line of neighbours for each vertex,
/// from 1. A vertex's first weight is its rating.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear.
GRAPHOPT_DETAIL_COMPILED graph_file read_metis(std::string_view text,
                                               const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/metis.hpp>
#endif

#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads the path cover contest's format: `n`, then an n x n matrix with ratings on its diagonal
/// and elsewhere 1 for an arc or 0. Vertices count from 0.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear.
GRAPHOPT_DETAIL_COMPILED graph_file read_rating_matrix(std::string_view text,
                                                       const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/rating_matrix.hpp>
#endif

#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads an adjacency or cost matrix, with labels or without. Its rows and columns are two sides if
/// they differ in number or in labels, or if `read_options::bipartite` says so. Without labels the
/// vertices count from 1. An empty cell, `NA`, `inf` or `-` is no edge.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear, but for sorting the labels.
GRAPHOPT_DETAIL_COMPILED graph_file read_matrix(std::string_view text,
                                                const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/matrix.hpp>
#endif

#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads the graph section of a SteinLib file. Terminals and the other sections are ignored.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`.
/// Complexity: linear.
GRAPHOPT_DETAIL_COMPILED graph_file read_steinlib(std::string_view text,
                                                  const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/steinlib.hpp>
#endif

#pragma once

// Edge lists under a count of their vertices. Each reader takes text from `decode`, throws
// `read_error`, and is linear but for one sort.

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads the routing tree contest's format: `n` or `n m`, then `u v [w]` lines, from 0. The last
/// line for a pair wins.
GRAPHOPT_DETAIL_COMPILED graph_file read_counted(std::string_view text,
                                                 const read_options& options = {});

/// Reads the same format as `read_counted`, but with vertices from 1.
GRAPHOPT_DETAIL_COMPILED graph_file read_counted_from_1(std::string_view text,
                                                        const read_options& options = {});

/// Reads the weighted cluster editing format: `n`, then `u v w` for every pair, from 1.
GRAPHOPT_DETAIL_COMPILED graph_file read_all_pairs(std::string_view text,
                                                   const read_options& options = {});

/// Reads Sedgewick and Wayne's format: `n`, `m`, then `u v [w]` arcs, from 0.
GRAPHOPT_DETAIL_COMPILED graph_file read_ewd(std::string_view text,
                                             const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/counted_list.hpp>
#endif

#pragma once

#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/wording.hpp>

namespace graphopt::io {

/// Reads an edge list: a row for each edge, with any names, any delimiter, and a header or none.
/// Without a header the columns are source, target and weight. The rows count as arcs, unless the
/// file says otherwise. A text that plainly is a matrix is read as by `read_matrix`, unless the
/// options speak of a table. Each doubt goes into `graph_file::warnings`.
///
/// Preconditions: `text` comes from `decode`.
/// Throws: `read_error`, also where no reading is the likelier.
/// Complexity: linear.
GRAPHOPT_DETAIL_COMPILED graph_file read_table(std::string_view text,
                                               const read_options& options = {});

/// Reads as `read_table` does, but splits only at commas, semicolons or tabs if the rows have any.
GRAPHOPT_DETAIL_COMPILED graph_file read_csv(std::string_view text,
                                             const read_options& options = {});

/// Reads as `read_table` does, but splits only at tabs if the rows have any.
GRAPHOPT_DETAIL_COMPILED graph_file read_tsv(std::string_view text,
                                             const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/table.hpp>
#endif

#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/adjacency_list.hpp>
#include <graphopt/io/counted_list.hpp>
#include <graphopt/io/decode.hpp>
#include <graphopt/io/dimacs.hpp>
#include <graphopt/io/gexf.hpp>
#include <graphopt/io/gml.hpp>
#include <graphopt/io/graphml.hpp>
#include <graphopt/io/load.hpp>
#include <graphopt/io/matrix.hpp>
#include <graphopt/io/matrix_market.hpp>
#include <graphopt/io/metis.hpp>
#include <graphopt/io/pajek.hpp>
#include <graphopt/io/rating_matrix.hpp>
#include <graphopt/io/steinlib.hpp>
#include <graphopt/io/table.hpp>
#include <graphopt/io/tsplib.hpp>

namespace graphopt::io {
namespace detail {

inline graph_file read_dot_if_linked(std::string_view text, const read_options& options) {
  if (options.dot_reader == nullptr) {
    throw read_error(
        "reading DOT needs graphopt::dot linked, and read_options::dot_reader set to read_dot");
  }
  return options.dot_reader(text, options);
}

inline graph_file read_json_if_linked(std::string_view text, const read_options& options) {
  if (options.json_reader == nullptr) {
    throw read_error(
        "reading JSON needs graphopt::json linked, and read_options::json_reader set to "
        "read_node_link");
  }
  return options.json_reader(text, options);
}

}  // namespace detail

/// A file format and its reader.
struct format {
  std::string_view name;  ///< It is the value of `read_options::format` that selects it.
  /// It takes the text that `decode` gives.
  graph_file (*read)(std::string_view, const read_options&);
};

/// These are the formats that `read_options::format` can name.
inline constexpr auto formats = std::to_array<format>({
    {"table", read_table},
    {"csv", read_csv},
    {"tsv", read_tsv},
    {"edge-list", read_table},
    {"rating-matrix", read_rating_matrix},
    {"counted", read_counted},
    {"counted-from-1", read_counted_from_1},
    {"all-pairs", read_all_pairs},
    {"ewd", read_ewd},
    {"dimacs", read_dimacs},
    {"pace", read_dimacs},
    {"metis", read_metis},
    {"matrix-market", read_matrix_market},
    {"steinlib", read_steinlib},
    {"tsplib", read_tsplib},
    {"gml", read_gml},
    {"graphml", read_graphml},
    {"dot", detail::read_dot_if_linked},
    {"matrix", read_matrix},
    {"adjacency-list", read_adjacency_list},
    {"pajek", read_pajek},
    {"gexf", read_gexf},
    {"json", detail::read_json_if_linked},
});

/// Reads the bytes of a file in any format and encoding. `name` serves for its extension and for
/// messages. Gzip is unpacked if `read_options::gzip_reader` is set.
///
/// Throws: `read_error`; `invalid_option` for an unknown format.
/// Complexity: linear in the bytes, but for the formats that say otherwise.
GRAPHOPT_DETAIL_COMPILED graph_file parse_graph(std::string bytes, const std::string& name = {},
                                                const read_options& options = {});

/// Calls `parse_graph` on the file at `path`.
GRAPHOPT_DETAIL_COMPILED graph_file read_graph(const std::filesystem::path& path,
                                               const read_options& options = {});

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/formats/any_format.hpp>
#endif

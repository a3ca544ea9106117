#pragma once

// The tables beside a graph that is to be clustered: pairs of vertices, sources, and clusters.
//
// Each reader takes the text that `decode` gives, with a header or none, and is O(size log n). Of
// the options it uses `comments` and `strict`. It throws `read_error` for a malformed row, or for a
// name that is not in the graph.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/detail/compilation.hpp>
#include <graphopt/io/graph_file.hpp>
#include <graphopt/io/read_native.hpp>
#include <graphopt/io/write_csv.hpp>

namespace graphopt::io {

/// What `read_pair_table` returns.
struct pair_table {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;  ///< There is one for each row.
  std::vector<std::string> warnings;  ///< They are like those of a `graph_file`.
};

/// The vertices that share each label, in the order in which the labels first occur.
struct label_table {
  std::vector<std::vector<std::uint32_t>> groups;  ///< The vertices of each label.
  std::vector<std::string> labels;                 ///< There is one for each group.
  std::vector<std::string> warnings;               ///< They are like those of a `graph_file`.
};

/// Reads a row for each pair, for `clustering_rules::must_link` or `cannot_link`.
GRAPHOPT_DETAIL_COMPILED pair_table read_pair_table(std::string_view text,
                                                    const vertex_names& names,
                                                    const read_options& options = {});

/// Reads `vertex source` rows, for `clustering_rules::sources`. A vertex has no source if it has no
/// row or an empty cell, and several if it has several rows.
GRAPHOPT_DETAIL_COMPILED label_table read_source_table(std::string_view text,
                                                       const vertex_names& names,
                                                       const read_options& options = {});

/// `read_source_table` for the graph in `file`. An edge table cannot list a record that is in no
/// pair, so there a new name becomes a new vertex of `file`, and a note says so. It is a warning if
/// some vertex also has no row, as a typing error would cause both.
GRAPHOPT_DETAIL_COMPILED label_table read_sources(std::string_view text, graph_file& file,
                                                  const read_options& options = {});

/// Reads `vertex cluster` rows, such as `write_csv` writes. A vertex is in no cluster if it has no
/// row or an empty cell, and may not have two rows.
GRAPHOPT_DETAIL_COMPILED label_table read_cluster_table(std::string_view text,
                                                        const vertex_names& names,
                                                        const read_options& options = {});

/// Tells a table of clusters from a native solution. Text whose first line could be native is no
/// table. Other text is one if it has a header, or a vertex and then a comma, semicolon or bar.
GRAPHOPT_DETAIL_COMPILED bool is_cluster_table(std::string_view text, const vertex_names& names);

/// Returns an id for each cluster: the one of `old_ids` that `inherited_ids` chose for it, or else
/// a number above all old ones. So the id of a cluster that is gone is not given to another.
GRAPHOPT_DETAIL_COMPILED std::vector<std::string> continued_ids(
    std::span<const std::optional<std::size_t>> inherited, const std::vector<std::string>& old_ids);

/// Writes the columns `vertex,cluster`, with one of `ids` for each cluster.
inline void write_cluster_table(std::ostream& out, const clustering<std::uint32_t>& solution,
                                const std::vector<std::string>& ids, const vertex_names& names) {
  const detail::csv_table table(out, "vertex,cluster", names, {});
  for (std::size_t cluster = 0; cluster < solution.clusters.size(); ++cluster) {
    const std::string& id = ids.at(cluster);
    const std::string cell = detail::plain_integer(id) ? id : csv_text(id);
    for (const std::uint32_t v : solution.clusters[cluster])
      table.add_row(table.name(v) + ',' + cell);
  }
}

}  // namespace graphopt::io

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#include <graphopt/io/detail/side/cluster_tables.hpp>
#endif

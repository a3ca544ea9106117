#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace graphopt::io {

/// A file that declares more vertices is refused before anything is allocated.
inline constexpr std::uint32_t max_vertices = 50'000'000;

/// This is the limit for formats that imply an edge between all pairs, such as TSPLIB's
/// coordinates.
inline constexpr std::uint32_t max_complete_vertices = 10'000;

/// Brackets or elements in GML, XML, JSON and DOT may be nested this deep.
inline constexpr std::size_t max_nesting = 200;

/// The most bytes that a compressed file may unpack to. A larger one can be unpacked by a pipe.
inline constexpr std::size_t max_unpacked_bytes = std::size_t{1} << 30U;

class graph_file;

/// What a reader cannot find out for itself. Messages name a field as the drivers do: `--weight`.
struct read_options {
  std::string format{};  ///< It names one of `formats`. If it is empty, the format is detected.

  /// The column or attribute that holds the weights: a name, a column's number from 1, or `none`.
  std::string weight{};

  /// The columns of a table that hold the source and the target: names, or numbers from 1.
  std::optional<std::pair<std::string, std::string>> ends{};

  std::optional<bool> header{};      ///< Whether a table's first row names its columns.
  std::optional<char> delimiter{};   ///< It ends a table's cells. A space means any blanks.
  std::optional<char> decimal{};     ///< It is `.` or `,`, and the other groups thousands.
  std::optional<bool> text_names{};  ///< Whether `007` and `7` in a table are different vertices.
  std::optional<bool> directed{};    ///< It overrides what the file says or implies.

  /// Up to three vertices, a rating matrix looks like an edge list. This settles it for the matrix.
  bool expect_ratings = false;

  /// DOT needs Graphviz's library: link `graphopt::dot`, and set this to `read_dot`.
  graph_file (*dot_reader)(std::string_view, const read_options&) = nullptr;

  /// Loops are dropped unless this is set. Only modularity counts them.
  bool keep_loops = false;

  /// Whether the sources and targets of a table, or the rows and columns of a matrix, are different
  /// vertices even where they have the same name. It overrides what the file says.
  std::optional<bool> bipartite{};

  std::optional<bool> comments{};    ///< Whether `#`, `%` and `//` start comments in a table.
  std::optional<bool> zero_edges{};  ///< Whether a zero in a dense matrix is an edge.
  bool labels = false;               ///< Vertices are named by their labels and not their ids.
  bool strict = false;               ///< What would be a warning is a `read_error`.

  /// Node-link JSON needs nlohmann-json: link `graphopt::json`, and set this to `read_node_link`.
  graph_file (*json_reader)(std::string_view, const read_options&) = nullptr;

  /// Gzip needs Boost.Iostreams: link `graphopt::gzip`, and set this to `gunzip`.
  std::string (*gzip_reader)(std::string_view, std::size_t) = nullptr;

  /// TSPLIB's Euclidean coordinates then give `graph_file::points`, in any number, and no edges.
  bool keep_points = false;
};

}  // namespace graphopt::io

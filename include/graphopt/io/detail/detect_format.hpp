#pragma once

// Tells the format of a text. A mark in the text itself decides first, and the file's extension
// second. What remains is rows of numbers, which are told apart by the counts on their first line.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include <graphopt/io/detail/foreign_formats.hpp>
#include <graphopt/io/detail/formats/adjacency_list.hpp>
#include <graphopt/io/detail/formats/dimacs.hpp>
#include <graphopt/io/detail/formats/metis.hpp>
#include <graphopt/io/detail/formats/tsplib.hpp>
#include <graphopt/io/detail/table/declarations.hpp>
#include <graphopt/io/detail/text/scanner.hpp>

namespace graphopt::io::detail {

/// How far into a file its marks are looked for. The limits keep detection fast on a large edge
/// list, and keep a vertex with an unlucky name from passing for a mark.
struct mark_search {
  /// Banners and the start of SteinLib's graph section lie within the first page.
  static constexpr std::size_t bytes = 4096;
  /// GML may put a creator, a version and a few comments above its graph.
  static constexpr int lines_above_graph = 10;
  /// This covers the keywords and the name that stand before the opening brace of DOT.
  static constexpr std::size_t heading_bytes = 500;
  /// TSPLIB has about ten keywords, and a file may add comments to them.
  static constexpr int tsplib_lines = 30;
  /// Titles may have a colon too, but not `list_lines` lines in a row.
  static constexpr int list_lines = 10;
};

/// Moves to the next word as `scanner::find_word` does, but past C comments too.
inline bool find_code(scanner& in) {
  while (in.find_word() && in.rest().starts_with("/*")) {
    const std::size_t end = in.rest().find("*/");
    if (end == std::string_view::npos) return false;
    in.move_to(in.position() + end + 2);
  }
  return in.find_word();
}

/// GML and DOT both open with the word `graph`, and differ in the bracket after it.
inline std::string_view bracketed_format(scanner in) {
  for (int line = 0; line < mark_search::lines_above_graph && find_code(in);
       ++line, in.take_line()) {
    const std::string start = lower(in.rest().substr(0, mark_search::heading_bytes));
    const std::string word = start.substr(0, start.find_first_of(" \t\n[{\""));
    if (is_one_of(word, {"creator", "version", "comment"})) continue;
    if (!is_one_of(word, {"graph", "digraph", "strict"})) break;
    if (trimmed(std::string_view(start).substr(word.size())).starts_with('[')) return "gml";
    const std::string_view before_brace = std::string_view(start).substr(0, start.find('{'));
    return before_brace.size() < start.size() &&
                   std::count(before_brace.begin(), before_brace.end(), '\n') < 3
               ? "dot"
               : "";
  }
  return {};
}

inline bool is_dimacs(scanner in) {
  if (!find_problem_line(in)) return false;
  const bool has_kind = is_letter(in.peek());
  if (has_kind) in.take_word();
  if (in.count_words() != 2 || !is_digits(in.take_word()) || !is_digits(in.take_word()))
    return false;
  // Without its kind, the line could be an edge from a vertex called "p".
  return has_kind || (find_dimacs_line(in) && is_one_of(in.take_word(), {"e", "a"}) &&
                      find_dimacs_line(in) && is_digits(in.take_word()) && in.next_line() &&
                      (!find_dimacs_line(in) || is_one_of(in.take_word(), {"e", "a"})));
}

inline bool is_tsplib(scanner in) {
  for (int line = 0; line < mark_search::tsplib_lines && in.find_word() && is_letter(in.peek());
       ++line, in.take_line()) {
    if (take_tsplib_keyword(in) == "dimension" && in.count_words() == 1)
      return is_digits(in.take_word());
  }
  return false;
}

/// Returns the format that the text announces by a banner or a keyword, or an empty name.
inline std::string_view marked_format(std::string_view text) {
  const std::string start = lower(trimmed(text.substr(0, mark_search::bytes)));
  if (start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<graphml") ||
      start.starts_with("<gexf"))
    return start.find("<gexf") < start.find("<graphml") ? "gexf" : "graphml";
  if (start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket"))
    return "matrix-market";
  if (start.starts_with("33d32945") || (start.find("section graph") != std::string::npos &&
                                        start.find("\nnodes") != std::string::npos)) {
    return "steinlib";
  }
  const scanner in(text);
  if (scanner ahead = in;
      ahead.find_word() && is_one_of(lower(ahead.take_word()), {"*vertices", "*network"}))
    return "pajek";
  if (is_dimacs(in)) return "dimacs";
  if (is_tsplib(in)) return "tsplib";
  return bracketed_format(in);
}

/// A file with such an extension but without the format's mark should get that format's message.
inline std::string_view format_of_extension(std::string_view extension) {
  if (extension == ".csv") return "csv";
  if (extension == ".tsv") return "tsv";
  if (extension == ".adjlist") return "adjacency-list";
  if (extension == ".gexf") return "gexf";
  if (is_one_of(extension, {".json", ".cyjs"})) return "json";
  if (is_one_of(extension, {".paj", ".pajek"})) return "pajek";
  if (is_one_of(extension, {".graph", ".metis"})) return "metis";
  if (is_one_of(extension, {".gr", ".col", ".clq"})) return "dimacs";
  if (is_one_of(extension, {".tsp", ".atsp", ".hcp"})) return "tsplib";
  if (is_one_of(extension, {".dot", ".gv"})) return "dot";
  if (extension == ".gml") return "gml";
  if (extension == ".graphml") return "graphml";
  if (extension == ".mtx") return "matrix-market";
  if (extension == ".stp") return "steinlib";
  return {};
}

/// The number of lines of an edge list, its least and greatest ids, and the words on its first
/// line.
struct edge_line_survey {
  std::uint64_t lines = 0;
  std::uint64_t least = unlimited_id;
  std::uint64_t most = 0;
  std::size_t first_width = 0;

  static constexpr std::uint64_t unlimited_id = std::numeric_limits<std::uint64_t>::max();
};

/// Surveys the lines from the cursor on. It stops at a vertex that is no number, or is above
/// `limit`.
inline edge_line_survey survey_edge_lines(scanner in, std::uint64_t limit) {
  edge_line_survey survey;
  for (; survey.most <= limit && in.find_word(); in.take_line()) {
    if (survey.lines++ == 0) survey.first_width = in.count_words();
    for (int end = 0; end < 2; ++end) {
      const char* at = in.take_word().data();
      const std::uint64_t id =
          at != nullptr && is_digit(*at) ? take_digits(at) : edge_line_survey::unlimited_id;
      survey.least = std::min(survey.least, id);
      survey.most = std::max(survey.most, id);
    }
  }
  return survey;
}

inline std::string_view counted_format(const edge_line_survey& survey, std::uint64_t n) {
  return survey.least > 0 && survey.most == n ? "counted-from-1" : "counted";
}

/// Tells the format of a file that starts with a lone vertex count `n`. The cursor is past that
/// count.
inline std::string_view format_under_count(scanner in, std::uint64_t n, std::string_view extension,
                                           bool expect_ratings) {
  in.find_word();
  const std::size_t width = in.count_words();
  if (width > 3 && (width == n || expect_ratings)) return "rating-matrix";
  if (expect_ratings && width == n) return "rating-matrix";
  if (width == 1) return "ewd";
  if (extension == ".dimacs") return "all-pairs";
  return extension == ".in" ? "counted" : counted_format(survey_edge_lines(in, n), n);
}

inline bool is_metis(std::string_view text, std::uint64_t n) {
  const auto lines = count_lines(text);
  try {
    return n > 1 && n < lines && read_metis(text).edge_count() > 0;
  } catch (const read_error&) {
    return false;
  }
}

/// Tells the format of a file whose first line, at the cursor, is `n m`. That is either two counts
/// or an edge.
inline std::string_view format_under_pair(scanner in, std::uint64_t n, std::uint64_t m) {
  const scanner first = in;
  in.take_line();
  const edge_line_survey survey = survey_edge_lines(in, n);
  if (survey.most > n || survey.lines == 0) return "table";
  if (survey.first_width == 3 && survey.lines == m) return counted_format(survey, n);
  if (survey.lines == m) {
    first.fail("this line could be an edge, or the counts of vertices and edges (" +
               std::to_string(survey.lines) + " follow): give --format table or --format " +
               std::string(counted_format(survey, n)));
  }
  // As an edge it would hold the two greatest ids, one of them seen nowhere else.
  const bool could_be_counts =
      n <= max_vertices && n < m && m <= n * (n - 1) / 2 && 2 * survey.most > n;
  if (could_be_counts && survey.first_width == 2 && survey.lines >= 3 && survey.lines < m) {
    first.fail("if this line counts vertices and edges, the file is cut short, as only " +
               std::to_string(survey.lines) + " follow; if it is an edge, give --format table");
  }
  return "table";
}

/// JSON opens an object, or a list of lists or objects. A row such as `[1, 2]` is a table's.
inline bool is_json(scanner in) {
  return in.peek() == '{' ||
         (in.peek() == '[' && trimmed(in.rest().substr(1)).find_first_of("[{]") == 0);
}

/// Tells whether each of the first lines starts with a vertex of its own and a colon.
inline bool has_list_heads(scanner in) {
  std::set<std::string_view> heads;
  for (int line = 0; line < mark_search::list_lines && in.find_word(); ++line, in.take_line()) {
    const std::string_view name = in.rest().substr(0, list_head_length(in));
    if (name.empty() || !heads.insert(name).second ||
        name.find_first_of("{,;\t\"") != std::string_view::npos)
      return false;
  }
  return true;
}

/// Returns the name of the format of `text`. `extension` is in lower case, with its dot.
inline std::string_view detect_format(std::string_view text, std::string_view extension,
                                      const read_options& options) {
  const std::string_view page = text.substr(0, mark_search::bytes);
  const std::string_view head = page.substr(0, std::min(page.rfind('\n'), page.size() - 1) + 1);
  if (const auto name = foreign_format_of(text, head, extension); !name.empty()) {
    throw read_error(std::string(name) +
                     " is not read here: export the graph as GraphML, GEXF, GML or "
                     "CSV, or give --format if it is in another format");
  }
  if (const auto format = marked_format(text); !format.empty()) return format;
  if (const auto format = format_of_extension(extension); !format.empty()) return format;
  scanner in(text);
  if (!in.find_word() || has_banner(text)) return "table";
  if (is_json(in)) return "json";
  if (is_networkx_list(text) || has_list_heads(in)) return "adjacency-list";
  in.skip_title();
  const std::size_t width = in.count_words();
  scanner ahead = in;
  const auto take_count = [&]() -> std::optional<std::uint64_t> {
    const std::string_view word = ahead.take_word();
    const char* at = word.data();
    return is_digits(word) ? std::optional(take_digits(at)) : std::nullopt;
  };
  const auto n = take_count();
  if (n && width == 1) return format_under_count(ahead, *n, extension, options.expect_ratings);
  const auto m = take_count();
  if (!n || !m) return "table";
  if (width <= 4 && is_metis(text, *n)) return "metis";
  return width == 2 ? format_under_pair(in, *n, *m) : "table";
}

}  // namespace graphopt::io::detail

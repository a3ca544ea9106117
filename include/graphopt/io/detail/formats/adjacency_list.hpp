#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>

#include <graphopt/io/adjacency_list.hpp>
#include <graphopt/io/detail/name_table.hpp>
#include <graphopt/io/detail/table/dialect_choice.hpp>

namespace graphopt::io {
namespace detail {

/// Returns the length of the `name:` that the line at the cursor starts with, or 0. A blank or the
/// line's end must follow the colon, since names such as `GO:0001` hold one.
inline std::size_t list_head_length(scanner in) {
  const std::string_view line = in.take_line();
  const std::size_t colon = std::min(line.find(": "), line.find(":\t"));
  if (colon != std::string_view::npos) return colon + 1;
  return line.ends_with(':') ? line.size() : 0;
}

/// NetworkX dates its adjacency lists in a second line of comment.
inline bool is_networkx_list(std::string_view text) {
  return text.starts_with('#') && text.substr(text.find('\n') + 1).starts_with("# GMT ");
}

/// Takes a line such as `a: b c` or `a: [b, c]`, whose head has `length` bytes.
inline void take_headed_list(scanner& in, std::size_t length, const dialect& style,
                             table_row& row) {
  const std::string_view line = in.take_line();
  std::string_view list = trimmed(line.substr(length));
  if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
  const std::string cells = std::string(list) + '\n';
  try {
    scanner inside(cells);
    take_row(inside, style, row);
  } catch (const read_error& fault) {
    in.fail(fault.cause());
  }
  row.emplace(row.begin(), trimmed(line.substr(0, length - 1)));
  for (std::string& name : row) {
    if (name.size() > 2 && (name.front() == '\'' || name.front() == '"') &&
        name.back() == name.front())
      name = name.substr(1, name.size() - 2);
  }
}

/// Lists are ragged, so the delimiter is the first of the usual ones that any sampled row has.
inline dialect list_dialect(const scanner& in, const read_options& options) {
  dialect style{.has_comments = options.comments.value_or(true)};
  for (const char delimiter : {';', ',', '\t'}) {
    style.delimiter = options.delimiter.value_or(delimiter);
    const table_sample sample(in, style);
    const auto is_split = [&](const sampled_row& row) {
      return row.width > 1 && !row[0].ends_with(':') && !row[0].starts_with('(');
    };
    if (options.delimiter || std::any_of(sample.rows.begin(), sample.rows.end(), is_split))
      return style;
  }
  style.delimiter = blanks;
  return style;
}

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_adjacency_list(std::string_view text,
                                                        const read_options& options) {
  if (options.delimiter == '\n') throw invalid_option("a newline cannot be the delimiter");
  detail::scanner in(text);
  detail::graph_builder builder("adjacency-list", options);
  detail::name_table names(text);
  if (options.bipartite == true) builder.split_sides({});
  const detail::dialect style = detail::list_dialect(in, options);
  detail::table_row row;
  std::unordered_set<std::uint32_t> heads;
  bool has_warned = false;
  do {
    if (style.is_filler(in)) continue;
    if (in.rest().substr(0, in.rest().find('\n')).ends_with('}'))
      in.fail("a multiline adjacency list is not read here: save an edge list");
    if (const std::size_t head = detail::list_head_length(in); head > 0) {
      detail::take_headed_list(in, head, style, row);
    } else {
      detail::take_row(in, style, row);
    }
    if (row.empty()) continue;
    if (row.front().empty()) in.fail("the list has no vertex before its neighbours");
    const std::uint32_t u = names.key(row.front());
    if (!heads.insert(u).second && !options.delimiter && !std::exchange(has_warned, true)) {
      builder.warnings().add(cited(row.front()) +
                                 " heads a second list, as if names were cut short: give "
                                 "--delimiter, or --format table for rows of edges",
                             in.line());
    }
    for (auto name = row.begin() + 1; name != row.end(); ++name) {
      if (!name->empty()) builder.add_unweighted_edge(u, names.key(*name));
    }
  } while (in.next_line());
  vertex_names vertices = std::move(names).finish(builder);
  if (vertices.size() == 0) in.fail("the file holds no graph");
  if (detail::is_networkx_list(text) && heads.size() < vertices.size() && !options.delimiter &&
      !has_warned) {
    builder.warnings().add(
        "NetworkX gives each vertex a list, so names with blanks seem to be cut up: write the file "
        "with another delimiter, and give --delimiter");
  }
  return std::move(builder).finish(std::move(vertices), true);
}

}  // namespace graphopt::io

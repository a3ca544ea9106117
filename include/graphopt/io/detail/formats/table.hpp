#pragma once

#include <string_view>
#include <utility>

#include <graphopt/io/detail/matrix/parser.hpp>
#include <graphopt/io/detail/table/parser.hpp>
#include <graphopt/io/table.hpp>

namespace graphopt::io {
namespace detail {

inline graph_file read_table_of_kind(std::string_view text, table_kind kind,
                                     const read_options& options) {
  scanner in(text);
  warning_log warnings(options);
  const table_sample sample = choose_dialect(in, kind, options, warnings);
  if (sample.rows.empty()) {
    const bool has_comments =
        sample.style.has_comments && !scanner(in).find_word() && !trimmed(in.rest()).empty();
    in.fail(std::string("the file holds no graph") +
            (has_comments ? ", only comments: if its lines are edges, give --comments no" : ""));
  }
  const bool has_stated_rows = is_one_of(options.format, {"table", "edge-list"}) ||
                               options.header.has_value() || options.ends ||
                               !is_one_of(options.weight, {"", "none"}) || has_banner(text);
  if (!has_stated_rows && is_matrix(sample, warnings))
    return matrix_parser(sample, options, {"matrix", options, std::move(warnings)}).parse();
  return table_parser(text, in, sample, kind, options, {"table", options, std::move(warnings)})
      .parse();
}

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_table(std::string_view text, const read_options& options) {
  return detail::read_table_of_kind(text, detail::table_kind::any, options);
}

GRAPHOPT_DETAIL_COMPILED graph_file read_csv(std::string_view text, const read_options& options) {
  return detail::read_table_of_kind(text, detail::table_kind::csv, options);
}

GRAPHOPT_DETAIL_COMPILED graph_file read_tsv(std::string_view text, const read_options& options) {
  return detail::read_table_of_kind(text, detail::table_kind::tsv, options);
}

}  // namespace graphopt::io

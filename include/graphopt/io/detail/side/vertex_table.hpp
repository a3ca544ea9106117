#pragma once

// Reads a table that gives a number to each vertex of a graph, such as its rating or its capacity.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <graphopt/io/detail/graph_builder.hpp>
#include <graphopt/io/detail/table/cell_numbers.hpp>
#include <graphopt/io/detail/table/column_names.hpp>
#include <graphopt/io/detail/table/dialect_choice.hpp>

namespace graphopt::io::detail {

/// What the numbers in a table are.
struct vertex_quantity {
  std::string noun;
  std::string repeated;  ///< This is said of a vertex that has two rows.
  bool (*names_it)(std::string_view column) = nullptr;
  bool is_count = false;     ///< Whether it must be whole and not negative.
  bool is_optional = false;  ///< Whether a table gives no values unless its header names it.

  /// Tells whether a row leaves out a value that it may.
  [[nodiscard]] bool is_absent(const table_row& row, std::size_t column, bool is_named) const {
    return is_optional && (!is_named || column >= row.size() || row[column].empty());
  }

  [[nodiscard]] bool admits(const number& value) const {
    return !is_count || (value.index() == 0 && as_double(value) >= 0);
  }
};

struct vertex_columns {
  std::size_t name = 0;
  std::size_t value = 1;
};

/// Takes the columns from a header, if `row` is one.
inline bool is_vertex_header(const table_row& row, const vertex_quantity& quantity,
                             vertex_columns& columns) {
  if (std::any_of(row.begin(), row.end(), looks_numeric)) return false;
  for (std::size_t column = row.size(); column-- > 0;) {
    if (quantity.names_it(row[column])) columns.value = column;
  }
  columns.name = columns.value == 0 ? 1 : 0;
  for (std::size_t column = row.size(); column-- > 0;) {
    if (is_one_of(end_key(row[column]), {"id", "name", "node", "vertex"})) columns.name = column;
  }
  return true;
}

struct vertex_table {
  /// Those of the file. An edge table cannot list a vertex without edges, so there new names
  /// follow.
  vertex_names names;
  std::vector<std::optional<number>> values;
  bool is_named = false;  ///< Whether a header names the column of the values.
};

inline vertex_table read_vertex_table(scanner& in, const graph_file& file,
                                      const vertex_quantity& quantity, const read_options& options,
                                      warning_log& warnings) {
  const dialect style =
      choose_dialect(in, table_kind::any, {.comments = options.comments}, warnings).style;
  cell_numbers numbers(style.delimiter, options.decimal);
  vertex_columns columns;
  vertex_table table{file.names, std::vector<std::optional<number>>(file.names.size())};
  const std::string what = "the " + quantity.noun;
  table_row row;
  bool has_data = false;
  do {
    if (style.is_filler(in)) continue;
    take_row(in, style, row);
    if (row.empty()) continue;
    if (!has_data && is_vertex_header(row, quantity, columns)) {
      table.is_named = table.is_named || std::ranges::any_of(row, quantity.names_it);
      continue;
    }
    has_data = true;
    if (quantity.is_absent(row, columns.value, table.is_named)) continue;
    if (row.size() <= std::max(columns.name, columns.value))
      in.fail("expected a vertex and its " + quantity.noun);
    const std::string& name = row[columns.name];
    const auto v = table.names.find(name).value_or(table.names.size());
    if (v == table.names.size()) {
      if (file.format != "table") in.fail("the graph has no vertex " + cited(name));
      table.names.add(name);
      table.values.emplace_back();
    }
    if (table.values[v]) in.fail("vertex " + cited(name) + " " + quantity.repeated);
    const number value = numbers.read(row[columns.value], what, in);
    if (!quantity.admits(value))
      in.fail(what + " " + cited(row[columns.value]) + " is not a whole number from 0 up");
    table.values[v] = value;
  } while (in.next_line());
  numbers.require_no_doubt();
  return quantity.is_optional && !table.is_named ? vertex_table() : std::move(table);
}

}  // namespace graphopt::io::detail

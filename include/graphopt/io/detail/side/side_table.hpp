#pragma once

// A table about the vertices of a graph that has been read, in which two columns matter.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <graphopt/io/detail/table/column_names.hpp>
#include <graphopt/io/detail/table/declarations.hpp>
#include <graphopt/io/detail/table/dialect_choice.hpp>
#include <graphopt/io/graph_file.hpp>

namespace graphopt::io::detail {

struct column_pair {
  std::size_t first = 0;
  std::size_t second = 1;
};

/// Finds the column for the earliest of `keys` that the header has. "Cluster ID" counts as
/// "cluster".
inline std::optional<std::size_t> column_for(const table_row& header,
                                             std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    for (std::size_t column = 0; column < header.size(); ++column) {
      if (end_key(header[column]) == key) return column;
    }
  }
  return std::nullopt;
}

/// Gives `file` its own names and some more, which are vertices without edges and rated 1.
inline void take_names(graph_file& file, vertex_names names) {
  file.names = std::move(names);
  std::visit([&](auto& ratings) { ratings.resize(ratings.empty() ? 0 : file.names.size(), 1); },
             file.ratings);
}

/// Walks the rows. The first is a header only if its words say so: were any row that names no
/// vertex taken for one, a typing error would drop a rule in silence.
class side_table {
 public:
  /// `header` is one that would serve, for messages.
  side_table(std::string_view text, const vertex_names& names, const read_options& options,
             std::string header)
      : in_(text), names_(&names), warnings_(options), header_(std::move(header)) {
    choose_style(options);
    take_next_row();
    if (!has_row())
      warnings_.add("the file is empty: if that is meant, give it the header " + cited(header_));
  }

  [[nodiscard]] bool has_row() const { return !row_.empty(); }
  [[nodiscard]] const table_row& row() const { return row_; }
  [[nodiscard]] bool is_first_row() const { return is_first_row_; }
  [[nodiscard]] const scanner& position() const { return in_; }
  [[nodiscard]] char delimiter() const { return style_.delimiter; }

  /// Takes the present row as a header that has the two columns in these places.
  void take_header(column_pair columns) {
    columns_ = columns;
    width_ = row_.size();
    advance();
  }

  void advance() {
    is_first_row_ = false;
    row_.clear();
    if (in_.next_line()) take_next_row();
  }

  /// Returns the cells in the two columns. One that the row lacks is empty.
  [[nodiscard]] std::pair<std::string_view, std::string_view> cells() const {
    if (row_.size() > width_) {
      fail("the row has " + counted(row_.size(), "cell") + ", not " + number_text(width_) +
           header_hint());
    }
    const auto cell = [&](std::size_t column) {
      return column < row_.size() ? std::string_view(row_[column]) : std::string_view();
    };
    return {cell(columns_.first), cell(columns_.second)};
  }

  /// Finds a vertex by its name, also as `write_csv` writes that.
  [[nodiscard]] std::optional<vertex> find(std::string_view name) const {
    const auto v = names_->find(without_formula_guard(name));
    return v ? v : names_->find(name);
  }

  [[nodiscard]] vertex vertex_named(std::string_view name) const {
    if (const auto v = find(name)) return *v;
    fail(name.empty() ? "a vertex is missing" + header_hint()
                      : "the graph has no vertex " + cited(name) + header_hint());
  }

  [[noreturn]] void fail(const std::string& cause) const { in_.fail(cause); }
  void warn(const std::string& cause) { warnings_.add(cause, in_.line()); }
  [[nodiscard]] std::vector<std::string> take_warnings() && { return std::move(warnings_).take(); }

 private:
  /// The dialect is that of an edge table, unless another delimiter lays bare more vertices, as it
  /// does if most rows have an empty cell. A wrong one gives unknown names, so no doubt is left.
  void choose_style(const read_options& options) {
    const auto rows_with_a_vertex = [&](const table_sample& sample) {
      return std::count_if(sample.rows.begin(), sample.rows.end(), [&](const sampled_row& row) {
        return std::any_of(row.cells.begin(), row.cells.end(),
                           [&](const std::string& cell) { return find(cell).has_value(); });
      });
    };
    warning_log unheeded({});
    table_sample best =
        choose_dialect(in_, table_kind::any, {.comments = options.comments}, unheeded);
    for (const char delimiter : {'\t', ';', ',', '|'}) {
      table_sample other(in_, {delimiter, best.style.has_comments});
      if (rows_with_a_vertex(other) > rows_with_a_vertex(best)) best = std::move(other);
    }
    style_ = best.style;
  }

  [[nodiscard]] std::string header_hint() const {
    return is_first_row_ ? "; a header must name the columns, as in " + cited(header_) : "";
  }

  /// A line that starts like a comment is a row if its first cell is a vertex, such as `#tag`.
  [[nodiscard]] bool is_filler() const {
    if (!style_.is_filler(in_)) return false;
    const std::string_view line = trimmed(scanner(in_).take_line());
    const auto end =
        std::find_if(line.begin(), line.end(), [&](char c) { return style_.ends_cell(c); });
    return line.empty() || !names_->find(std::string_view(line.begin(), end));
  }

  void take_next_row() {
    do {
      if (!is_filler()) take_row(in_, style_, row_);
    } while (row_.empty() && in_.next_line());
  }

  scanner in_;
  const vertex_names* names_;
  warning_log warnings_;
  dialect style_;
  std::string header_;
  table_row row_;
  column_pair columns_;
  std::size_t width_ = 2;
  bool is_first_row_ = true;
};

}  // namespace graphopt::io::detail

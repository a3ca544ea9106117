#pragma once

// Solutions as CSV tables with a header, for the graph of a `graph_file`. All are linear.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>

#include <graphopt/io/detail/solutions.hpp>

namespace graphopt::io {

/// These options let several solutions share one table.
struct csv_options {
  bool header = true;                 ///< Whether the first row names the columns.
  std::optional<std::string> file{};  ///< The value of an extra first column, `file`.
};

/// Returns `text` as a quoted cell. If a spreadsheet would run it as a formula, or it starts with
/// an apostrophe, it gets an apostrophe in front: drop one from any cell that starts with one.
inline std::string csv_text(std::string_view text) {
  std::string cell = text.find_first_of("=+-@\t\r\n'") == 0 ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

namespace detail {

class csv_table {
 public:
  csv_table(std::ostream& out, std::string_view columns, const vertex_names& names,
            const csv_options& options)
      : out_(&out), names_(&names), prefix_(options.file ? csv_text(*options.file) + "," : "") {
    if (options.header) out << (options.file ? "file," : "") << columns << '\n';
  }

  [[nodiscard]] std::string name(vertex v) const {
    return names_->are_numbers() ? (*names_)[v] : csv_text((*names_)[v]);
  }

  void add_row(const std::string& cells) const { *out_ << prefix_ + cells + '\n'; }

  void add_pairs(const std::vector<vertex_pair>& pairs) const {
    for (const auto& [u, v] : pairs) add_row(name(u) + ',' + name(v));
  }

 private:
  std::ostream* out_;
  const vertex_names* names_;
  std::string prefix_;
};

}  // namespace detail

/// Writes the columns `vertex,path,position`. Paths and positions are numbered from 1.
inline void write_csv(std::ostream& out, const path_partition<std::uint32_t>& solution,
                      const vertex_names& names, const csv_options& options = {}) {
  const detail::csv_table table(out, "vertex,path,position", names, options);
  for (std::size_t path = 0; path < solution.paths.size(); ++path) {
    std::size_t position = 0;
    for (const std::uint32_t v : solution.paths[path]) {
      table.add_row(table.name(v) + ',' + std::to_string(path + 1) + ',' +
                    std::to_string(++position));
    }
  }
}

/// Writes the columns `source,target`.
inline void write_csv(std::ostream& out, const matching<std::uint32_t>& solution,
                      const vertex_names& names, const csv_options& options = {}) {
  detail::csv_table(out, "source,target", names, options).add_pairs(solution.pairs);
}

/// Writes the columns `vertex,cluster`. Clusters are numbered from 1.
inline void write_csv(std::ostream& out, const clustering<std::uint32_t>& solution,
                      const vertex_names& names, const csv_options& options = {}) {
  const detail::csv_table table(out, "vertex,cluster", names, options);
  for (std::size_t cluster = 0; cluster < solution.clusters.size(); ++cluster) {
    for (const std::uint32_t v : solution.clusters[cluster])
      table.add_row(table.name(v) + ',' + std::to_string(cluster + 1));
  }
}

/// Writes the columns `source,target`. A tree of one vertex is a row with no target.
template <class Objective>
void write_csv(std::ostream& out, const routing_tree<std::uint32_t, Objective>& solution,
               const vertex_names& names, const csv_options& options = {}) {
  const detail::csv_table table(out, "source,target", names, options);
  table.add_pairs(solution.edges);
  if (solution.vertices.size() == 1) table.add_row(table.name(solution.vertices.front()) + ',');
}

}  // namespace graphopt::io

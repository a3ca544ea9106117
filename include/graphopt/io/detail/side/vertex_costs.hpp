#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/detail/finite.hpp>
#include <graphopt/io/detail/side/side_table.hpp>
#include <graphopt/io/detail/table/cell_numbers.hpp>
#include <graphopt/io/vertex_costs.hpp>

namespace graphopt::io {
namespace detail {

/// The rows of a table of the vertices' costs.
class cost_table {
 public:
  static constexpr std::array<std::string_view, 3> kinds{"start", "end", "skip"};
  /// The costs in the order of `kinds`. An empty cell gives none.
  using cost_row = std::array<std::optional<double>, kinds.size()>;

  cost_table(std::string_view text, const vertex_names& names, const read_options& options)
      : table_(text, names, options, "vertex,start,end,skip"),
        numbers_(table_.delimiter(), options.decimal) {
    if (table_.has_row()) take_header();
  }

  side_table& rows() { return table_; }

  cost_row costs() {
    cost_row found;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const auto column = columns_[kind];
      if (!column || *column >= table_.row().size() || table_.row()[*column].empty()) continue;
      const std::string& cell = table_.row()[*column];
      found[kind] = is_one_of(lower(cell), {"inf", "+inf", "infinity", "+infinity"})
                        ? forbidden
                        : as_double(numbers_.read(cell, "the cost", table_.position()));
    }
    return found;
  }

  void require_no_doubt() const { numbers_.require_no_doubt(); }

  static constexpr double forbidden = std::bit_cast<double>(graphopt::detail::bits_of_infinity);

 private:
  void take_header() {
    const table_row& header = table_.row();
    const auto name = column_for(header, {"vertex", "node", "id", "name"});
    std::vector<std::string> others;
    for (std::size_t column = 0; column < header.size(); ++column) {
      const std::string key = column_key(header[column]);
      const auto kind = static_cast<std::size_t>(
          std::ranges::find_if(kinds,
                               [&](std::string_view word) {
                                 return key == word || key == std::string(word) + "cost";
                               }) -
          kinds.begin());
      if (kind == kinds.size()) {
        if (column != name && !names_a_serial(header[column])) others.push_back(header[column]);
      } else if (std::exchange(columns_[kind], column)) {
        table_.fail("two columns give the cost of " + cited(kinds[kind]));
      }
    }
    if (!name || columns_ == decltype(columns_)())
      table_.fail(
          "the first row must name the columns: 'vertex', and any of 'start', 'end' and 'skip'");
    for (const std::string& other : others)
      table_.warn("the column " + cited(other) +
                  " is set aside: remove it, or name it 'start', 'end' or 'skip'");
    table_.take_header({*name, *name});
  }

  side_table table_;
  cell_numbers numbers_;
  std::array<std::optional<std::size_t>, kinds.size()> columns_;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED vertex_costs read_vertex_costs(std::string_view text, graph_file& file,
                                                        const read_options& options) {
  using cost_row = detail::cost_table::cost_row;
  vertex_names names = file.names;
  detail::cost_table table(text, names, options);
  detail::side_table& rows = table.rows();
  std::vector<std::optional<cost_row>> listed(names.size());
  std::optional<cost_row> for_all;
  for (; rows.has_row(); rows.advance()) {
    const std::string_view name = rows.cells().first;
    const bool is_new = !rows.find(name) && !name.empty();
    if (is_new && name != "*" && file.format == "table") {
      names.add(std::string(detail::without_formula_guard(name)));
      listed.emplace_back();
    }
    auto& row = is_new && name == "*" ? for_all : listed[rows.vertex_named(name)];
    if (row) rows.fail("vertex " + cited(name) + " is listed twice");
    row = table.costs();
  }
  table.require_no_doubt();
  if (names.size() > file.names.size() &&
      std::count(listed.begin(), listed.end(), std::nullopt) > 0)
    rows.warn("no edge has the vertex " + cited(names[file.names.size()]) +
              ": correct its name, or give every vertex a row");

  const auto column = [&](std::size_t kind, double usual) {
    const double otherwise = for_all.value_or(cost_row())[kind].value_or(usual);
    std::vector<double> costs;
    costs.reserve(listed.size());
    for (const auto& row : listed)
      costs.push_back(row.value_or(cost_row())[kind].value_or(otherwise));
    return costs;
  };
  for (const std::string& warning : std::move(rows).take_warnings())
    file.warnings.push_back("in the vertices' costs, " + warning);
  if (names.size() > file.names.size())
    file.notes.push_back("vertices without edges added by their costs, from " +
                         cited(names[file.names.size()]) + " on");
  detail::take_names(file, std::move(names));
  return {column(0, 0), column(1, 0), column(2, detail::cost_table::forbidden)};
}

}  // namespace graphopt::io

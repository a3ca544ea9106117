#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <graphopt/io/capacities.hpp>
#include <graphopt/io/detail/side/side_table.hpp>
#include <graphopt/io/detail/side/vertex_table.hpp>

namespace graphopt::io {

GRAPHOPT_DETAIL_COMPILED std::vector<std::uint64_t> read_capacities(
    std::string_view text, graph_file& file, std::optional<std::uint64_t> fallback,
    const read_options& options) {
  detail::scanner in(text);
  detail::warning_log warnings(options);
  const auto names_it = [](std::string_view column) {
    return detail::is_one_of(detail::column_key(column),
                             {"capacity", "capacities", "quota", "limit", "b", "max", "maximum"});
  };
  auto [names, found, is_named] = detail::read_vertex_table(
      in, file, {"capacity", "has two capacities", names_it, true}, options, warnings);
  if (!is_named && !read_least_loads(text, file, options).empty())
    throw read_error("the table has least loads, but no column of capacities: name that 'max'");
  std::vector<std::uint64_t> capacities;
  capacities.reserve(found.size());
  for (const auto& value : found) {
    const auto capacity =
        value ? std::optional<std::uint64_t>(std::get<std::int64_t>(*value)) : fallback;
    if (!capacity)
      in.fail("vertex " + cited(names[capacities.size()]) +
              " has no capacity: list it, or give --capacity for the rest");
    capacities.push_back(*capacity);
  }
  if (fallback && names.size() > file.names.size()) {
    warnings.add("no edge has the vertex " + cited(names[file.names.size()]) +
                 ": correct its name or remove its row");
  }
  detail::take_names(file, std::move(names));
  for (const std::string& warning : std::move(warnings).take())
    file.warnings.push_back("in the capacities, " + warning);
  return capacities;
}

GRAPHOPT_DETAIL_COMPILED std::vector<std::uint64_t> read_least_loads(std::string_view text,
                                                                     const graph_file& file,
                                                                     const read_options& options) {
  const auto names_it = [](std::string_view column) {
    return detail::is_one_of(detail::column_key(column), {"min", "minimum", "least"});
  };
  detail::scanner in(text);
  // The table has had its warnings already.
  detail::warning_log unheeded({});
  const auto table = detail::read_vertex_table(
      in, file, {"least load", "has two least loads", names_it, true, true}, options, unheeded);
  std::vector<std::uint64_t> loads;
  loads.reserve(table.values.size());
  for (const auto& value : table.values)
    loads.push_back(value ? std::get<std::int64_t>(*value) : 0);
  return loads;
}

}  // namespace graphopt::io

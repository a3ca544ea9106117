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
                             {"capacity", "capacities", "quota", "limit", "b"});
  };
  auto [names, found] = detail::read_vertex_table(
      in, file, {"capacity", "has two capacities", names_it, true}, options, warnings);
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

}  // namespace graphopt::io

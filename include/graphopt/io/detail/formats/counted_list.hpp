#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/io/counted_list.hpp>
#include <graphopt/io/detail/edge_line.hpp>

namespace graphopt::io {
namespace detail {

/// Reads all the remaining lines as edges, and returns how many there were.
inline std::uint64_t take_edge_lines(scanner& in, graph_builder& builder, vertex count,
                                     vertex first) {
  const std::string_view text = in.rest();
  builder.expect_edges(count_lines(text), text);
  std::uint64_t lines = 0;
  for (; in.find_word(); ++lines) take_edge_line(in, builder, count, first);
  return lines;
}

template <class Edges>
void keep_last_of_each_pair(Edges& edges, bool directed) {
  const auto ends = [&](const auto& edge) { return ends_of(edge, directed); };
  std::reverse(edges.begin(), edges.end());
  graphopt::detail::sort_by(edges, ends);
  edges.erase(std::unique(edges.begin(), edges.end(),
                          [&](const auto& a, const auto& b) { return ends(a) == ends(b); }),
              edges.end());
}

inline graph_file read_under_vertex_count(std::string_view text, const read_options& options,
                                          const std::string& format, vertex first) {
  scanner in(text);
  graph_builder builder(format, options);
  in.skip_title();
  const vertex n = in.take_vertex_count();
  std::optional<std::uint64_t> declared;
  if (!in.at_line_end()) declared = in.take_count("the edge count");
  in.expect_line_end();
  const std::uint64_t lines = take_edge_lines(in, builder, n, first);
  in.expect_count(lines, declared.value_or(lines), "edges");
  graph_file file = std::move(builder).finish({n, first}, false);
  if (const std::size_t repeats = file.edge_count() - file.pair_count(file.directed); repeats > 0) {
    std::visit([&](auto& edges) { keep_last_of_each_pair(edges, file.directed); }, file.edges);
    file.notes.push_back(counted(repeats, "repeat") + " dropped, the last line for a pair winning");
  }
  return file;
}

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_counted(std::string_view text,
                                                 const read_options& options) {
  return detail::read_under_vertex_count(text, options, "counted", 0);
}

GRAPHOPT_DETAIL_COMPILED graph_file read_counted_from_1(std::string_view text,
                                                        const read_options& options) {
  return detail::read_under_vertex_count(text, options, "counted-from-1", 1);
}

GRAPHOPT_DETAIL_COMPILED graph_file read_all_pairs(std::string_view text,
                                                   const read_options& options) {
  graph_file file = detail::read_under_vertex_count(text, options, "all-pairs", 1);
  const std::uint64_t n = file.names.size();
  if (file.edge_count() < n * (n - 1) / 2) {
    throw read_error("the file is cut short: it holds " + std::to_string(file.edge_count()) +
                         " of the " + std::to_string(n * (n - 1) / 2) +
                         " pairs; if it is whole, give --format counted-from-1",
                     detail::line_at(text, text.size()));
  }
  return file;
}

GRAPHOPT_DETAIL_COMPILED graph_file read_ewd(std::string_view text, const read_options& options) {
  detail::scanner in(text);
  detail::graph_builder builder("ewd", options);
  in.skip_title();
  const std::uint32_t n = in.take_vertex_count();
  in.find_word();
  const std::uint64_t declared = in.take_count("the edge count");
  in.expect_line_end();
  in.expect_count(detail::take_edge_lines(in, builder, n, 0), declared, "edges");
  return std::move(builder).finish({n, 0}, true);
}

}  // namespace graphopt::io

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/edge_line.hpp>
#include <graphopt/io/steinlib.hpp>

namespace graphopt::io {
namespace detail {

inline void find_graph_section(scanner& in) {
  for (; in.find_word(); in.take_line()) {
    if (lower(in.take_word()) == "section" && lower(in.take_word()) == "graph") return;
  }
  in.fail("the file has no 'SECTION Graph'");
}

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_steinlib(std::string_view text,
                                                  const read_options& options) {
  detail::scanner in(text);
  detail::graph_builder builder("steinlib", options);
  detail::find_graph_section(in);
  std::optional<std::uint32_t> n;
  std::optional<std::uint64_t> declared;
  std::uint64_t found = 0;
  for (std::string key; key != "end"; in.expect_line_end()) {
    if (!in.find_word()) in.fail("the file is cut short: its graph section has no END");
    key = detail::lower(in.take_word());
    if (key == "nodes" && !n) {
      n = in.take_vertex_count();
    } else if (key == "edges" || key == "arcs") {
      declared = declared.value_or(0) + in.take_count("the edge count");
    } else if ((key == "e" || key == "a") && n) {
      builder.state_direction(key == "a");
      detail::take_edge_line(in, builder, *n);
      ++found;
    } else if (key.size() > 3 && key != "nodes" && key != "section" && detail::is_letter(key[0])) {
      in.take_line();  // Keys such as Obstacles say nothing about the edges.
    } else if (key != "end") {
      in.fail(cited(key) + " is out of place in the graph section");
    }
  }
  if (!n) in.fail("the graph section has no Nodes line");
  in.expect_count(found, declared.value_or(found), "edges");
  return std::move(builder).finish({*n, 1}, false);
}

}  // namespace graphopt::io

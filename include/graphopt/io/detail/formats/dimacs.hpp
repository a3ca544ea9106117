#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/edge_line.hpp>
#include <graphopt/io/dimacs.hpp>

namespace graphopt::io {
namespace detail {

/// Moves to the next line that is no `c` comment.
inline bool find_dimacs_line(scanner& in) {
  for (; in.find_word(); in.take_line()) {
    if (lower(*in.position()) != 'c') return true;
  }
  return false;
}

/// Moves past the `p` of the problem line, and past a title above it.
inline bool find_problem_line(scanner& in) {
  constexpr int max_title_lines = 3;
  for (int line = 0; line <= max_title_lines && find_dimacs_line(in); ++line) {
    const std::string first = lower(in.take_word());
    if (first == "p") return true;
    if (first.size() == 1 || is_digit(first.front())) break;
    in.take_line();
  }
  return false;
}

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_dimacs(std::string_view text,
                                                const read_options& options) {
  detail::scanner in(text);
  detail::graph_builder builder("dimacs", options);
  if (!detail::find_problem_line(in)) in.fail("expected the problem line, such as 'p edge 5 7'");
  const std::string kind = detail::is_digit(in.peek()) ? "edge" : detail::lower(in.take_word());
  const std::uint32_t n = in.take_vertex_count();
  const std::uint64_t declared = in.take_count("the edge count");
  in.expect_line_end();
  builder.expect_edges(declared, text);
  char last_tag = 0;
  std::uint64_t found = 0;
  while (detail::find_dimacs_line(in)) {
    const std::string_view word = detail::is_letter(in.peek()) ? in.take_word() : "e";
    const char tag = word.size() == 1 ? detail::lower(word.front()) : '?';
    if (tag == 'e' || tag == 'a') {
      if (std::exchange(last_tag, tag) != tag && kind != "asn") builder.state_direction(tag == 'a');
      detail::take_edge_line(in, builder, n);
      ++found;
    } else if (tag == 'n') {
      const std::uint32_t v = in.take_vertex(n);
      // In flow and assignment problems the line marks a terminal.
      if (!detail::is_one_of(kind, {"max", "min", "asn"}))
        builder.set_rating(v, in.take_number("the rating"));
      in.take_line();
    } else if (tag == 'd' || tag == 'v' || tag == 'x') {
      in.take_line();  // These describe how a geometric graph was generated.
    } else {
      in.fail("a line cannot start with " + cited(word));
    }
  }
  graph_file file = std::move(builder).finish({n, 1}, last_tag == 'a');
  // Some files list each edge at both of its ends, and count it once.
  if (found != 2 * declared || !file.lists_edges_both_ways())
    in.expect_count(found, declared, "edges");
  return file;
}

}  // namespace graphopt::io

#pragma once

// Reads what `write_native` writes, from the text that `decode` gives. Empty lines and # comments
// are skipped. Each function is O(size log n), and throws `read_error` for a malformed line or an
// unknown name. Whether the result is a solution is for `validate` to say.

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/io/detail/solutions.hpp>
#include <graphopt/io/detail/text/scanner.hpp>

namespace graphopt::io {
namespace detail {

inline std::string take_native_name(scanner& in) {
  const std::string_view rest = in.rest();
  if (rest.front() != '"') {
    const std::string_view name = rest.substr(0, rest.find_first_of(" \t\n;"));
    in.move_to(name.data() + name.size());
    return std::string(name);
  }
  std::string name;
  std::size_t at = 1;
  for (; rest[at] != '"'; ++at) {
    const bool is_escaped = rest[at] == '\\';
    if (is_escaped) ++at;
    char c = rest[at];
    if (c == '\n') in.fail("a quote is not closed");
    if (is_escaped && c == 'n') c = '\n';
    if (is_escaped && c == 'r') c = '\r';
    name += c;
  }
  in.move_to(rest.data() + at + 1);
  return name;
}

/// Takes vertices up to a semicolon or the end of the line.
inline std::vector<vertex> take_native_list(scanner& in, const vertex_names& names) {
  std::vector<vertex> list;
  while (!in.at_line_end() && in.peek() != ';') {
    const std::string name = take_native_name(in);
    const auto v = names.find(name);
    if (!v) {
      const bool is_other_format = name.starts_with('{') || name == "graph" || name == "digraph" ||
                                   name.find(',') != std::string::npos;
      const bool may_be_label = names.are_numbers() && !plain_integer(name);
      const char* const hint = may_be_label ? "; if that is a label, give --labels" : "";
      in.fail("the graph has no vertex " + cited(name) +
              (is_other_format ? "; is the solution in the native format?" : hint));
    }
    list.push_back(*v);
  }
  return list;
}

inline std::vector<vertex_pair> take_native_pairs(scanner& in, const vertex_names& names) {
  std::vector<vertex_pair> pairs;
  while (in.find_word()) {
    const std::vector<vertex> ends = take_native_list(in, names);
    if (ends.size() != 2 || !in.at_line_end()) in.fail("expected two vertices on the line");
    pairs.emplace_back(ends[0], ends[1]);
  }
  return pairs;
}

}  // namespace detail

/// Reads the paths that `write_native` wrote. `validate` tells whether they are a cover.
inline path_partition<std::uint32_t> read_native_paths(std::string_view text,
                                                       const vertex_names& names) {
  detail::scanner in(text);
  path_partition<std::uint32_t> solution;
  for (in.find_word(); !in.at_line_end();) {
    solution.paths.push_back(detail::take_native_list(in, names));
    if (in.peek() == ';') in.move_to(in.position() + 1);
  }
  if (in.find_word()) in.fail("a path cover is one line, with semicolons between its paths");
  return solution;
}

/// Reads the pairs of a matching, or the edited pairs that `apply_edits` takes.
inline std::vector<std::pair<std::uint32_t, std::uint32_t>> read_native_pairs(
    std::string_view text, const vertex_names& names) {
  detail::scanner in(text);
  return detail::take_native_pairs(in, names);
}

/// Reads a line of vertices for each community.
inline communities<std::uint32_t> read_native_communities(std::string_view text,
                                                          const vertex_names& names) {
  detail::scanner in(text);
  communities<std::uint32_t> solution;
  while (in.find_word()) {
    solution.clusters.push_back(detail::take_native_list(in, names));
    if (!in.at_line_end()) in.fail("each community has a line of its own, without semicolons");
  }
  return solution;
}

/// Reads the tree that `write_native` wrote. `validate` tells whether it is a solution.
template <routing_objective Objective = dominating>
routing_tree<std::uint32_t, Objective> read_native_tree(std::string_view text,
                                                        const vertex_names& names) {
  detail::scanner in(text);
  in.find_word();
  auto members = detail::take_native_list(in, names);
  return {std::move(members), detail::take_native_pairs(in, names)};
}

}  // namespace graphopt::io

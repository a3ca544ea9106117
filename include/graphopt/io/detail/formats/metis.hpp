#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/graph_builder.hpp>
#include <graphopt/io/detail/text/scanner.hpp>
#include <graphopt/io/metis.hpp>

namespace graphopt::io {
namespace detail {

class metis_parser {
 public:
  metis_parser(std::string_view text, const read_options& options)
      : in_(text), builder_("metis", options) {}

  graph_file parse() && {
    take_header();
    // An empty line is a vertex without neighbours, unless there are enough lines without it.
    const bool skips_empty_lines = filled_lines() == count_;
    for (vertex v = 0; v < count_;) {
      if (!in_.next_line()) in_.expect_count(v, count_, "vertices");
      if (!in_.at_line_end() || (in_.peek() == '\n' && !skips_empty_lines)) take_row(v++);
    }
    if (in_.find_word()) in_.fail("there are more lines than vertices");
    if (asymmetry_ != 0) {
      in_.fail(std::string(arcs_ < 2 * declared_edges_ ? "the file is cut short, or " : "") +
               "the lists are not symmetric: some edge is not listed at both of its ends with the "
               "same weight");
    }
    in_.expect_count((arcs_ + 1) / 2, declared_edges_, "edges");
    return std::move(builder_).finish({count_, 1}, false);
  }

 private:
  void take_header() {
    in_.find_word();
    count_ = in_.take_vertex_count();
    declared_edges_ = in_.take_count("the edge count");
    const std::uint64_t flags = in_.at_line_end() ? 0 : in_.take_count("the format field");
    const std::uint64_t size_digit = flags / decimal_base / decimal_base;
    const std::uint64_t vertex_digit = flags / decimal_base % decimal_base;
    const std::uint64_t edge_digit = flags % decimal_base;
    if (std::max({size_digit, vertex_digit, edge_digit}) > 1) {
      in_.fail("the format field must be up to three digits, each 0 or 1");
    }
    has_edge_weights_ = edge_digit == 1;
    has_sizes_ = size_digit == 1;
    vertex_weights_ = vertex_digit;
    if (!in_.at_line_end()) vertex_weights_ *= in_.take_count("the number of vertex weights");
    in_.expect_line_end();
    builder_.expect_edges(declared_edges_, in_.rest());
  }

  [[nodiscard]] std::uint64_t filled_lines() const {
    std::uint64_t lines = 0;
    for (scanner ahead = in_; ahead.find_word(); ahead.take_line()) ++lines;
    return lines;
  }

  void take_row(vertex u) {
    if (has_sizes_) in_.take_number("the vertex size");
    for (std::uint64_t i = 0; i < vertex_weights_; ++i) {
      const number weight = in_.take_number("the vertex weight");
      if (i == 0) builder_.set_rating(u, weight);
    }
    for (; !in_.at_line_end(); ++arcs_) {
      const vertex v = in_.take_vertex(count_);
      const number weight = has_edge_weights_ ? in_.take_number("the weight") : 1;
      asymmetry_ += mirror_hash(u, v, as_double(weight));
      if (u > v) continue;
      if (has_edge_weights_) {
        builder_.add_edge(u, v, weight);
      } else {
        builder_.add_unweighted_edge(u, v);
      }
    }
  }

  scanner in_;
  graph_builder builder_;
  vertex count_ = 0;
  std::uint64_t declared_edges_ = 0;
  bool has_edge_weights_ = false;
  bool has_sizes_ = false;
  std::uint64_t vertex_weights_ = 0;
  std::uint64_t arcs_ = 0;
  /// Each edge adds a hash at its lesser end and subtracts it at the other, so the sum must be 0.
  std::uint64_t asymmetry_ = 0;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_metis(std::string_view text, const read_options& options) {
  return detail::metis_parser(text, options).parse();
}

}  // namespace graphopt::io

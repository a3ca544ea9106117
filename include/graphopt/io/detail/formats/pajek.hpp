#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/io/detail/graph_builder.hpp>
#include <graphopt/io/detail/text/scanner.hpp>
#include <graphopt/io/pajek.hpp>

namespace graphopt::io {
namespace detail {

/// A Pajek file is a run of sections, each under a line that starts with an asterisk.
class pajek_parser {
 public:
  pajek_parser(std::string_view text, const read_options& options)
      : in_(text), options_(&options), builder_("pajek", options) {}

  graph_file parse() && {
    while (in_.find_word()) {
      const std::string section = lower(in_.take_word());
      if (section == "*network" && !count_) {
        in_.take_line();
      } else if (section == "*vertices" && !count_) {
        take_vertices();
      } else if (!count_) {
        in_.fail("expected '*Vertices' and their count, not " + cited(section));
      } else if (is_one_of(section, {"*partition", "*vector", "*permutation", "*cluster"})) {
        skip_vertex_data();
      } else if (is_one_of(section, {"*network", "*vertices"})) {
        in_.fail("the file holds more than one graph");
      } else {
        take_links(section);
      }
    }
    if (!count_) in_.fail("the file has no '*Vertices'");
    builder_.set_labels(std::move(labels_));
    return std::move(builder_).finish({*count_, 1}, false);
  }

 private:
  /// Moves to the next line of this section, if there is one.
  bool find_entry() { return in_.find_word() && in_.peek() != '*'; }

  void take_vertices() {
    count_ = in_.take_vertex_count();
    if (!in_.at_line_end()) {
      first_side_ = in_.take_vertex_count(*count_);
      builder_.set_first_side(first_side_);
    }
    in_.expect_line_end();
    // Each label is a text in memory, which a short file must not be able to ask for.
    if (options_->labels && *count_ <= in_.rest().size()) labels_.resize(*count_);
    for (; find_entry(); in_.take_line()) {
      const vertex v = in_.take_vertex(*count_);
      const std::string_view label = take_label();
      if (v < labels_.size()) labels_[v] = label;
    }
  }

  std::string_view take_label() {
    const bool is_quoted = in_.peek() == '"';
    const std::string_view line = in_.take_line();
    if (!is_quoted) return line.substr(0, line.find_first_of(" \t"));
    const std::size_t end = line.find('"', 1);
    if (end == std::string_view::npos) in_.fail("a quote is not closed");
    return line.substr(1, end - 1);
  }

  /// A project file adds such sections, each with a `*Vertices` line and then a value a vertex.
  void skip_vertex_data() {
    in_.take_line();
    if (in_.find_word() && lower(scanner(in_).take_word()) == "*vertices") in_.take_line();
    while (find_entry()) in_.take_line();
  }

  void take_links(const std::string& section) {
    if (!is_one_of(section, {"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"}))
      in_.fail("the section " + cited(section) + " is not known");
    in_.take_line();  // It may name a relation.
    if (section == "*matrix") {
      take_matrix();
      return;
    }
    builder_.state_direction(section.starts_with("*arcs"));
    for (; find_entry(); in_.take_line()) {
      const vertex u = in_.take_vertex(*count_);
      if (section.ends_with("list")) {
        while (!in_.at_line_end()) builder_.add_unweighted_edge(u, in_.take_vertex(*count_));
        continue;
      }
      const vertex v = in_.take_vertex(*count_);
      // Drawing hints, such as `c Blue`, follow the weight or take its place.
      if (in_.at_line_end() || starts_hint()) {
        builder_.add_unweighted_edge(u, v);
      } else {
        builder_.add_edge(u, v, in_.take_number("the weight"));
      }
    }
  }

  [[nodiscard]] bool starts_hint() const {
    scanner ahead = in_;
    return is_letter(ahead.peek()) && !parse_number(ahead.take_word()).is_numeric &&
           !ahead.at_line_end();
  }

  /// The matrix of two sides has a row for each vertex of the first, and a column for each other.
  void take_matrix() {
    if (first_side_ == 0) builder_.state_direction(true);
    for (const vertex u : indices(first_side_ == 0 ? *count_ : first_side_)) {
      for (const vertex v : index_range(first_side_, *count_)) {
        if (!find_entry()) in_.fail("the file is cut short in row " + std::to_string(u + 1));
        const number value = in_.take_number("a cell");
        if (value != number(0)) builder_.add_edge(u, v, value);
      }
      if (first_side_ == *count_) break;
    }
  }

  scanner in_;
  const read_options* options_;
  graph_builder builder_;
  std::optional<vertex> count_;
  vertex first_side_ = 0;
  std::vector<std::string> labels_;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_pajek(std::string_view text, const read_options& options) {
  return detail::pajek_parser(text, options).parse();
}

}  // namespace graphopt::io

#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/io/detail/graph_builder.hpp>
#include <graphopt/io/detail/text/scanner.hpp>
#include <graphopt/io/detail/tsplib_metric.hpp>
#include <graphopt/io/tsplib.hpp>

namespace graphopt::io {
namespace detail {

/// Takes a TSPLIB keyword and returns it in lower case. The cursor stops past its colon, if it has
/// one.
inline std::string take_tsplib_keyword(scanner& in) {
  const std::string_view word = in.take_word();
  const std::string_view keyword = word.substr(0, word.find(':'));
  if (!word.empty()) in.move_to(keyword.data() + keyword.size());
  if (in.peek() == ':') in.move_to(in.position() + 1);
  return lower(keyword);
}

class tsplib_parser {
 public:
  tsplib_parser(std::string_view text, const read_options& options)
      : in_(text), builder_("tsplib", options), wants_points_(options.keep_points) {}

  graph_file parse() && {
    while (in_.find_word()) {
      if (!is_letter(in_.peek()))
        in_.fail("unexpected " + cited(in_.take_word()) + " outside a section");
      const std::string keyword = take_tsplib_keyword(in_);
      if (keyword == "eof") break;
      if (keyword.ends_with("section") || keyword == "fixed_edges") {
        take_section(keyword);
      } else if (keyword == "dimension") {
        if (count_) in_.fail("DIMENSION is given twice");
        count_ = in_.take_vertex_count();
      } else {
        fields_[keyword] = lower(in_.take_word());
        in_.take_line();
      }
    }
    if (!has_edges_)
      in_.fail("the file is cut short: it has no section of coordinates, weights or edges");
    add_listed_edges();
    builder_.state_direction(is_directed());
    graph_file file = std::move(builder_).finish({count(), 1}, is_directed());
    if (of_square_ != nullptr) {
      file.points = std::move(points_);
      file.weight_of_squared_distance = of_square_;
      file.weight_source = "the coordinates";
    }
    return file;
  }

 private:
  bool is_directed() { return is_one_of(fields_["type"], {"atsp", "sop"}); }

  [[nodiscard]] vertex count() const {
    if (!count_) in_.fail("DIMENSION must come before the data");
    return *count_;
  }

  void take_section(const std::string& name) {
    const bool is_explicit = is_one_of(fields_["edge_weight_type"], {"explicit", ""});
    const bool is_complete = fields_["edge_data_format"].empty() && fields_["type"] != "hcp";
    const bool lists_edges = name == "edge_data_section";
    const bool gives_weights = name == (is_explicit ? "edge_weight_section" : "node_coord_section");
    if (!lists_edges && !gives_weights) {
      while (in_.find_word() && !is_letter(in_.peek())) in_.take_line();
      return;
    }
    if (gives_weights && !is_explicit && !is_complete) {
      take_points();
      return;
    }
    if (std::exchange(has_edges_, true) || (gives_weights && !is_complete)) {
      in_.fail("a file may give a matrix or a list of edges, once, but not both");
    }
    if (lists_edges) {
      take_edges();
    } else if (is_explicit) {
      take_matrix();
    } else {
      join_all_points();
    }
  }

  void find_value() {
    if (!in_.find_word() || in_.rest().starts_with("EOF"))
      in_.fail("the file is cut short inside a section");
  }

  /// Takes the next vertex of a list, or returns nothing at the -1 that ends it.
  std::optional<vertex> take_list_item() {
    find_value();
    if (scanner ahead = in_; ahead.take_word() != "-1") return in_.take_vertex(count());
    in_.take_word();
    return std::nullopt;
  }

  void take_edges() {
    const bool as_lists = fields_["edge_data_format"] == "adj_list";
    while (const auto u = take_list_item()) {
      if (as_lists) {
        while (const auto v = take_list_item()) listed_.emplace_back(*u, *v);
      } else {
        listed_.emplace_back(*u, in_.take_vertex(count()));
      }
    }
  }

  /// The matrix is symmetric, so a triangle by columns is the other one by rows.
  void take_matrix() {
    const std::string layout = fields_["edge_weight_format"];
    const bool full = layout == "full_matrix";
    const bool upper =
        is_one_of(layout, {"upper_row", "upper_diag_row", "lower_col", "lower_diag_col"});
    if (!full && !upper &&
        !is_one_of(layout, {"lower_row", "lower_diag_row", "upper_col", "upper_diag_col"})) {
      in_.fail("EDGE_WEIGHT_FORMAT " + cited(layout) + " is not known");
    }
    const vertex diagonal = layout.find("diag") == std::string::npos ? 0 : 1;
    const bool keeps_both_ways = !full || is_directed();
    // A full matrix lists each edge twice. Its entries are kept, so that an equal mirror is
    // dropped.
    std::vector<number> above;
    for (const vertex u : indices(count())) {
      for (const vertex v :
           index_range(upper ? u + 1 - diagonal : 0, full || upper ? count() : u + diagonal)) {
        find_value();
        const number weight = in_.take_number("the weight");
        if (!keeps_both_ways) above.push_back(weight);
        if (u == v || (!keeps_both_ways && v < u && above[std::size_t{v} * count() + u] == weight))
          continue;
        builder_.add_edge(u, v, weight);
      }
    }
  }

  void add_measured_edge(vertex u, vertex v) {
    const double distance = metric_(points_[u], points_[v]);
    if (!graphopt::detail::is_finite(distance)) in_.fail("a distance overflows double precision");
    builder_.add_edge(u, v, whole_if_exact(distance));
  }

  /// The list may come before or after the coordinates, so its edges are added last.
  void add_listed_edges() {
    for (const auto& [u, v] : listed_) {
      if (points_.empty()) {
        builder_.add_unweighted_edge(u, v);
      } else {
        add_measured_edge(u, v);
      }
    }
  }

  /// Tells whether doubles are sure to hold the weight of any matching exactly.
  [[nodiscard]] bool has_modest_points() const {
    constexpr double greatest_total = 0x1p50;
    return std::ranges::all_of(points_, [&](const coordinates& point) {
      return std::sqrt(squared_distance(point, {})) * count() < greatest_total;
    });
  }

  void require_few_points() const {
    if (count() <= max_complete_vertices) return;
    in_.fail("coordinates make a complete graph, whose limit is " +
             std::to_string(max_complete_vertices) + " vertices");
  }

  void join_all_points() {
    const auto of_square =
        wants_points_ ? find_function_of_square(fields_["edge_weight_type"]) : nullptr;
    if (of_square == nullptr) require_few_points();
    take_points();
    if (of_square != nullptr && count() > 1 && has_modest_points()) {
      of_square_ = of_square;
      return;
    }
    require_few_points();
    for (const vertex u : indices(count())) {
      for (const vertex v : index_range(u + 1, count())) add_measured_edge(u, v);
    }
  }

  void take_points() {
    const std::string type = fields_["edge_weight_type"];
    metric_ = find_metric(type);
    if (metric_ == nullptr) in_.fail("EDGE_WEIGHT_TYPE " + cited(type) + " is not known");
    if (count() > in_.rest().size()) in_.fail("the file is cut short inside a section");
    const unsigned dimensions = type.ends_with("3d") ? 3 : 2;
    points_.resize(count());
    std::vector<bool> is_placed(count());
    for (vertex placed = 0; placed < count(); ++placed) {
      find_value();
      const vertex v = in_.take_vertex(count());
      if (is_placed[v]) in_.fail("vertex " + std::to_string(v + 1) + " is placed twice");
      is_placed[v] = true;
      for (const unsigned axis : indices(dimensions))
        points_[v][axis] = as_double(in_.take_number("a coordinate"));
      in_.expect_line_end();
    }
  }

  scanner in_;
  graph_builder builder_;
  bool wants_points_;
  double (*of_square_)(double) = nullptr;  ///< It is set if the points stand for the edges.
  std::map<std::string, std::string> fields_;
  std::optional<vertex> count_;
  bool has_edges_ = false;
  std::vector<vertex_pair> listed_;
  std::vector<coordinates> points_;
  tsplib_metric metric_ = nullptr;
};

}  // namespace detail

GRAPHOPT_DETAIL_COMPILED graph_file read_tsplib(std::string_view text,
                                                const read_options& options) {
  return detail::tsplib_parser(text, options).parse();
}

}  // namespace graphopt::io

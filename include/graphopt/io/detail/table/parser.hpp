#pragma once

// Reads the rows of an edge table. A sample of the first rows settles three things in turn: the
// dialect, the header, and the roles of the columns. Every row must then fit that reading. Rows of
// plain numbers take a fast path, and all others are split into cells.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/table/cell_numbers.hpp>
#include <graphopt/io/detail/table/declarations.hpp>
#include <graphopt/io/detail/table/marked_lines.hpp>
#include <graphopt/io/detail/table/name_checks.hpp>
#include <graphopt/io/detail/table/totals_row.hpp>
#include <graphopt/io/detail/table/weight_choice.hpp>

namespace graphopt::io::detail {

class table_parser {
 public:
  /// `in` is at the start of the table, and `sample` has a row. `builder` may hold warnings
  /// already.
  table_parser(std::string_view text, const scanner& in, const table_sample& sample,
               table_kind kind, const read_options& options, graph_builder builder)
      : text_(text),
        options_(&options),
        in_(in),
        style_(sample.style),
        builder_(std::move(builder)),
        header_(sample, in, options, builder_.warnings()),
        ends_(end_choice(header_, builder_.warnings()).choose(options)),
        weight_(header_, sample, ends_, options, builder_.warnings()),
        direction_column_(direction_column(header_)),
        marked_(header_, style_, kind, options, builder_.warnings()),
        names_(text),
        numbers_(style_.delimiter, options.decimal),
        is_own_csv_(is_own_csv(text)),
        is_plain_(ends_.source == 0 && ends_.target == 1 && weight_.column().value_or(2) == 2 &&
                  !style_.is_bracketed && (!header_.names() || header_.names()->size() > 1)) {}

  graph_file parse() && {
    const bool has_sides = heed_banner();
    builder_.expect_edges(count_lines(text_), text_);
    if (move_to_data()) take_rows();
    numbers_.require_no_doubt();
    check_names();
    if (!has_sides && !options_->bipartite) warn_of_sides();
    builder_.warn_of_missing_weights(
        header_.names() ? "" : ", or --format adjacency-list for lists of neighbours");
    describe_layout();
    vertex_names vertices = std::move(names_).finish(builder_);
    return std::move(builder_).finish(std::move(vertices), true, weight_.source());
  }

 private:
  /// Takes the direction and the sides from a banner. Returns whether there are two sides.
  bool heed_banner() {
    const table_banner banner = read_banner(text_);
    if (banner == table_banner::directed || banner == table_banner::undirected)
      builder_.state_direction(banner == table_banner::directed);
    if (!options_->bipartite.value_or(banner == table_banner::bipartite)) return false;
    const side_names named{name_of(ends_.source), name_of(ends_.target)};
    const bool are_usable =
        !named.first.empty() && !named.second.empty() && named.first != named.second;
    builder_.split_sides(are_usable ? named : side_names());
    return true;
  }

  [[nodiscard]] std::string name_of(std::size_t column) const {
    return header_.names() && column < header_.names()->size() ? (*header_.names())[column] : "";
  }

  /// Moves past the titles and the header. Returns false if the text ends there.
  bool move_to_data() {
    if (header_.last_row() == nullptr) return true;
    in_ = header_.last_row()->start;
    take_row(in_, style_, row_);
    return in_.next_line();
  }

  void take_rows() {
    do {
      if (is_plain_ && take_plain_row()) continue;
      if (style_.is_filler(in_) && !marked_.is_data(in_)) continue;
      take_row(in_, style_, row_);
      // Files that were joined end to end repeat their header.
      const bool is_header = row_ == header_.names() && !is_own_csv_ && !is_digits(row_[0]);
      if (!row_.empty() && !is_header) add_row();
    } while (in_.next_line());
  }

  /// Takes a row of two or three plain numbers, as nearly every row of a large file is. For any
  /// other row it returns false and leaves the cursor where it was.
  bool take_plain_row() {
    const char* at = in_.position();
    const auto u = take_plain_id(at);
    if (!u || !take_delimiter(at)) return false;
    const auto v = take_plain_id(at);
    if (!v) return false;
    if (*at == '\n') {
      builder_.add_unweighted_edge(names_.key(*u), names_.key(*v));
    } else {
      const auto weight =
          weight_.column() && take_delimiter(at) ? take_plain_weight(at) : std::nullopt;
      if (!weight || *at != '\n') return false;
      builder_.add_edge(names_.key(*u), names_.key(*v), *weight);
      totals_.add_row(as_double(*weight));
    }
    in_.move_to(at);
    return true;
  }

  /// Takes digits without a leading zero. `007` may be a name of its own, so it is not plain.
  static std::optional<std::uint64_t> take_plain_id(const char*& at) {
    const char* const first = at;
    const std::uint64_t id = take_digits(at);
    return at == first + 1 || (at > first && *first != '0') ? std::optional(id) : std::nullopt;
  }

  bool take_delimiter(const char*& at) const {
    if (*at != style_.delimiter) return false;
    ++at;
    return true;
  }

  std::optional<number> take_plain_weight(const char*& at) const {
    const char* const first = at;
    const bool negative = *at == '-';
    if (negative) ++at;
    const char* const digits = at;
    const auto whole = static_cast<std::int64_t>(take_digits(at));
    if (at == digits) return std::nullopt;
    if (*at != '.' || !numbers_.has_settled_on_point()) return negative ? -whole : whole;
    double real = 0;
    const auto [end, fault] = parse_double(first, &text_.back(), real);
    at = end;
    return fault == std::errc() ? std::optional(whole_if_exact(real)) : std::nullopt;
  }

  /// Replaces a dictionary by the weight in it, or by an empty cell if it has none.
  void unpack_dictionary(std::string& cell) const {
    if (!cell.ends_with('}')) in_.fail("the dictionary is not closed");
    std::string weight;
    for (const auto& [key, value] : dictionary_entries(cell)) {
      if (key == weight_.key()) weight = value;
    }
    cell = weight;
  }

  void add_row() {
    if (header_.names() && row_.size() > header_.names()->size()) {
      in_.fail("the row has " + counted(row_.size(), "cell") + ", but the header has " +
               std::to_string(header_.names()->size()));
    }
    const std::size_t known_words = names_.texts().size();
    const vertex u = key_in(ends_.source);
    const vertex v = key_in(ends_.target);
    if (direction_column_) take_direction(*direction_column_);
    if (!header_.names()) check_width();
    const std::size_t column = weight_.column().value_or(row_.size());
    if (column < row_.size() && is_dictionary(row_[column])) unpack_dictionary(row_[column]);
    if (column >= row_.size() || row_[column].empty() || column == direction_column_) {
      builder_.add_unweighted_edge(u, v);
      return;
    }
    if (!header_.names() && !looks_like_value(row_[column])) {
      in_.fail("the weight " + cited(row_[column]) +
               " is not a number; if there are no weights, give --weight none, and see --ends, "
               "--delimiter and --format adjacency-list for other shapes of row");
    }
    const number weight = numbers_.read(row_[column], "the weight", in_);
    builder_.add_edge(u, v, weight);
    totals_.add_row(as_double(weight));
    if (names_.texts().size() == known_words + 2)
      totals_.mark_as_strange(row_[ends_.source], in_.line());
  }

  void take_direction(std::size_t column) {
    const std::string cell = column < row_.size() ? row_[column] : "";
    const auto directed = stated_direction(cell);
    if (!directed && !cell.empty()) in_.fail(cited(cell) + " is neither directed nor undirected");
    builder_.state_direction(directed.value_or(true));
  }

  /// Without a header, a row may have a weight where others have none. Any other cell that only
  /// some rows have suggests names with blanks in them, or lists of neighbours.
  void check_width() {
    if (is_dictionary(row_.back())) {
      require_dictionary_after_ends();
      return;
    }
    const std::size_t ends = std::max(ends_.source, ends_.target) + 1;
    least_width_ = std::min(least_width_, row_.size());
    if (row_.size() > ends + 1 || (row_.size() > ends && !looks_like_value(row_.back())))
      most_width_ = std::max(most_width_, row_.size());
    if (most_width_ <= least_width_ || options_->ends || std::exchange(is_ragged_, true)) return;
    builder_.warnings().add(
        "the rows have from " + std::to_string(least_width_) + " to " +
            std::to_string(most_width_) +
            " cells: put names with blanks in quotes, or give --ends or --format adjacency-list",
        in_.line());
  }

  /// NetworkX writes names with blanks as they are, which makes its rows ambiguous.
  void require_dictionary_after_ends() const {
    if (row_.size() == 2)
      in_.fail("a multiline adjacency list is not read here: save an edge list");
    if (options_->ends || row_.size() == std::max(ends_.source, ends_.target) + 2) return;
    in_.fail(
        "more than two names stand before the dictionary; if names hold blanks, write the file "
        "with another delimiter, or else give --ends");
  }

  vertex key_in(std::size_t column) {
    if (column >= row_.size() || row_[column].empty()) {
      in_.fail("an edge needs two vertices, but " + header_.describe(column) + " is empty" +
               (header_.names() ? "" : "; for lists of neighbours, give --format adjacency-list"));
    }
    if (is_own_csv_) return names_.key(without_formula_guard(row_[column]));
    if (options_->text_names.value_or(true)) return names_.key(row_[column]);
    const auto id = whole_name(row_[column]);
    if (!id) in_.fail("the vertex " + cited(row_[column]) + " is not a whole number");
    return names_.key(*id);
  }

  void check_names() {
    if (is_own_csv_) return;
    if (header_.names() && !options_->header)
      check_header_unused(header_, ends_, names_, builder_.warnings());
    if (options_->text_names) return;
    require_one_spelling(names_, text_);
    warn_of_odd_names(names_, text_, builder_.warnings());
    totals_.warn(builder_.warnings());
  }

  /// In `worker,job,score`, worker 1 is not job 1. Loops suggest that, and so do columns with
  /// unrelated names that both number their vertices from the same start.
  void warn_of_sides() {
    constexpr std::size_t edges_to_a_loop = 20;  // A real network has fewer loops than this.
    constexpr std::size_t stem = 3;              // "caller" and "callee" name one kind of thing.
    const std::size_t loops = builder_.loops();
    const bool are_unrelated = header_.names() && !find_end_columns(*header_.names()) &&
                               lower(name_of(ends_.source)).substr(0, stem) !=
                                   lower(name_of(ends_.target)).substr(0, stem) &&
                               !is_digits(name_of(ends_.source));
    std::string cause;
    if (loops > 0 &&
        (are_unrelated || (loops > 1 && loops * edges_to_a_loop >= builder_.edge_count()))) {
      cause = "the ends are equal in " + counted(loops, "row") + ", dropped as loops";
    } else if (are_unrelated) {
      const column_sample sources(header_.rows(), ends_.source);
      const column_sample targets(header_.rows(), ends_.target);
      const std::string_view start = names_.contains("0") ? "0" : "1";
      if (sources.holds(start) && targets.holds(start))
        cause = "both ends are numbered from " + std::string(start);
    }
    if (cause.empty()) return;
    builder_.warnings().add(cause + ": give --bipartite if " + header_.describe(ends_.source) +
                            " and " + header_.describe(ends_.target) +
                            " hold different things, or else --no-bipartite");
  }

  void describe_layout() {
    builder_.note(header_.names() ? "edges from " + header_.describe(ends_.source) + " to " +
                                        header_.describe(ends_.target)
                                  : "no header");
    if (header_.title_lines() > 0)
      builder_.note(counted(header_.title_lines(), "title line") + " skipped");
    if (numbers_.has_decimal_commas()) builder_.note("decimal commas");
  }

  std::string_view text_;
  const read_options* options_;
  scanner in_;
  dialect style_;
  graph_builder builder_;
  table_header header_;
  end_columns ends_;
  weight_choice weight_;
  std::optional<std::size_t> direction_column_;
  marked_lines marked_;
  name_table names_;
  cell_numbers numbers_;
  bool is_own_csv_;
  bool is_plain_;  ///< The columns are source, target and weight, so the fast path applies.
  table_row row_;
  totals_watch totals_;
  std::size_t least_width_ = header_.rows().empty() ? 0 : header_.rows().front().cells.size();
  std::size_t most_width_ = 0;
  bool is_ragged_ = false;
};

}  // namespace graphopt::io::detail

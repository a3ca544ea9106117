#pragma once

// The matching driver on a file that is a matrix with two sides.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include <graphopt/assignment.hpp>
#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching/solution.hpp>

namespace cli {

template <class Weight>
class matrix_matching {
 public:
  using outcome = graphopt::result<graphopt::matching<std::uint32_t>, Weight>;

  /// The vertices below `rows` are the rows, and no pair may have two edges.
  matrix_matching(const graphopt::edge_list_graph<Weight>& graph, std::uint32_t rows,
                  graphopt::matching_mode mode)
      : rows_(rows), columns_(graph.vertex_count() - rows), mode_(mode) {
    using numbers = std::numeric_limits<Weight>;
    const Weight forbidden = numbers::has_infinity ? numbers::infinity() : numbers::max();
    cells_.assign(std::size_t{rows_} * columns_,
                  graphopt::minimises(mode) ? forbidden : -forbidden);
    for (const auto& [row, column, weight] : graph.edge_list()) {
      cells_.at(std::size_t{row} * columns_ + column - rows_) = weight;
      has_extreme_ = has_extreme_ || weight == forbidden || weight == -forbidden;
    }
  }

  /// Returns nothing where the graph's solver has more to say: after a stop, if there is no perfect
  /// matching, or if the weights are near overflow.
  [[nodiscard]] std::optional<outcome> solve(const graphopt::search_options& options) const {
    if (has_extreme_) return std::nullopt;
    try {
      return solve_in_range(options);
    } catch (const graphopt::invalid_input&) {
      return std::nullopt;
    }
  }

 private:
  [[nodiscard]] std::optional<outcome> solve_in_range(
      const graphopt::search_options& options) const {
    using enum graphopt::matching_mode;
    const graphopt::matrix_view matrix(cells_.data(), rows_, columns_);
    const auto found =
        graphopt::assignment(matrix, options,
                             {.maximise = !graphopt::minimises(mode_),
                              .limit = mode_ == max_weight ? std::optional(0.0) : std::nullopt});
    outcome pairing{
        {}, found.objective, found.bound, found.status, {{"blossoms", 0}, {"pricing_rounds", 1}}};
    for (std::uint32_t row = 0; row < rows_; ++row) {
      const std::size_t column = found.solution.column_of_row[row];
      if (column == graphopt::unassigned || (mode_ == max_weight && matrix(row, column) == 0))
        continue;
      pairing.solution.pairs.emplace_back(row, rows_ + static_cast<std::uint32_t>(column));
    }
    const bool lacks_pairs = (mode_ == max_perfect || mode_ == min_perfect) &&
                             2 * pairing.solution.pairs.size() < std::size_t{rows_} + columns_;
    if (found.status != graphopt::status::optimal || lacks_pairs) return std::nullopt;
    return pairing;
  }

  std::uint32_t rows_;
  std::uint32_t columns_;
  graphopt::matching_mode mode_;
  std::vector<Weight> cells_;
  bool has_extreme_ = false;
};

}  // namespace cli

#pragma once

// The matching driver on a file of coordinates, whose complete graph it never builds.

#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/matching/points.hpp>

#include "../job.hpp"
#include "pair_task.hpp"

namespace cli {

struct point_task : pair_task {
  using outcome = graphopt::result<solution, std::int64_t>;

  const graphopt::io::graph_file* file;
  graphopt::matching_mode mode;
  graphopt::edge_list_graph<std::int64_t> graph{};  ///< Only a drawing would need it.

  static outcome solve(const point_task& t, const graphopt::search_options& options) {
    if (t.mode == graphopt::matching_mode::min_perfect && t.file->points.size() % 2 == 1)
      throw graphopt::infeasible(
          "the graph has no perfect matching, as it has an odd number of vertices");
    const auto found =
        graphopt::match_points(t.file->points, options, {t.file->weight_of_squared_distance});
    outcome whole{{},
                  static_cast<std::int64_t>(found.objective),
                  static_cast<std::int64_t>(found.bound.value_or(0)),
                  found.status,
                  found.stats};
    whole.stats.try_emplace("blossoms", 0);
    for (const auto& [u, v] : found.solution.pairs)
      whole.solution.pairs.emplace_back(static_cast<std::uint32_t>(u),
                                        static_cast<std::uint32_t>(v));
    return whole;
  }

  static std::vector<algorithm<outcome, point_task>> algorithms() {
    return {{{"auto", ""}, solve}, {{"exact", ""}, solve}};
  }

  /// The pairs are judged in a graph that has just them for its edges.
  [[nodiscard]] std::int64_t evaluate(const solution& found) const {
    graphopt::edge_list_graph<std::int64_t> pairs(file->names.size());
    for (const auto& [u, v] : found.pairs) {
      double squared = 0;
      for (std::size_t axis = 0; axis < file->points[u].size(); ++axis) {
        const double apart = file->points[u][axis] - file->points[v][axis];
        squared += apart * apart;
      }
      pairs.add_edge(u, v, static_cast<std::int64_t>(file->weight_of_squared_distance(squared)));
    }
    return graphopt::evaluate(pairs, pairs.weights(), found, {mode});
  }

  [[nodiscard]] outcome improve(const solution& start,
                                const graphopt::search_options& options) const {
    const std::int64_t cost = evaluate(start);
    outcome found = solve(*this, options);
    if (start.pairs.size() == found.solution.pairs.size() && cost < found.objective) {
      found.solution = start;
      found.objective = cost;
    }
    return found;
  }
};

}  // namespace cli

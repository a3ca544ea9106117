// Two tables: the team score on directed graphs, and the fewest paths on undirected ones.

#include <cstdint>
#include <memory>
#include <vector>

#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/lookahead.hpp>

#include "gauntlet.hpp"
#include "graph_kinds.hpp"
#include "greedy_paths.hpp"

namespace bench::gauntlet {
namespace {

using namespace graphopt;

contest prepare_team_score(const generated_graph& graph) {
  const auto rated = std::make_shared<rated_digraph>(graph);
  const auto greedy = std::make_shared<greedy_paths>(rated->arcs);
  const auto warnsdorff = [=](const search_options& options) {
    return rated->score(greedy->cover(options.seed));
  };
  const auto lookahead = [=](const search_options& options) {
    return lookahead_path_cover(rated->arcs, rated->rating_map(), options).objective;
  };
  return {goal::maximise,
          [=](const search_options& options) {
            return answer_of(path_cover(rated->arcs, rated->rating_map(), options));
          },
          {{"warnsdorff", warnsdorff, true}, {"lookahead", lookahead}}};
}

contest prepare_path_count(const generated_graph& graph) {
  const auto greedy = std::make_shared<greedy_paths>(graph);
  const auto warnsdorff = [=](const search_options& options) {
    return static_cast<double>(greedy->cover(options.seed).size());
  };
  return {
      goal::minimise,
      [&graph](const search_options& options) { return answer_of(min_path_cover(graph, options)); },
      {{"warnsdorff", warnsdorff, true}}};
}

}  // namespace

void add_path_cover() {
  // Ratings cannot be negative, and the number of paths does not depend on weights at all.
  add_table("path-cover", standard_kinds({"signed"}), prepare_team_score);
  add_table("path-count", standard_kinds({"signed", "heavy-tailed"}), prepare_path_count);
}

}  // namespace bench::gauntlet

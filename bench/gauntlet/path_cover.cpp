// Four tables: the team score and the cheapest paths on directed graphs, and the fewest and the
// heaviest paths on undirected ones.

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/lookahead.hpp>
#include <graphopt/weighted_paths.hpp>

#include "arc_annealer.hpp"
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

/// Returns the search in which an edge of some weight gains `gain_of(weight)`.
template <class Graph, class GainOf>
std::shared_ptr<arc_annealer> annealer_of(const Graph& graph, GainOf gain_of) {
  std::vector<arc_annealer::arc> arcs;
  for (const auto& [u, v, weight] : graph.edge_list()) {
    arcs.push_back({u, v, gain_of(static_cast<double>(weight))});
    if (undirected_graph<Graph>) arcs.push_back({v, u, arcs.back().weight});
  }
  return std::make_shared<arc_annealer>(graph.vertex_count(), std::move(arcs));
}

contest prepare_heaviest(const generated_graph& graph) {
  const auto annealer = annealer_of(graph, [](double weight) { return weight; });
  return {
      goal::maximise,
      [&graph](const search_options& options) {
        return answer_of(heaviest_path_cover(graph, options));
      },
      {{"greedy", [=](const search_options& /*options*/) { return annealer->greedy(); }},
       {"annealing", [=](const search_options& options) { return annealer->anneal(options); }}}};
}

/// A path costs twice as much as the dearest arc.
contest prepare_cheapest(const generated_graph& graph) {
  const auto rated = std::make_shared<rated_digraph>(graph);
  double path_cost = 0;
  for (const auto& edge : graph.edge_list())
    path_cost = std::max(path_cost, 2 * static_cast<double>(edge.weight));
  const auto annealer = annealer_of(rated->arcs, [&](double cost) { return path_cost - cost; });
  const double all_apart = path_cost * graph.vertex_count();
  return {goal::minimise,
          [=](const search_options& options) {
            return answer_of(cheapest_path_cover(rated->arcs, options, {.path_cost = path_cost}));
          },
          {{"greedy",
            [=](const search_options& /*options*/) { return all_apart - annealer->greedy(); }},
           {"annealing",
            [=](const search_options& options) { return all_apart - annealer->anneal(options); }}}};
}

contest prepare_path_count(const generated_graph& graph) {
  const auto annealer = annealer_of(graph, [](double /*weight*/) { return 1.0; });
  const auto tail_swaps = [annealer, &graph](const search_options& options) {
    return graph.vertex_count() - annealer->anneal(options);
  };
  const auto greedy = std::make_shared<greedy_paths>(graph);
  const auto warnsdorff = [=](const search_options& options) {
    return static_cast<double>(greedy->cover(options.seed).size());
  };
  return {
      goal::minimise,
      [&graph](const search_options& options) { return answer_of(min_path_cover(graph, options)); },
      {{"warnsdorff", warnsdorff, true}, {"tail_swaps", tail_swaps}}};
}

}  // namespace

void add_path_cover() {
  // Ratings cannot be negative, and the number of paths does not depend on weights at all.
  add_table("path-cover", standard_kinds({"signed"}), prepare_team_score);
  add_table("path-count", standard_kinds({"signed", "heavy-tailed"}), prepare_path_count);
  std::vector<kind> weighted = standard_kinds({"signed"});
  weighted.push_back({"roads", [](std::uint32_t n) { return road_graph(n); }});
  weighted.push_back({"neighbours", [](std::uint32_t n) { return neighbour_graph(n); }});
  add_table("cheapest-paths", weighted, prepare_cheapest);
  weighted.push_back({"picture", [](std::uint32_t n) { return picture_graph(n); }});
  add_table("heaviest-paths", weighted, prepare_heaviest);
}

}  // namespace bench::gauntlet

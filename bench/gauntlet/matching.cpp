// The default call is exact, so against LEMON the quality must be 1 and the times tell the story.

#include <memory>

#include <graphopt/matching.hpp>
#include <graphopt/matching/greedy.hpp>

#include "gauntlet.hpp"
#include "lemon_matching.hpp"

namespace bench::gauntlet {
namespace {

using namespace graphopt;

contest prepare(const generated_graph& graph) {
  const auto greedy = [&graph](const search_options& options) {
    return static_cast<double>(greedy_matching(graph, graph.weights(), options).objective);
  };
  contest cell{goal::maximise,
               [&graph](const search_options& options) {
                 return answer_of(max_weight_matching(graph, graph.weights(), options));
               },
               {}};
#ifdef GRAPHOPT_HAS_LEMON
  // LEMON cannot be stopped, and takes half a minute for a million vertices.
  if (graph.vertex_count() <= 100'000) {
    const auto lemon = std::make_shared<peers::lemon_matching>(graph.vertex_count());
    for (const auto& [u, v, weight] : graph.edge_list()) lemon->add_edge(u, v, weight);
    cell.baselines.push_back({"lemon", [lemon](const search_options& /*options*/) {
                                return static_cast<double>(lemon->max_weight());
                              }});
  }
#endif
  cell.baselines.push_back({"greedy", greedy});
  return cell;
}

}  // namespace

void add_matching() { add_table("matching", standard_kinds(), prepare); }

}  // namespace bench::gauntlet

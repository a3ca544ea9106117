#include <cstdint>

#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/routing_tree.hpp>
#include <graphopt/routing_tree/best_of.hpp>
#include <graphopt/routing_tree/exact.hpp>
#include <graphopt/routing_tree/local_search.hpp>
#include <graphopt/routing_tree/wong.hpp>

#include "measure.hpp"

namespace bench {
namespace {

using namespace graphopt;

template <class Objective>
double compare_with_campos(benchmark::UserCounters& counters, const generated_graph& graph) {
  const auto campos =
      static_cast<double>(campos_routing_tree<Objective>(graph, graph.weights()).objective);
  const cost used = measure([&] {
    const auto found =
        local_search_routing_tree<Objective>(graph, graph.weights(), {.time_limit = seconds(10)});
    counters["over_campos"] = static_cast<double>(found.objective) / campos;
  });
  counters["bytes_per_edge"] = used.bytes / static_cast<double>(num_edges(graph));
  return used.seconds;
}

template <class Objective>
void add_objective(const std::string& name) {
  add("routing-tree/scale/" + name, [](auto& counters) {
    return compare_with_campos<Objective>(counters, grid_graph(316, 316, 1));
  });
  for (const std::uint32_t n : {20, 40, 80}) {
    add("proof/routing-tree/" + name + "/" + std::to_string(n), [n](auto& counters) {
      const auto graph = grid_graph(4, n / 4, 1);
      return measure([&] {
               count_gap(counters, exact_routing_tree<Objective>(graph, graph.weights(),
                                                                 {.time_limit = seconds(1)}));
             })
          .seconds;
    });
  }
}

void add_routing_curves() {
  const auto add_one = [](const std::string& name, bool is_anytime, auto solve) {
    add_curve("routing-tree/" + name, is_anytime, [solve](const search_options& options) {
      static const auto graph = random_graph_with_edges(3000, 18'000, 1);
      return answer_of(solve(graph, graph.weights(), options));
    });
  };
  add_one("auto", true, [](const auto&... call) { return dominating_routing_tree(call...); });
  add_one("best-of", false, [](const auto&... call) { return best_of_routing_tree(call...); });
  add_one("wong", false, [](const auto&... call) { return wong_routing_tree(call...); });
  add_one("campos", false, [](const auto&... call) { return campos_routing_tree(call...); });
  add_one("middle-expansion", false,
          [](const auto&... call) { return middle_expansion_routing_tree(call...); });
  add_one("greedy-add", false,
          [](const auto&... call) { return greedy_add_routing_tree(call...); });
  add_one("mst", false, [](const auto&... call) { return mst_routing_tree(call...); });
  add_one("dominating-set", false,
          [](const auto&... call) { return dominating_set_routing_tree(call...); });
}

}  // namespace

void add_routing_tree() {
  add_objective<dominating>("dominating");
  add_objective<spanning>("spanning");
  add_routing_curves();
}

}  // namespace bench

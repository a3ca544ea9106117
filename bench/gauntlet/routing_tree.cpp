// One table for each objective, against Campos's construction and the best shortest-path tree.

#include <algorithm>
#include <cstdint>
#include <memory>
#include <type_traits>

#include <graphopt/routing_tree.hpp>
#include <graphopt/routing_tree/campos.hpp>
#include <graphopt/routing_tree/wong.hpp>

#include "gauntlet.hpp"
#include "graph_kinds.hpp"

namespace bench::gauntlet {
namespace {

using namespace graphopt;

template <class Objective>
contest prepare(const generated_graph& generated) {
  const auto graph = std::make_shared<edge_list_graph<double>>(connected_copy(generated));
  const auto default_call = [=](const search_options& options) {
    if constexpr (std::is_same_v<Objective, spanning>) {
      return answer_of(spanning_routing_tree(*graph, graph->weights(), options));
    } else {
      return answer_of(dominating_routing_tree(*graph, graph->weights(), options));
    }
  };
  const auto campos = [=](const search_options& options) {
    return campos_routing_tree<Objective>(*graph, graph->weights(), options).objective;
  };
  const auto wong = [=](const search_options& options) {
    return wong_routing_tree<Objective>(*graph, graph->weights(), options).objective;
  };
  return {goal::minimise, default_call, {{"campos", campos}, {"wong", wong}}};
}

}  // namespace

void add_routing_tree() {
  // A routing tree needs a connected graph without negative weights.
  const auto kinds = standard_kinds({"components", "signed"});
  add_table("spanning-tree", kinds, prepare<spanning>);
  add_table("dominating-tree", kinds, prepare<dominating>);
}

}  // namespace bench::gauntlet

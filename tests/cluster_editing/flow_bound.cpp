#include <cstdint>

#include <doctest/doctest.h>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/cluster_editing/detail/proof/dense/dense_instance.hpp>
#include <graphopt/cluster_editing/detail/proof/flow/flow_bound.hpp>
#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/modularity.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::editing;

namespace {

/// It is told of a cost far above the optimum, so that nothing holds an unsound bound down.
template <class Weight>
double bound_by_flow(const editing_instance<Weight>& instance, double optimum) {
  budget limits({.iterations = 40});
  flow_bound<Weight> flow(instance, static_cast<Weight>(10 * optimum + 10), limits);
  while (!flow.is_finished()) flow.run(1);
  return static_cast<double>(flow.bound());
}

}  // namespace

TEST_CASE_TEMPLATE("a flow never bounds above the optimum, and mostly comes near it", Weight,
                   std::int64_t, double) {
  double bounds = 0;
  double optima = 0;
  for (const auto seed : support::seeds(200)) {
    CAPTURE(seed);
    const editing_case<Weight> test(seed, 10);
    const numbering names(test.graph);
    auto instance = instance_of(test.graph, test.non_edge_cost);
    if constexpr (std::is_floating_point_v<Weight>) {
      if (seed % 4 < 2)
        instance =
            instance_for_modularity(adapted_graph(test.graph, test.graph.weights()), 1).editing();
    }
    const dense_instance<Weight> dense = densify(instance);
    const double optimum = least_editing_cost(
        instance.size(), [&](vertex u, vertex v) { return dense.weights(u, v); });
    if (optimum < 1e-9 || instance.non_edge_cost == 0) continue;
    const double bound = bound_by_flow(instance, optimum);
    REQUIRE(bound <= optimum * (1 + 1e-9));
    bounds += bound;
    optima += optimum;
  }
  CHECK(bounds > 0.7 * optima);
}

TEST_CASE("a flow on more roots than one batch holds bounds copies of a path by their number") {
  generated_graph paths(3 * 50);
  for (vertex centre = 1; centre < paths.vertex_count(); centre += 3) {
    paths.add_edge(centre - 1, centre, 1);
    paths.add_edge(centre, centre + 1, 1);
  }
  const double bound =
      bound_by_flow(instance_for_editing(adapted_graph(paths, unweighted<double>()), 1), 50);
  CHECK(bound <= 50);
  CHECK(bound > 40);
}

TEST_CASE("large communities get a far closer bound from the flow than from the packing") {
  const generated_graph graph = power_law_graph(1500, 2, 1);
  const auto packed = modularity_clustering(graph, {.iterations = 0});
  const auto found = exact_modularity_clustering(graph, {.iterations = 15});
  CHECK(*found.bound - found.objective < 0.6 * (*packed.bound - found.objective));
}

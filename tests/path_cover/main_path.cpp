// The search on the vertices of the main path alone, against the optimum over all subsets.

#include <cstdint>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/detail/proof/main_path_branching.hpp>
#include <graphopt/path_cover/detail/search/constructions.hpp>

#include "reference.hpp"
#include "support/seeds.hpp"

using namespace graphopt;
using namespace graphopt::detail;
using namespace graphopt::detail::cover;

TEST_CASE_TEMPLATE("branching on the main path reaches the optimum, and proves it", Rating,
                   std::int64_t, double) {
  int improved = 0;
  int proved = 0;
  for (const auto seed : support::seeds(500)) {
    CAPTURE(seed);
    random_source random(seed);
    edge_list_graph<int, boost::directedS> graph(11);
    for (std::uint64_t arcs = 18 + seed % 14; arcs > 0; --arcs) {
      const vertex tail = random.below(11);
      const vertex head = random.below(11);
      graph.add_edge(tail, head);
      // Arcs in both directions give the assignment short cycles to branch on.
      if (arcs <= seed % 7) graph.add_edge(head, tail);
    }
    const auto ratings = random_ratings<Rating>(seed, 11);
    const cover_instance<Rating> instance{structure_of(adapted_graph(graph)), ratings};
    const double optimum = cover_optima(graph, ratings).team_score;
    path_list best = with_path(deep_path(instance.graph, cover_network(instance.graph)),
                               single_vertex_paths(11), 11);
    if (!main_path_branching<Rating>::can_take(instance, best)) continue;
    budget limits({});
    main_path_branching<Rating> search(instance, best, unlimited, limits);
    while (search.can_go_on()) {
      search.advance(1);
      REQUIRE(static_cast<double>(search.bound()) >= optimum * (1 - 1e-12));
      if (auto found = search.take_discovery()) {
        best = std::move(*found);
        ++improved;
      }
    }
    REQUIRE(is_path_cover(instance.graph, best));
    REQUIRE(nearly_equal(static_cast<double>(instance.score(best)), optimum));
    proved += nearly_equal(search.bound(), instance.score(best)) ? 1 : 0;
  }
  CHECK(improved > 50);
  CHECK(proved > 100);
}

#include <iostream>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/matching/t_join.hpp>

// A postman walks every street and comes home. Which streets does he walk twice?
int main() {
  const graphopt::edge_list_graph<int> streets(
      5, {{0, 1, 3}, {1, 2, 4}, {2, 3, 3}, {3, 0, 5}, {0, 2, 9}, {3, 4, 2}});

  const auto twice = graphopt::min_t_join(streets, streets.weights());
  for (const auto& [u, v] : twice.solution.edges) std::cout << u << '-' << v << ' ';
  std::cout << "add " << twice.objective << " minutes\n";
}

// Prints:
// 0-1 1-2 3-4 add 9 minutes

#include <cstdint>
#include <iostream>

#include <graphopt/clustering.hpp>
#include <graphopt/core/edge_list_graph.hpp>

// Seats two new guests at yesterday's tables, at most three to each, and proves the plan the best.
int main() {
  const graphopt::edge_list_graph<int> liking(
      6, {{0, 1, 5}, {2, 3, 4}, {4, 0, 3}, {4, 1, 3}, {5, 0, 4}, {5, 2, 2}, {5, 3, 1}});
  graphopt::clustering_certificate certificate;
  const graphopt::clustering_request<std::uint32_t> request{
      .rules = {.max_cluster_size = 3},
      .start = {{.clusters = {{0, 1}, {2, 3}}}},
      .extend = graphopt::old_clusters::keep,
      .proof = graphopt::proof_effort::full,
      .certificate = &certificate};
  const auto plan = graphopt::find_clusters(liking, liking.weights(), {}, request);
  if (graphopt::proves_optimal(liking, liking.weights(), plan.solution, request))
    std::cout << "no plan costs less than " << plan.objective << '\n';
}

// Prints:
// no plan costs less than 4

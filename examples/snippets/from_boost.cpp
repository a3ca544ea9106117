#include <iostream>
#include <vector>

#include <boost/graph/adjacency_list.hpp>

#include <graphopt/matching.hpp>

using weighted_graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_weight_t, int>>;

int main() {
  weighted_graph g(5);
  add_edge(0, 1, 5, g);
  add_edge(1, 2, 7, g);
  add_edge(2, 3, 4, g);

  // This was boost::maximum_weighted_matching(g, &mate[0]).
  std::vector<weighted_graph::vertex_descriptor> mate(num_vertices(g));
  const auto best = graphopt::max_weight_matching(g);
  graphopt::put_mates(g, best.solution, mate);

  std::cout << "weight " << best.objective << ", and 2 is with " << mate[2] << '\n';
  if (mate[4] == weighted_graph::null_vertex()) std::cout << "4 is unmatched\n";
}

// Prints:
// weight 9, and 2 is with 3
// 4 is unmatched

// Each of our calls in the tables of docs/coming-from.md, on two triangles that one edge joins.

#include <cstdint>
#include <iostream>
#include <vector>

#include <graphopt/graphopt.hpp>

using namespace graphopt;
using enum matching_mode;

namespace {

void match(const edge_list_graph<int>& g) {
  const auto w = g.weights();
  const auto best = max_weight_matching(g, w);
  std::vector<int> mate(num_vertices(g));
  put_mates(g, best.solution, mate);
  validate(g, best.solution);
  const auto proof = exact_matching(g, w);
  std::cout << best.objective << ' ' << evaluate(g, w, best.solution) << ' '
            << best.solution.pairs.size() << ' ' << mate[0] << ' '
            << proves_optimal(g, w, proof.solution, proof.certificate) << '\n';

  const std::vector capacity{2, 2, 2, 1, 1, 1};
  std::cout << max_weight_matching(g, unweighted()).objective << ' '
            << max_weight_matching(g, w, {}, {max_cardinality}).objective << ' '
            << max_weight_matching(g, w, {}, {max_perfect}).objective << ' '
            << max_weight_matching(g, w, {}, {min_cost}).objective << ' '
            << b_matching(g, w, capacity).objective << '\n';
}

void cluster_and_route(const edge_list_graph<int>& g) {
  const auto w = g.weights();
  const auto found = modularity_clustering(g, w, {}, {.resolution = 1});
  std::vector<int> label(num_vertices(g));
  std::cout << put_cluster_labels(g, found.solution, label) << ' ' << label[5] << ' '
            << evaluate(g, w, found.solution) << '\n';

  const auto tree = spanning_routing_tree(g, w);
  std::vector<int> parent(num_vertices(g));
  put_parents(g, tree.solution, parent);
  const auto root = tree.solution.vertices.front();
  std::cout << evaluate(g, w, tree.solution) << ' ' << (parent[root] == static_cast<int>(root))
            << '\n';
}

void cover(const edge_list_graph<int, boost::directedS>& dag) {
  const auto paths = min_path_cover(dag);
  std::vector<int> next(num_vertices(dag));
  put_successors(dag, paths.solution, next);
  std::cout << paths.objective << ' ' << next[2] << ' '
            << min_overlapping_path_cover(dag).antichain.size() << '\n';
}

}  // namespace

int main() {
  const std::vector<weighted_edge<int>> edges{{0, 1, 4}, {0, 2, 3}, {1, 2, 2}, {2, 3, 1},
                                              {3, 4, 5}, {3, 5, 2}, {4, 5, 3}};
  match(edge_list_graph<int>(6, edges));
  cluster_and_route(edge_list_graph<int>(6, edges));
  cover(edge_list_graph<int, boost::directedS>(6, edges));
}

// Prints:
// 9 9 2 1 1
// 3 8 8 8 14
// 2 1 0.44875
// 65 1
// 1 3 1

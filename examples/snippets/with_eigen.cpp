#include <iostream>

#include <Eigen/Dense>
#include <Eigen/Sparse>

#include <graphopt/assignment.hpp>
#include <graphopt/modularity.hpp>
#include <graphopt/views/compressed_rows.hpp>

int main() {
  const Eigen::Matrix3f cost{{4, 1, 3}, {2, 0, 5}, {3, 2, 2}};
  std::cout << "cost " << graphopt::assignment(cost).objective << '\n';
  std::cout << "of two rows " << graphopt::assignment(cost.topRows(2)).objective << '\n';

  const Eigen::Matrix4d similar{{0, 5, 1, 0}, {5, 0, 0, 1}, {1, 0, 0, 5}, {0, 1, 5, 0}};
  const Eigen::SparseMatrix<double> sparse = similar.sparseView();
  const auto graph = graphopt::symmetric_rows(sparse);
  const auto found = graphopt::modularity_clustering(graph, graph.weights());
  std::cout << num_edges(graph) << " edges, " << found.solution.clusters.size() << " communities\n";
}

// Prints:
// cost 5
// of two rows 3
// 4 edges, 2 communities

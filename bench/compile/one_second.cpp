// Prints the milliseconds of one default call, on a Boost graph whose size makes that about a
// second. `bench/compile-time` builds it with and without optimisation, and links the same kernels
// to both.

#include <chrono>
#include <cstdint>
#include <exception>
#include <iostream>
#include <string_view>

#include <boost/graph/adjacency_list.hpp>

#include <graphopt/generators/random_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/graphopt.hpp>

namespace {

using graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_weight_t, std::int64_t>>;

template <class Call>
void print_time(const graphopt::generated_graph& generated, Call call) {
  const auto input = graphopt::copy_as<graph>(generated);
  const auto start = std::chrono::steady_clock::now();
  call(input);
  std::cout << (std::chrono::steady_clock::now() - start) / std::chrono::milliseconds(1) << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace graphopt;
  const std::string_view problem = argv[argc - 1];
  if (problem == "matching") {
    print_time(random_graph_with_edges(700'000, 3'500'000, 1, {1, 1000}),
               [](const graph& g) { max_weight_matching(g); });
  } else if (problem == "cluster_editing") {
    print_time(random_graph_with_edges(50'000, 250'000, 1),
               [](const graph& g) { cluster_editing(g); });
  } else if (problem == "routing_tree") {
    print_time(grid_graph(150, 150, 1), [](const graph& g) { dominating_routing_tree(g); });
  } else {
    print_time(random_graph_with_edges(3000, 4500, 1),
               [](const graph& g) { path_cover(g, get(boost::vertex_index, g)); });
  }
} catch (const std::exception& fault) {
  std::cerr << fault.what() << '\n';
  return 1;
}

// mpirun -n RANKS graphopt-bench-ranks
//
// What more ranks are worth. Each row gives the cost after `search_on_all_ranks`, and that of one
// rank with as many times the time, each over the cost of one rank in the same time. Below 1 is
// better.

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <iostream>
#include <string>

#include <boost/mpi/collectives.hpp>
#include <boost/mpi/environment.hpp>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/generators/random_graph.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/mpi.hpp>
#include <graphopt/routing_tree.hpp>

namespace {

using namespace graphopt;

constexpr seconds limit{2};
constexpr std::uint64_t seeds = 2;

template <class Search>
void compare(const std::string& name, const generated_graph& graph, Search search) {
  const boost::mpi::communicator world;
  const auto from_scratch = [&](const search_options& options) {
    return search(graph, graph.weights(), options);
  };
  const auto from_best = [&](const auto& best, const search_options& options) {
    return improve(graph, graph.weights(), best, options);
  };
  const auto mean_alone = [&](seconds time, std::uint64_t seed) {
    const auto own = from_scratch({.time_limit = time, .seed = seed * world.size() + world.rank()});
    return boost::mpi::all_reduce(world, static_cast<double>(own.objective), std::plus<>()) /
           world.size();
  };
  double alone = 0;
  double longer = 0;
  double together = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    alone += mean_alone(limit, seed);
    longer += mean_alone(limit * world.size(), seed);
    together += static_cast<double>(search_on_all_ranks(world, graph, from_scratch, from_best,
                                                        {.time_limit = limit, .seed = seed})
                                        .objective);
  }
  if (world.rank() == 0)
    std::cout << name << ": all ranks " << together / alone << ", one for longer " << longer / alone
              << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  const boost::mpi::environment environment(argc, argv);
  const auto cluster = [](const auto&... call) { return cluster_editing(call...); };
  compare("multicut/geometric", with_signed_weights(geometric_graph(30'000, 8, 1), 0.5, 1),
          cluster);
  compare("multicut/sparse", with_signed_weights(random_graph_with_edges(5000, 15'000, 1), 0.5, 1),
          cluster);
  compare("spanning-tree/grid", grid_graph(40, 40, 1),
          [](const auto&... call) { return spanning_routing_tree(call...); });
} catch (const std::exception& fault) {
  std::cerr << fault.what() << '\n';
  return 1;
}

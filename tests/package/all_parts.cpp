// Calls each part that can be compiled separately.

#include <cstdint>
#include <exception>
#include <iostream>

#include <graphopt/graphopt.hpp>
#include <graphopt/io/read.hpp>

std::int64_t matched_header_only();

int main() try {
  const auto graph = graphopt::io::parse_graph("a b 5\nb c 7\nc d 4\n").graph<std::int64_t>();
  std::cout << graphopt::max_weight_matching(graph).objective << ' '
            << graphopt::cluster_editing(graph).objective << ' '
            << graphopt::spanning_routing_tree(graph).objective << ' '
            << graphopt::min_path_cover(graph).objective << ' ' << matched_header_only() << '\n';
} catch (const std::exception& fault) {
  std::cerr << fault.what() << '\n';
  return 1;
}

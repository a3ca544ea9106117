// This file uses the library header-only, in a program whose other file uses the compiled kernels.

#include <cstdint>

#include <graphopt/io/dimacs.hpp>
#include <graphopt/matching.hpp>

std::int64_t matched_header_only() {
  const auto graph = graphopt::io::read_dimacs("p edge 2 1\ne 1 2 7\n").graph<std::int64_t>();
  return graphopt::max_weight_matching(graph).objective;
}

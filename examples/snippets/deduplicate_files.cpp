#include <cstdint>
#include <iostream>

#include <graphopt/cluster_editing/constrained.hpp>
#include <graphopt/io/cluster_tables.hpp>
#include <graphopt/io/read.hpp>

namespace io = graphopt::io;

int main() {
  auto file = io::read_graph("examples/snippets/data/scores.csv");
  const auto text = io::decode(io::load("examples/snippets/data/sources.csv")).text;
  const auto sources = io::read_sources(text, file);  // It adds the records that are in no pair.
  for (const auto& doubt : file.warnings) std::cerr << doubt << '\n';
  for (const auto& doubt : sources.warnings) std::cerr << doubt << '\n';

  const auto scores = file.graph();
  const auto evidence = [&](auto pair) { return get(scores.weights(), pair) - 0.75; };
  const graphopt::clustering_rules<std::uint32_t> rules{.sources = sources.groups};
  const auto best = graphopt::cluster_editing(scores, evidence, rules, {}, {.non_edge_cost = 0});
  io::write_csv(std::cout, best.solution, file.names);
}

// Prints:
// vertex,cluster
// "crm-1",1
// "web-1",1
// "shop-1",1
// "web-2",2
// "crm-2",2
// "shop-2",3

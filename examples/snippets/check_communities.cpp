#include <iostream>
#include <sstream>

#include <graphopt/cluster_editing/certified.hpp>
#include <graphopt/io/certificates.hpp>
#include <graphopt/io/read.hpp>
#include <graphopt/io/read_native.hpp>
#include <graphopt/io/write_native.hpp>

namespace io = graphopt::io;

int main() {
  constexpr auto objective = io::clustering_objective::modularity;
  const auto file =
      io::read_graph("examples/snippets/data/club.net", {.keep_loops = true, .labels = true});
  const auto graph = file.graph();

  const auto best = graphopt::certified_modularity_clustering(graph, graph.weights());
  const io::certificate_claim<double> claim{*best.bound, best.status == graphopt::status::optimal};
  std::ostringstream answer;
  std::ostringstream proof;
  io::write_native(answer, best.solution, file.names);
  io::write_certificate(proof, best.certificate, claim, objective);

  // Anyone can check the two. The text of a file is io::decode(io::load(path)).text.
  const auto given = io::read_native_communities(answer.str(), file.names);
  const auto stored = io::read_clustering_certificate<double>(proof.str(), objective);
  if (graphopt::proves_optimal(graph, graph.weights(), given, stored.certificate))
    std::cout << answer.str() << "is optimal\n";
}

// Prints:
// Ash Birch Cedar
// Elm Fir Oak
// is optimal

// A stranger's program that links the three optional readers.

#include <iostream>

#include <graphopt/io/dot.hpp>
#include <graphopt/io/gzip.hpp>
#include <graphopt/io/load.hpp>
#include <graphopt/io/node_link.hpp>

int main(int argc, char** argv) {
  namespace io = graphopt::io;
  if (argc != 2) return 2;
  const char* const json =
      R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]})";
  std::cout << io::read_dot("graph { a -- b -- c }\n", {}).edge_count() << ' '
            << io::read_node_link(json, {}).edge_count() << ' '
            << io::gunzip(io::load(argv[1]), io::max_unpacked_bytes);
}

#include <limits>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/io/read.hpp>
#include <graphopt/io/vertex_costs.hpp>

namespace {

graphopt::io::graph_file two_trips() {
  return graphopt::io::parse_graph("source,target\na,b\n", "trips.csv");
}

}  // namespace

TEST_CASE("the vertices' costs are read by their columns' names") {
  constexpr double forbidden = std::numeric_limits<double>::infinity();
  auto file = two_trips();
  const auto costs = graphopt::io::read_vertex_costs(
      ";End cost;ID;start\n0;-1,5;b;Inf\n1;;a;2\n2;4;*;\n3;;c;\n", file);
  CHECK(costs.start == std::vector<double>{2, forbidden, 0});
  CHECK(costs.end == std::vector<double>{4, -1.5, 4});
  CHECK(costs.skip == std::vector<double>(3, forbidden));
  CHECK(file.names[2] == "c");
  CHECK(file.warnings.empty());
  CHECK(file.notes.back() == "vertices without edges added by their costs, from 'c' on");
}

TEST_CASE("what could be a typing error in the vertices' costs gets a warning") {
  for (const char* text : {"vertex,start,skpi\na,1,2\n", "vertex,start\na,1\nB,2\n", ""}) {
    CAPTURE(text);
    auto file = two_trips();
    graphopt::io::read_vertex_costs(text, file);
    CHECK(file.warnings.size() == 1);
  }
}

TEST_CASE("a bad table of vertices' costs is refused, and changes nothing") {
  for (const char* text :
       {"a,1,2\n", "vertex,cost\na,1\n", "vertex,end,end\na,1,2\n", "vertex,end\nc,1\na,1\na,2\n",
        "vertex,end\na,nan\n", "vertex,end\na,-inf\n", "vertex,end\na,1,2\n", "vertex,end\n,1\n"}) {
    CAPTURE(text);
    auto file = two_trips();
    CHECK_THROWS_AS(graphopt::io::read_vertex_costs(text, file), graphopt::io::read_error);
    CHECK(file.names.size() == 2);
  }
}

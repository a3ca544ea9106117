#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/io/largest_component.hpp>

using namespace graphopt;

TEST_CASE("the largest component keeps its names, ratings, sides and two-way edges") {
  io::graph_file file;
  for (const std::string name : {"a", "b", "c", "d", "e"}) file.names.add(name);
  file.edges = io::graph_file::edge_vector<std::int64_t>{{0, 2, 7}, {1, 3, 8}, {1, 4, 9}};
  file.ratings = std::vector<std::int64_t>{10, 11, 12, 13, 14};
  file.two_way_edges = {0, 2};
  file.first_side = 2;
  io::keep_largest_component(file);
  REQUIRE(file.names.size() == 3);
  CHECK((file.names[0] == "b" && file.names[1] == "d" && file.names[2] == "e"));
  CHECK(std::get<0>(file.edges) == io::graph_file::edge_vector<std::int64_t>{{0, 1, 8}, {0, 2, 9}});
  CHECK(std::get<0>(file.ratings) == std::vector<std::int64_t>{11, 13, 14});
  CHECK(file.two_way_edges == std::vector<std::size_t>{1});
  CHECK(file.first_side == 1);
  REQUIRE(file.notes.size() == 1);
  // A connected graph is left as it is.
  io::keep_largest_component(file);
  CHECK(file.notes.size() == 1);
}

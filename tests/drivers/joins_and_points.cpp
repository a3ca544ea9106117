#include <string>

#include <doctest/doctest.h>

#include "shell.hpp"

TEST_CASE_FIXTURE(shell, "a T-join is found, certified and checked") {
  write("streets.csv", "source,target,weight\na,b,3\nb,c,4\nc,d,3\nd,a,5\na,c,9\nd,e,2\n");
  write("ends.txt", "e\nb\n");
  write("odd.txt", "e b a\n");
  const std::string command = "graphopt-matching streets.csv --objective t-join ";
  CHECK(run(command).out == "a b\nb c\nd e\n");
  const std::string chosen = command + "--terminals ends.txt ";
  REQUIRE(run(chosen + "--certificate proof --output answer").status == 0);
  CHECK(
      has(run(chosen + "--certificate proof --verify answer").err, "objective 9, proved optimal"));
  write("longer", "e d\nd a\na b\n");
  CHECK(run(chosen + "--verify longer").out == "10\n");
  CHECK(run(chosen + "--verify longer --certificate proof").status == 1);
  CHECK(run(chosen + "--start longer").out == read("answer"));
  CHECK(has(run(command + "--terminals odd.txt").err, "has an odd number of terminals"));
  CHECK(run(command + "--capacity 2").status == 2);
  CHECK(run("graphopt-matching streets.csv --terminals ends.txt").status == 2);
}

TEST_CASE_FIXTURE(shell, "TSPLIB's coordinates are matched without their complete graph") {
  const auto write_points = [&](const std::string& metric, int count) {
    std::string text = "TYPE: TSP\nDIMENSION: " + std::to_string(count) +
                       "\nEDGE_WEIGHT_TYPE: " + metric + "\nNODE_COORD_SECTION\n";
    for (int i = 1; i <= count; ++i)
      text += std::to_string(i) + " " + std::to_string(i * 7919 % 1009) + " " +
              std::to_string(i * i % 997) + "\n";
    write("points.tsp", text + "EOF\n");
  };
  const std::string command = "graphopt-matching points.tsp --objective min-perfect ";
  for (const char* metric : {"EUC_2D", "CEIL_2D", "ATT", "MAN_2D"}) {
    CAPTURE(metric);
    write_points(metric, 60);
    // A certificate needs the whole graph.
    REQUIRE(run(command + "--certificate proof --output whole").status == 0);
    CHECK(has(run(command + "--output answer").err, "1770 edges"));
    CHECK(run(command + "--verify answer --certificate proof").status == 0);
    CHECK(run(command + "--verify answer").out == run(command + "--verify whole").out);
  }
  write_points("EUC_2D", 10'002);
  CHECK(has(run(command + "--output answer").err, "optimal"));
  CHECK(run(command + "--verify answer").status == 0);
  write_points("EUC_2D", 3);
  CHECK(has(run(command).err, "no perfect matching"));
}

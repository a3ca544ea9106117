#include <string>

#include <doctest/doctest.h>

#include "shell.hpp"

TEST_CASE_FIXTURE(shell, "overlapping paths share a vertex, and a cycle is named") {
  write("cross.in", "5\n1 0 1 0 0\n0 1 1 0 0\n0 0 1 1 1\n0 0 0 1 0\n0 0 0 0 1\n");
  write("ring.in", "3\n1 1 0\n0 1 1\n1 0 1\n");
  const std::string command = "graphopt-path-cover --objective fewest-overlapping-paths ";
  CHECK(has(run(command + "cross.in --output-format json").out,
            R"("optimal", "objective": 2, "bound": 2)"));
  REQUIRE(run(command + "cross.in --output answer").status == 0);
  CHECK(run(command + "cross.in --verify answer").out == "2\n");
  CHECK(run(command + "cross.in --start answer").status == 0);
  CHECK(run(command + "cross.in --algorithm exact").status == 2);
  const auto refused = run(command + "ring.in");
  CHECK(refused.status == 1);
  CHECK(has(refused.err, "has the cycle 0 -> 1 -> 2 -> 0"));
}

TEST_CASE_FIXTURE(shell, "paths with costs are found, checked and improved") {
  write("drives.csv", "from,to,minutes\na,b,1\nb,c,50\nc,d,1\na,c,2\n");
  const std::string command =
      "graphopt-path-cover drives.csv --directed --weight minutes --objective ";
  const auto objective = [&](const std::string& rest, const std::string& value) {
    return has(run(command + rest + " --output-format json").out,
               R"("optimal", "objective": )" + value + ",");
  };
  CHECK(objective("cheapest-paths", "52"));
  CHECK(objective("cheapest-paths --algorithm exact --path-cost 10", "22"));
  CHECK(objective("cheapest-paths --path-cost 10.25", "22.5"));
  CHECK(objective("cheapest-paths --path-cost -1", "-4"));
  CHECK(objective("heaviest-paths", "52"));
  const auto solved = run(command + "cheapest-paths --path-cost 10 --output answer");
  CHECK(has(solved.err, "weights from"));
  CHECK(has(solved.err, "2 paths"));
  CHECK(run(command + "heaviest-paths --verify answer").out == "2\n");
  CHECK(objective("cheapest-paths --start answer", "52"));
  for (const char* misuse :
       {"fewest-paths", "cheapest-paths --algorithm lookahead", "cheapest-paths --path-cost nan",
        "cheapest-paths --ratings drives.csv"})
    CHECK(run(command + misuse).status == 2);
  CHECK(has(run("graphopt-path-cover drives.csv --path-cost 1").err,
            "it needs --objective cheapest-paths"));
}

TEST_CASE_FIXTURE(shell, "a table of vertices' costs fixes ends and leaves vertices out") {
  write("links.csv", "from,to,cost\na,b,1\nb,c,1\na,c,1\nc,d,30\n");
  const std::string command =
      "graphopt-path-cover links.csv --undirected --objective cheapest-paths --vertex-costs "
      "costs.csv";
  write("costs.csv", "vertex,start,end,skip\n*,inf,inf,\nc,0,,\nb,,2,\nd,,,7\n");
  const auto found = run(command + " --output-format json");
  CHECK(has(found.out, R"("optimal", "objective": 11,)"));
  CHECK(has(found.out, R"([["c", "a", "b"]])"));
  CHECK(has(found.err, "1 of the vertices left out"));
  write("costs.csv", "vertex,start,end\n*,inf,inf\nc,0,\nb,,2\n");
  const auto refused = run(command);
  CHECK(refused.status == 1);
  CHECK(has(refused.err, "no cover starts and ends all its paths where they may"));
}

#include <string>

#include <doctest/doctest.h>

#include "shell.hpp"

TEST_CASE("the matching driver takes capacities") {
  const shell here;
  here.write("fit.csv",
             "source,target,weight\nP,ann,9\nP,bob,8\nP,cy,6\nQ,ann,5\nQ,bob,7\nQ,cy,1\n");
  here.write("all.csv", "name,age,capacity\nP,0,2\nQ,0,2\nann,40,2\nbob,50,1\ncy,60,1\n");
  here.write("some.txt", "bob 1\ncy 1\n");
  const auto run = [&](const std::string& flags) {
    return here.run("graphopt-matching fit.csv " + flags);
  };
  const auto scores = [&](const std::string& flags, const std::string& objective) {
    return has(run(flags + " --output-format json").out, "\"objective\": " + objective + ",");
  };
  CHECK(scores("--capacity 2", "29"));
  CHECK(scores("--capacities all.csv", "27"));
  CHECK(scores("--capacities some.txt --capacity 2", "27"));
  CHECK(scores("--capacities all.csv --objective min-perfect", "23"));

  REQUIRE(run("--capacities all.csv -o plan.txt").status == 0);
  CHECK(run("--capacities all.csv --verify plan.txt").out == "27\n");
  CHECK(scores("--capacity 2 --start plan.txt", "29"));
  CHECK(has(run("--capacity 1 --verify plan.txt").err, "than its capacity allows"));
  CHECK(has(run("--capacity 2 --objective max-perfect").err, "fills every capacity"));

  CHECK(run("--capacity -1").status == 2);
  CHECK(run("--capacity 2 --algorithm greedy").status == 2);
  CHECK(has(run("--capacities some.txt").err, "has no capacity"));
  for (const std::string bad : {"bob 1.5\n", "bob -1\n", "bob 1\nbob 2\n"}) {
    here.write("bad.txt", bad);
    CHECK(run("--capacity 2 --capacities bad.txt").status == 1);
  }
  here.write("typo.txt", "bbo 1\n");
  CHECK(has(run("--capacity 2 --capacities typo.txt").err, "warning"));
}

TEST_CASE_FIXTURE(shell, "a column of least loads is obeyed, certified and checked") {
  write("fit.csv", "source,target,weight\np,ann,9\nq,ann,8\np,bob,2\nq,bob,3\n");
  write("loads.csv", "name,min,max\np,1,1\nq,1,1\nann,,2\nbob,1,2\n");
  write("unfair", "p ann\nq ann\n");
  for (const auto& [mode, best] :
       {std::pair("max-weight", "12"), {"max-cardinality", "12"}, {"min-cost", "5"}}) {
    CAPTURE(mode);
    const std::string command =
        std::string("graphopt-matching fit.csv --capacities loads.csv --objective ") + mode;
    REQUIRE(run(command + " --certificate proof --output answer").status == 0);
    CHECK(has(run(command + " --certificate proof --verify answer").err,
              std::string("objective ") + best + ", proved optimal"));
    CHECK(has(run(command + " --verify unfair").err, "'bob' is below its least load"));
    write("worse", "p bob\nq ann\n");
    CHECK(run(command + " --certificate proof --verify worse").status == 1);
    CHECK(run(command + " --start worse").out == read("answer"));
  }
  write("loads.csv", "name,min\np,1\nq,1\nann,1\nbob,1\n");
  CHECK(
      has(run("graphopt-matching fit.csv --capacities loads.csv").err, "no column of capacities"));
}

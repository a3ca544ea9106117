#include <string>

#include <doctest/doctest.h>

#include "shell.hpp"

namespace {

/// Two triangles, which an edge of weight 1 joins.
class two_triangles : public shell {
 public:
  two_triangles() { write("graph", "a b 5\nb c 4\na c 3\nc d 1\nd e 5\ne f 4\nd f 3\n"); }

  [[nodiscard]] outcome cluster(const std::string& flags) const {
    return run("graphopt-cluster-editing graph " + flags);
  }
  [[nodiscard]] bool costs(const std::string& flags, const std::string& cost) const {
    return has(cluster(flags + " --output-format json").out, "\"objective\": " + cost + ",");
  }
};

}  // namespace

TEST_CASE_FIXTURE(two_triangles, "the clustering driver obeys rules, and checks them") {
  write("ab", "a b\n");
  write("cd.csv", "source,target\nc,d\n");
  write("sources", "vertex source\na web\nc web\nd crm\n");
  REQUIRE(cluster("-o free").status == 0);
  CHECK(costs("", "1"));
  for (const auto& [rule, cost] : {std::pair<std::string, std::string>{"--cannot-link ab", "9"},
                                   {"--must-link cd.csv", "8"},
                                   {"--sources sources", "8"},
                                   {"--max-cluster-size 2", "15"}}) {
    CAPTURE(rule);
    CHECK(costs(rule, cost));
    CHECK(costs(rule + " --algorithm exact", cost));
    CHECK(costs(rule + " --start free", cost));
    CHECK(cluster(rule + " --verify free").status == 1);
    CHECK(cluster(rule + " --algorithm dense").status == 2);
    REQUIRE(cluster(rule + " --objective modularity -o found").status == 0);
    CHECK(cluster(rule + " --objective modularity --verify found").status == 0);
  }
  const auto refused = cluster("--must-link ab --cannot-link ab");
  CHECK(refused.status == 1);
  CHECK(has(refused.err, "'a' and 'b' cannot be linked"));
  write("typo", "a b\nc x\n");
  CHECK(has(cluster("--must-link typo").err, "typo:2: the graph has no vertex 'x'"));
  CHECK(cluster("--max-cluster-size 0").status == 2);
  CHECK(cluster("--sources sources -o sources").status == 2);
}

TEST_CASE_FIXTURE(shell, "exact modularity under rules takes fractional weights") {
  write("graph.csv", "a,b,w\np,q,0.75\nq,r,1.5\nr,p,0.2\nr,s,2\n");
  const auto found =
      run("graphopt-cluster-editing graph.csv --objective modularity -a exact --max-cluster-size 2 "
          "--output-format json");
  CHECK(has(found.out, R"("status": "optimal")"));
  CHECK(has(found.out, R"([["p", "q"], ["r", "s"]])"));
}

TEST_CASE_FIXTURE(two_triangles, "a table starts a search, and its ids are kept") {
  write("old.csv", "vertex,cluster\na,K7\nb,K7\nc,12\n");
  CHECK(cluster("--start old.csv --keep --output-format csv").out ==
        "vertex,cluster\n\"a\",\"K7\"\n\"b\",\"K7\"\n\"c\",12\n\"d\",13\n\"e\",13\n\"f\",13\n");
  REQUIRE(cluster("--start old.csv --output-format csv -o new.csv").status == 0);
  CHECK(read("new.csv") ==
        "vertex,cluster\n\"a\",\"K7\"\n\"b\",\"K7\"\n\"c\",\"K7\"\n\"d\",13\n\"e\",13\n\"f\",13\n");
  CHECK(cluster("--verify - <new.csv").out == "1\n");
  CHECK(cluster("--start new.csv --output-format csv").out == read("new.csv"));
  CHECK(cluster("--start old.csv --keep --objective modularity").out == "a b\nc\nd e f\n");
  CHECK(has(cluster("--verify old.csv").err, "'d'"));
  CHECK(cluster("--keep").status == 2);
  write("native", "c d\n");
  CHECK(has(cluster("--start native --keep").err, "--keep needs a table"));
}

TEST_CASE_FIXTURE(two_triangles, "native edits keep a cluster that only a rule holds together") {
  write("graph", "a b 5\nb c -1\nc d 5\ne f 1\n");
  write("af", "a f\n");
  REQUIRE(cluster("--must-link af -o edits").status == 0);
  CHECK(cluster("--must-link af --verify edits").out == "0\n");
  CHECK(cluster("--verify edits --output-format csv").out ==
        cluster("--must-link af --output-format csv").out);
}

TEST_CASE_FIXTURE(two_triangles,
                  "a record that has a source and is in no pair is a cluster alone") {
  write("graph", "a b 5\nb c 4\n");
  write("sources", "record,source\nloner,web\na,web\nb,crm\nc,web\n");
  const auto clean = cluster("--sources sources --strict --output-format csv");
  CHECK(clean.out == "vertex,cluster\n\"a\",1\n\"b\",1\n\"c\",2\n\"loner\",3\n");
  CHECK(has(clean.err, "1 record in no pair added"));
  write("typo", "record,source\na,web\nb,crm\nC,web\n");
  CHECK(has(cluster("--sources typo").err, "warning: typo: 'C' is in no pair, and 'c' has no row"));
  CHECK(cluster("--sources typo --strict").status == 1);
  write("odd-header", "key,feed\na,web\n");
  CHECK(has(cluster("--sources odd-header").err, "a header must name the columns"));
}

TEST_CASE_FIXTURE(two_triangles, "under a threshold, a pair that was not compared costs nothing") {
  write("graph", "a b 0.75\nb c 0.75\n");
  CHECK(costs("--threshold 0.5", "0"));
  CHECK(costs("--threshold 0.5 --non-edge-cost 1", "0.25"));
}

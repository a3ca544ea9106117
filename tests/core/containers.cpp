#include <cstdint>
#include <set>
#include <utility>

#include <doctest/doctest.h>

#include <graphopt/detail/containers/min_heap.hpp>
#include <graphopt/detail/search/random.hpp>

using namespace graphopt::detail;

TEST_CASE("a heap gives up its entries in order, between pushes too") {
  random_source random(1);
  min_heap<std::uint32_t, std::uint32_t> heap;
  std::multiset<std::pair<std::uint32_t, std::uint32_t>> expected;
  for (int step = 0; step < 5000 || !expected.empty(); ++step) {
    if (step < 5000 && (expected.empty() || random.chance(0.6))) {
      const auto [key, item] = *expected.emplace(random.below(50), random.below(50));
      heap.push(key, item);
    } else {
      REQUIRE(heap.pop() == expected.extract(expected.begin()).value());
    }
  }
  CHECK(heap.empty());
}

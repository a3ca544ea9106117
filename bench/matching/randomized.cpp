// The randomised matchings: their precision, and their tuned paths against plain ones.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/matching/approximate.hpp>
#include <graphopt/matching/detail/classic/edge_scan.hpp>
#include <graphopt/matching/greedy.hpp>
#include <graphopt/matching/probabilistic_greedy.hpp>
#include <graphopt/matching/randomized.hpp>
#include <graphopt/matching/subset_greedy.hpp>

#include "files.hpp"
#include "measure.hpp"

namespace bench {
namespace {

using namespace graphopt;

constexpr int seeds = 10;
constexpr double uniform = -1;  ///< In place of an exponent: `randomized_matching`.

/// The share of the optimum, as a mean over seeds.
template <class MakeGraph>
double precision(benchmark::UserCounters& counters, const MakeGraph& make_graph, double exponent,
                 std::uint64_t iterations) {
  double total = 0;
  double seconds = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const auto graph = make_graph(seed);
    const search_options options{.iterations = iterations, .seed = seed};
    const auto best = static_cast<double>(max_weight_matching(graph, graph.weights()).objective);
    seconds += measure([&] {
                 const auto found = exponent == uniform
                                        ? randomized_matching(graph, graph.weights(), options)
                                        : probabilistic_greedy_matching(graph, graph.weights(),
                                                                        options, {exponent});
                 total += static_cast<double>(found.objective) / best;
               }).seconds;
  }
  counters["quality"] = total / seeds;
  return seconds / seeds;
}

void add_precision(const file_list& instances) {
  for (const auto& [exponent, iterations] : {std::pair(1, 48), {10, 29}, {100, 9}}) {
    const auto add_size = [power = exponent](const std::string& name, std::uint32_t n, int count) {
      add(name, [=](auto& counters) {
        return precision(
            counters, [n](std::uint64_t seed) { return random_graph(n, 0.5, seed); }, power, count);
      });
    };
    const std::string label = "exponent-" + std::to_string(exponent);
    add_size("precision/dense-504/" + label, 504, iterations);
    for (const std::uint32_t n : {8, 16, 32, 64, 128, 256, 512})
      add_size("curve/precision/" + label + "/" + std::to_string(n * (n - 1) / 4), n, 30);
  }
  const std::map<std::string, int> greedy_iterations{
      {"mediumEWD", 789}, {"1000EWD", 116}, {"10000EWD", 12}};
  for (const auto& path : instances) {
    const auto known = greedy_iterations.find(path.stem().string());
    if (known == greedy_iterations.end()) continue;
    const auto load = [path](std::uint64_t /*seed*/) { return read(path).graph(); };
    const std::string name = "precision/" + known->first;
    add(name + "/probabilistic-greedy", [load, count = known->second](auto& counters) {
      return precision(counters, load, 100, count);
    });
    if (known->first != "10000EWD")
      add(name + "/randomized",
          [load](auto& counters) { return precision(counters, load, uniform, 10000); });
  }
}

/// One iteration of probabilistic greedy, the plain way.
std::int64_t scan_with_all_keys_sorted(const generated_graph& graph,
                                       detail::random_source& random) {
  std::vector<std::pair<double, weighted_edge<std::int64_t>>> keyed;
  for (const auto& edge : graph.edge_list()) {
    keyed.emplace_back(std::log(-std::log1p(-random.fraction())) -
                           100 * std::log(static_cast<double>(edge.weight)),
                       edge);
  }
  std::sort(keyed.begin(), keyed.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  detail::match::edge_scan<std::int64_t> scan(graph.vertex_count());
  for (const auto& [key, edge] : keyed) scan.offer(edge);
  return scan.weight();
}

double compare_with_full_sort(benchmark::UserCounters& counters) {
  constexpr int iterations = 30;
  const auto graph = random_graph(979, 0.75, 1);
  std::int64_t tuned = 0;
  std::int64_t plain = 0;
  const cost ours = measure_best([&] {
    tuned =
        probabilistic_greedy_matching(graph, graph.weights(), {.iterations = iterations}).objective;
  });
  const cost baseline = measure_best([&] {
    detail::random_source random(0);
    for (int i = 0; i < iterations; ++i)
      plain = std::max(plain, scan_with_all_keys_sorted(graph, random));
  });
  counters["speedup"] = baseline.seconds / ours.seconds;
  counters["weight_ratio"] = static_cast<double>(tuned) / static_cast<double>(plain);
  return ours.seconds;
}

double compare_restarts_on_threads(benchmark::UserCounters& counters) {
  const auto graph = random_graph(200, 0.5, 1);
  const auto time_on = [&](unsigned threads) {
    return measure_best([&] { randomized_matching(graph, graph.weights(), {.threads = threads}); })
        .seconds;
  };
  const double two = time_on(2);
  counters["speedup"] = time_on(1) / two;
  return two;
}

void add_matching_curves() {
  const auto add_one = [](const std::string& name, bool is_anytime, auto solve) {
    add_curve("matching/" + name, is_anytime, [solve](const search_options& options) {
      static const auto graph = random_graph_with_edges(50'000, 250'000, 1);
      return answer_of(solve(graph, graph.weights(), options));
    });
  };
  add_one("auto", false, [](const auto&... call) { return max_weight_matching(call...); });
  add_one("approximate", false, [](const auto& graph, const auto& weights, const auto&) {
    return approximate_matching(graph, weights);
  });
  add_one("greedy", false, [](const auto&... call) { return greedy_matching(call...); });
  add_one("probabilistic-greedy", true,
          [](const auto&... call) { return probabilistic_greedy_matching(call...); });
  add_one("subset-greedy", true,
          [](const auto&... call) { return subset_greedy_matching(call...); });
  add_one("randomized", true, [](const auto&... call) { return randomized_matching(call...); });
}

}  // namespace

void add_random_matching(const file_list& instances) {
  add_precision(instances);
  add("tuned/probabilistic-greedy", compare_with_full_sort);
  add("tuned/restarts-on-two-threads", compare_restarts_on_threads);
  add_matching_curves();
}

}  // namespace bench

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include <graphopt/cluster_editing.hpp>
#include <graphopt/cluster_editing/branching.hpp>
#include <graphopt/cluster_editing/detail/classic/conflict_triple.hpp>
#include <graphopt/cluster_editing/exact.hpp>
#include <graphopt/cluster_editing/local_search.hpp>
#include <graphopt/cluster_editing/sampling.hpp>
#include <graphopt/generators/duplicate_records.hpp>
#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>
#include <graphopt/matching.hpp>

#include "files.hpp"
#include "gauntlet/clustering_baselines.hpp"
#include "measure.hpp"

namespace bench {
namespace {

using namespace graphopt;

bool has_conflict_by_cubic_scan(const std::vector<std::vector<int>>& weights) {
  const std::size_t n = weights.size();
  for (std::size_t centre = 0; centre < n; ++centre) {
    for (std::size_t left = 0; left < n; ++left) {
      for (std::size_t right = 0; right < left && weights[centre][left] > 0; ++right) {
        if (weights[centre][right] > 0 && weights[left][right] < 0) return true;
      }
    }
  }
  return false;
}

/// On a graph without conflicts, which both must look through to the end.
double compare_conflict_searches(benchmark::UserCounters& counters) {
  constexpr std::uint32_t n = 500;
  std::vector weights(n, std::vector<int>(n));
  detail::bit_matrix closed(n);
  for (const auto u : detail::indices(n)) {
    for (const auto v : detail::indices(n)) {
      weights[u][v] = u % 10 == v % 10 ? 1 : -1;
      closed.set(u, v, weights[u][v] > 0);
    }
  }
  bool found = false;
  const cost ours = measure_best([&] { found = found || detail::editing::find_conflict(closed); });
  counters["speedup"] =
      measure_best([&] { found = found || has_conflict_by_cubic_scan(weights); }).seconds /
      ours.seconds;
  if (found) throw std::logic_error("a conflict was found among cliques");
  return ours.seconds;
}

/// To a local optimum. Memory is the solver's peak and the graph that it is given.
double measure_scaling(benchmark::UserCounters& counters, generated_graph (*make)(std::uint32_t)) {
  const auto descend = [](const generated_graph& graph) {
    return measure_best([&] { local_search_cluster_editing(graph, {.iterations = 0}); });
  };
  const double tenth = descend(make(100'000)).seconds;
  const generated_graph graph = make(1'000'000);
  const scratch_file file(problem_line(graph) + edge_lines(graph, false));
  const cost ours = descend(graph);
  counters["over_reading"] = ours.seconds / measure_best([&] { read(file.path()); }).seconds;
  counters["growth"] = ours.seconds / tenth;
  const auto bytes_per_edge = [&](const cost& used) {
    return used.bytes / static_cast<double>(num_edges(graph)) + sizeof(graph.edge_list()[0]);
  };
  counters["bytes_per_edge"] = bytes_per_edge(ours);
  counters["searching_bytes_per_edge"] =
      bytes_per_edge(measure([&] { cluster_editing(graph, {.time_limit = seconds(8)}); }));
  return ours.seconds;
}

/// How soon two threads reach the mean cost that one thread has after `limit`, as a share of that.
double compare_threads(benchmark::UserCounters& counters, const generated_graph& graph,
                       seconds limit) {
  constexpr int seeds = 4;
  double target = 0;
  std::vector<std::vector<progress>> traces(seeds);
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    target += static_cast<double>(
        local_search_cluster_editing(graph, {.time_limit = limit, .seed = seed}).objective);
    const auto note = [&](const progress& now) { traces[seed].push_back(now); };
    local_search_cluster_editing(
        graph, {.time_limit = 0.8 * limit, .seed = seed, .threads = 2, .on_progress = note});
  }
  const auto total_at = [&](seconds time) {
    double total = 0;
    for (const auto& trace : traces) {
      total += std::find_if(trace.rbegin(), trace.rend() - 1, [&](const progress& p) {
                 return p.elapsed <= time;
               })->objective;
    }
    return total;
  };
  int percent = 1;
  while (percent < 100 && total_at(limit * percent / 100) > target) ++percent;
  counters["time_share"] = percent / 100.0;
  return limit.count() * percent / 100;
}

/// The default call and a run of ten seconds against greedy contraction, on duplicate records.
template <class Weight>
double compare_on_records(benchmark::UserCounters& counters, std::uint32_t n) {
  const generated_graph graph = duplicate_records(n, 1);
  const auto weights = [](auto edge) {
    return std::is_integral_v<Weight> ? static_cast<Weight>(edge->weight)
                                      : static_cast<Weight>(edge->weight) / 7;
  };
  const auto gains = gauntlet::pair_gains::for_editing(graph, true, 0);
  gauntlet::cluster_labels label;
  const cost greedy = measure_best([&] { label = gauntlet::contract_greedily(gains); });
  const auto baseline = static_cast<double>(
      evaluate(graph, weights, clustering<std::uint32_t>{detail::group_by_label(label)}));
  const auto cost_ratio = [&](const search_options& options) {
    return static_cast<double>(cluster_editing(graph, weights, options).objective) / baseline;
  };
  const cost ours = measure_best([&] { counters["cost"] = cost_ratio({}); });
  counters["time"] = ours.seconds / greedy.seconds;
  counters["cost_in_10s"] = cost_ratio({.time_limit = seconds(10)});
  return ours.seconds;
}

/// The time of one call on ten vertices, as a mean over many such graphs.
double measure_tiny_calls(benchmark::UserCounters& counters) {
  std::vector<generated_graph> graphs;
  graphs.reserve(2000);
  for (std::uint64_t seed = 0; seed < 2000; ++seed) graphs.push_back(random_graph(10, 0.5, seed));
  const auto time_each = [&](auto solve) {
    return measure_best([&] {
             for (const auto& graph : graphs) benchmark::DoNotOptimize(solve(graph));
           }).seconds /
           2000;
  };
  const double ours = time_each([](const auto& graph) { return cluster_editing(graph); });
  counters["over_matching"] = ours / time_each([](const auto& graph) {
                                return max_weight_matching(graph, graph.weights());
                              });
  counters["microseconds"] = 1e6 * ours;
  return ours;
}

/// The gap that ten seconds leave on a graph too large for the dense search.
double measure_gap(benchmark::UserCounters& counters, const generated_graph& graph,
                   bool is_weighted) {
  const search_options options{.time_limit = seconds(10)};
  const cost ours = measure([&] {
    count_gap(counters, is_weighted ? cluster_editing(graph, graph.weights(), options)
                                    : cluster_editing(graph, options));
  });
  counters["bytes_per_edge"] = ours.bytes / static_cast<double>(num_edges(graph));
  return ours.seconds;
}

/// Five rounds of the relaxation at 10^6 vertices, against the same at a tenth of the size.
double measure_bound_growth(benchmark::UserCounters& counters) {
  const auto relax = [&](std::uint32_t n) {
    const generated_graph graph = planted_clusters(n, 8, 0.2, 1);
    const cost ours =
        measure([&] { count_gap(counters, exact_cluster_editing(graph, {.iterations = 5})); });
    counters["bytes_per_edge"] = ours.bytes / static_cast<double>(num_edges(graph));
    return ours;
  };
  const cost tenth = relax(100'000);
  const cost whole = relax(1'000'000);
  counters["growth"] = whole.seconds / tenth.seconds;
  counters["memory_growth"] = whole.bytes / tenth.bytes;
  return whole.seconds;
}

const generated_graph& curve_graph() {
  static const generated_graph graph = geometric_graph(10'000, 14, 1);
  return graph;
}

void add_editing_curves() {
  const auto add_one = [](const std::string& name, auto solve) {
    add_curve("cluster-editing/" + name, true, [solve](const search_options& options) {
      return answer_of(solve(curve_graph(), options));
    });
  };
  add_one("auto", [](const auto&... call) { return cluster_editing(call...); });
  add_one("sampling", [](const auto&... call) { return sampling_cluster_editing(call...); });
  add_one("dense", [](const auto&... call) { return dense_cluster_editing(call...); });
  add_one("sparse", [](const auto&... call) { return sparse_cluster_editing(call...); });
}

void add_editing_proofs() {
  for (const std::uint32_t n : {12, 24, 48, 96}) {
    const auto add_one = [n](const std::string& name, auto solve) {
      add("proof/cluster-editing/" + name + "/" + std::to_string(n), [=](auto& counters) {
        const auto graph = planted_clusters(n, n / 3, 0.3, 1);
        return measure([&] {
                 count_gap(counters, solve(graph, search_options{.time_limit = seconds(1)}));
               })
            .seconds;
      });
    };
    add_one("exact", [](const auto&... call) { return exact_cluster_editing(call...); });
    add_one("branching", [](const auto&... call) { return branching_cluster_editing(call...); });
  }
}

}  // namespace

void add_cluster_editing(const file_list& instances) {
  add("tuned/conflict-search", compare_conflict_searches);
  add("cluster-editing/scale/planted", [](auto& counters) {
    return measure_scaling(counters,
                           [](std::uint32_t n) { return planted_clusters(n, 11, 0.2, 1); });
  });
  add("cluster-editing/scale/power-law", [](auto& counters) {
    return measure_scaling(counters, [](std::uint32_t n) { return power_law_graph(n, 5, 1); });
  });
  add("cluster-editing/scale/road-like", [](auto& counters) {
    return measure_scaling(counters, [](std::uint32_t n) { return geometric_graph(n, 10, 1); });
  });
  add("cluster-editing/threads/road-like", [](auto& counters) {
    return compare_threads(counters, geometric_graph(100'000, 10, 1), seconds(4));
  });
  for (const std::uint32_t n : {100'000, 1'000'000}) {
    add("cluster-editing/records/integer/" + std::to_string(n),
        [n](auto& counters) { return compare_on_records<std::int64_t>(counters, n); });
    add("cluster-editing/records/floating/" + std::to_string(n),
        [n](auto& counters) { return compare_on_records<double>(counters, n); });
  }
  for (const std::uint32_t n : {751, 20'000}) {
    add("cluster-editing/bound/planted/" + std::to_string(n), [n](auto& counters) {
      return measure_gap(counters, planted_clusters(n, 11, 0.2, 1), false);
    });
  }
  add("cluster-editing/bound/records",
      [](auto& counters) { return measure_gap(counters, duplicate_records(100'000, 1), true); });
  add("cluster-editing/bound/growth", measure_bound_growth);
  add("cluster-editing/tiny", measure_tiny_calls);
  for (const auto& path : instances) {
    const std::string name = path.stem().string();
    const auto load = [path] { return read(path).graph<std::int64_t>(); };
    if (name.starts_with("heur") && std::filesystem::file_size(path) > 3'000'000) {
      add("cluster-editing/threads/" + name,
          [=](auto& counters) { return compare_threads(counters, load(), seconds(4)); });
    }
  }
  add_editing_curves();
  add_editing_proofs();
}

}  // namespace bench

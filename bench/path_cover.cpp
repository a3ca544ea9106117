#include <cstdint>
#include <string>

#include <graphopt/generators/planted_graph.hpp>
#include <graphopt/path_cover.hpp>
#include <graphopt/path_cover/brute_force.hpp>
#include <graphopt/path_cover/exact.hpp>
#include <graphopt/path_cover/lookahead.hpp>
#include <graphopt/path_cover/overlapping.hpp>

#include "files.hpp"
#include "measure.hpp"

namespace bench {
namespace {

using namespace graphopt;

std::uint32_t rating(std::uint32_t v) {
  return static_cast<std::uint32_t>(detail::scramble(v) % 100);
}

generated_digraph random_digraph(std::uint32_t n, std::uint64_t arcs) {
  auto list = planted_path(n, arcs, 1).edge_list();
  list.erase(list.begin(), list.begin() + n - 1);  // The path comes first.
  return generated_digraph(n, std::move(list));
}

double compare_with_reading(benchmark::UserCounters& counters) {
  constexpr std::uint32_t n = 500;
  detail::random_source random(1);
  std::string text = std::to_string(n) + "\n";
  for (const auto u : detail::indices(n)) {
    for (const auto v : detail::indices(n))
      text.append(std::to_string(u == v ? rating(v) : random.below(2)))
          .append(v + 1 == n ? "\n" : " ");
  }
  const scratch_file file(text);
  const auto graph = read(file.path()).graph<std::int64_t, boost::directedS>();
  const cost ours = measure_best([&] { count_gap(counters, path_cover(graph, rating)); });
  counters["over_reading"] = ours.seconds / measure_best([&] { read(file.path()); }).seconds;
  return ours.seconds;
}

template <class RatingMap>
double measure_scaling(benchmark::UserCounters& counters, const generated_digraph& graph,
                       const RatingMap& ratings) {
  const cost used = measure(
      [&] { count_gap(counters, path_cover(graph, ratings, {.time_limit = seconds(10)})); });
  counters["bytes_per_edge"] = used.bytes / static_cast<double>(num_edges(graph));
  return used.seconds;
}

/// A DAG whose arcs each skip fewer than `reach` vertices. A short reach makes it narrow.
generated_digraph banded_dag(std::uint32_t n, std::uint32_t reach) {
  detail::random_source random(1);
  generated_digraph dag(n);
  for (std::uint64_t arc = 0; arc < std::uint64_t{5} * n; ++arc) {
    const std::uint32_t tail = random.below(n - reach);
    dag.add_edge(tail, tail + 1 + random.below(reach));
  }
  return dag;
}

double compare_with_disjoint_paths(benchmark::UserCounters& counters,
                                   const generated_digraph& dag) {
  const cost ours = measure([&] { count_gap(counters, min_overlapping_path_cover(dag)); });
  counters["over_disjoint"] = ours.seconds / measure([&] { min_path_cover(dag); }).seconds;
  return ours.seconds;
}

/// By how much a limit of one second is overrun, over the time of a call that stops at once.
template <class Graph, class RatingMap>
double measure_overrun(benchmark::UserCounters& counters, const Graph& graph,
                       const RatingMap& ratings) {
  const auto time_at = [&](double limit) {
    return measure([&] { path_cover(graph, ratings, {.time_limit = seconds(limit)}); }).seconds;
  };
  const double taken = time_at(1);
  counters["overrun"] = (taken - 1) / time_at(0);
  return taken;
}

void add_path_curves() {
  const auto add_one = [](const std::string& name, auto solve) {
    add_curve("path-cover/" + name, true, [solve](const search_options& options) {
      static const auto graph = random_digraph(5000, 15'000);
      return answer_of(solve(graph, rating, options));
    });
  };
  add_one("auto", [](const auto&... call) { return path_cover(call...); });
  add_one("lookahead", [](const auto&... call) { return lookahead_path_cover(call...); });
}

void add_path_proofs() {
  const auto add_one = [](const std::string& name, std::uint32_t n, auto solve) {
    add("proof/path-cover/" + name + "/" + std::to_string(n), [=](auto& counters) {
      const auto graph = random_digraph(n, std::uint64_t{2} * n);
      return measure([&] {
               count_gap(counters, solve(graph, rating, search_options{.time_limit = seconds(1)}));
             })
          .seconds;
    });
  };
  add_one("brute-force", 14, [](const auto&... call) { return brute_force_path_cover(call...); });
  for (const std::uint32_t n : {14, 50, 100, 200})
    add_one("exact", n, [](const auto&... call) { return exact_path_cover(call...); });
}

}  // namespace

void add_path_cover() {
  add("path-cover/dense", compare_with_reading);
  add("path-cover/scale/sparse", [](auto& counters) {
    return measure_scaling(counters, random_digraph(1'000'000, 3'000'000), rating);
  });
  add("path-cover/scale/dag", [](auto& counters) {
    return measure_scaling(counters, random_dag(1'000'000, 5'000'000, 1), fewest_paths);
  });
  add("path-cover/overlapping/narrow", [](auto& counters) {
    return compare_with_disjoint_paths(counters, banded_dag(1'000'000, 10));
  });
  add("path-cover/overlapping/wide", [](auto& counters) {
    return compare_with_disjoint_paths(counters, random_dag(1'000'000, 5'000'000, 1));
  });
  add("path-cover/limit/directed", [](auto& counters) {
    return measure_overrun(counters, random_digraph(1'000'000, 3'000'000), rating);
  });
  add("path-cover/limit/undirected", [](auto& counters) {
    return measure_overrun(counters, random_graph_with_edges(1'000'000, 3'000'000, 1),
                           fewest_paths);
  });
  add_path_curves();
  add_path_proofs();
}

}  // namespace bench

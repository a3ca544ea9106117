#include "gauntlet.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>

#include <graphopt/generators/component_graph.hpp>
#include <graphopt/generators/power_law_graph.hpp>
#include <graphopt/generators/reweighted_graph.hpp>
#include <graphopt/generators/spatial_graph.hpp>

namespace bench::gauntlet {
namespace {

using namespace graphopt;

class stopwatch {
 public:
  [[nodiscard]] double elapsed() const {
    return seconds(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Keeps a table within its running time.
class allowance {
 public:
  /// Throws if the cell would take too long, supposing that time grows in proportion to size.
  void admit(const std::string& kind, std::uint32_t size) const {
    const auto known = seconds_per_vertex_.find(kind);
    if (size <= always_run || known == seconds_per_vertex_.end()) return;
    if (spent_ + known->second * size > table_seconds)
      throw std::runtime_error("skipped to keep the table short: select this cell alone to run it");
  }

  void charge(const std::string& kind, std::uint32_t size, double taken) {
    spent_ += taken;
    // A default call spends about a second on searching and proving whatever the size.
    seconds_per_vertex_[kind] = std::max(0.0, taken - fixed_seconds) / size;
  }

 private:
  static constexpr double table_seconds = 180;
  static constexpr double fixed_seconds = 3;
  static constexpr std::uint32_t always_run = 10'000;

  double spent_ = 0;
  std::map<std::string, double> seconds_per_vertex_;
};

/// For positive objectives this is their ratio, turned so that more is better for us.
double quality(goal aim, double ours, double theirs) {
  if (ours == theirs) return 1;
  const double top = aim == goal::maximise ? ours : theirs;
  const double bottom = aim == goal::maximise ? theirs : ours;
  return 1 + (top - bottom) / std::abs(bottom == 0 ? top : bottom);
}

double best_in_time(const baseline& rival, goal aim, double allowed) {
  const stopwatch clock;
  double best = rival.solve({.time_limit = seconds(allowed)});
  for (std::uint64_t seed = 1; rival.is_randomised; ++seed) {
    const double left = allowed - clock.elapsed();
    if (left <= 0) break;
    const double next = rival.solve({.time_limit = seconds(left), .seed = seed});
    best = aim == goal::maximise ? std::max(best, next) : std::min(best, next);
  }
  return best;
}

/// Fills in a cell's counters, and returns the seconds of the default call.
double hold(const contest& cell, benchmark::UserCounters& counters) {
  const stopwatch our_clock;
  std::vector<progress> trace;
  const answer ours =
      cell.default_call({.on_progress = [&](const progress& now) { trace.push_back(now); }});
  const double allowed = our_clock.elapsed();
  const auto settled = std::ranges::find_if(trace, [&](const progress& then) {
    return std::abs(then.objective - ours.objective) <= 1e-3 * std::abs(ours.objective);
  });
  counters["settled_seconds"] = settled == trace.end() ? allowed : settled->elapsed.count();
  counters["seconds"] = allowed;
  counters["objective"] = ours.objective;
  const double bound = ours.bound.value_or(0);
  counters["gap"] =
      ours.objective == bound
          ? 0
          : std::abs(ours.objective - bound) / std::max(std::abs(ours.objective), std::abs(bound));
  for (const baseline& rival : cell.baselines) {
    const stopwatch clock;
    const double ratio =
        quality(cell.goal, ours.objective, best_in_time(rival, cell.goal, allowed));
    counters["vs_" + rival.name] = ratio;
    if (counters.contains("quality") && counters["quality"] <= ratio) continue;
    counters["quality"] = ratio;
    counters["baseline_seconds"] = clock.elapsed();
  }
  return allowed;
}

generated_graph sparse_graph(std::uint32_t n) {
  return random_graph_with_edges(n, std::uint64_t{3} * n, 1);
}

}  // namespace

std::vector<kind> standard_kinds(const std::vector<std::string>& left_out) {
  std::vector<kind> kinds{
      {"dense", [](std::uint32_t n) { return random_graph(n, 0.5, 1); }, {100, 1000, 3000}},
      {"sparse", sparse_graph},
      {"geometric", [](std::uint32_t n) { return geometric_graph(n, 8, 1); }},
      {"power-law", [](std::uint32_t n) { return power_law_graph(n, 3, 1); }},
      {"components", [](std::uint32_t n) { return component_graph(n, 20, 10, 1); }},
      {"signed", [](std::uint32_t n) { return with_signed_weights(sparse_graph(n), 0.5, 1); }},
      {"heavy-tailed", [](std::uint32_t n) {
         return with_heavy_tailed_weights(sparse_graph(n), 1, 1, {10, 10'000'000});
       }}};
  std::erase_if(kinds,
                [&](const kind& each) { return std::ranges::count(left_out, each.name) > 0; });
  return kinds;
}

void add_table(const std::string& problem, const std::vector<kind>& kinds,
               const std::function<contest(const generated_graph&)>& prepare) {
  std::set<std::uint32_t> sizes;
  for (const kind& each : kinds) sizes.insert(each.sizes.begin(), each.sizes.end());
  const auto time = std::make_shared<allowance>();
  for (const std::uint32_t size : sizes) {
    for (const kind& each : kinds) {
      if (std::ranges::count(each.sizes, size) == 0) continue;
      add("gauntlet/" + problem + "/" + each.name + "/" + std::to_string(size),
          [=](benchmark::UserCounters& counters) {
            time->admit(each.name, size);
            const stopwatch clock;
            const generated_graph graph = each.make(size);
            const double ours = hold(prepare(graph), counters);
            time->charge(each.name, size, clock.elapsed());
            return ours;
          });
    }
  }
}

}  // namespace bench::gauntlet

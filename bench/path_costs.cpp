// Paths with costs on a DAG, against the matching that a user could have recast them as by hand.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/matching.hpp>
#include <graphopt/weighted_paths.hpp>

#include "measure.hpp"

namespace bench {
namespace {

using namespace graphopt;

/// A day's trips in a town of 15 minutes across. An arc joins two that one car can do in turn with
/// a wait of under a quarter of an hour, and weighs the seconds of the empty drive.
template <class Weight>
edge_list_graph<Weight, boost::directedS> timetable(std::uint32_t count) {
  constexpr double day = 86'400;
  constexpr double across = 900;
  detail::random_source random(1);
  const auto place = [&] { return across * std::complex(random.fraction(), random.fraction()); };
  std::vector<std::complex<double>> sources(count);
  std::ranges::generate(sources, place);
  edge_list_graph<Weight, boost::directedS> trips(count);
  const auto start_of = [&](std::uint32_t trip) { return day * trip / count; };
  for (std::uint32_t u = 0; u < count; ++u) {
    const auto target = place();
    const double end = start_of(u) + std::abs(target - sources[u]);
    for (std::uint32_t v = u + 1; v < count && start_of(v) < end + across; ++v) {
      const double drive = std::abs(sources[v] - target);
      if (end + drive <= start_of(v) && 4 * drive < across)
        trips.add_edge(u, v, static_cast<Weight>(drive));
    }
  }
  return trips;
}

/// The matching has the most pairs, or with a cost for each path the greatest saving.
template <class Weight>
double compare_with_matching(benchmark::UserCounters& counters,
                             const path_cost_request<std::uint32_t>& request) {
  const auto trips = timetable<Weight>(30'000);
  const std::uint32_t n = trips.vertex_count();
  edge_list_graph<Weight> recast(2 * n);
  for (const auto& [u, v, drive] : trips.edge_list())
    recast.add_edge(u, n + v,
                    request.path_cost ? static_cast<Weight>(*request.path_cost) - drive : drive);
  const matching_mode mode =
      request.path_cost ? matching_mode::max_weight : matching_mode::min_cost;
  const cost ours =
      measure_best([&] { count_gap(counters, cheapest_path_cover(trips, {}, request)); });
  counters["over_matching"] =
      ours.seconds / measure_best([&] { max_weight_matching(recast, {}, {mode}); }).seconds;
  return ours.seconds;
}

}  // namespace

void add_path_costs() {
  add("path-costs/fewest-first",
      [](auto& counters) { return compare_with_matching<std::int64_t>(counters, {}); });
  add("path-costs/total",
      [](auto& counters) { return compare_with_matching<double>(counters, {.path_cost = 3600}); });
  add("path-costs/forbidden-ends", [](auto& counters) {
    const auto end_cost = [](std::uint32_t v) {
      return v == 0 ? std::numeric_limits<double>::max() : 0;
    };
    return compare_with_matching<double>(counters, {.path_cost = 3600, .end_cost = end_cost});
  });
}

}  // namespace bench

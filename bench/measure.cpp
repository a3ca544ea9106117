#include "measure.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <fstream>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {
namespace {

double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return 1024 * std::stod(line.substr(field.size()));
  }
  return 0;
}

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return graphopt::seconds(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

cost measure(const std::function<void()>& work) {
#ifdef __GLIBC__
  malloc_trim(0);  // Or memory that was freed earlier would be reused unseen.
#endif
  std::ofstream("/proc/self/clear_refs") << "5";  // Linux resets the peak.
  const double before = status_bytes("VmRSS:");
  const double seconds = seconds_of(work);
  return {seconds, status_bytes("VmHWM:") - before};
}

cost measure_best(const std::function<void()>& work) {
  cost best = measure(work);
  double total = best.seconds;
  for (int calls = 1; total < 0.2 || (calls < 3 && total < 4); ++calls) {
    const double seconds = seconds_of(work);
    best.seconds = std::min(best.seconds, seconds);
    total += seconds;
  }
  return best;
}

void add(const std::string& name, std::function<double(benchmark::UserCounters&)> body) {
  const auto run = [body = std::move(body)](benchmark::State& state) {
    while (state.KeepRunning()) {
      try {
        state.SetIterationTime(body(state.counters));
      } catch (const std::exception& fault) {
        state.SkipWithError(fault.what());
      }
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Iterations(1)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

void add_curve(const std::string& name, bool is_anytime,
               const std::function<answer(const graphopt::search_options&)>& solve) {
  std::vector limits = is_anytime ? std::vector{30, 100, 300, 1000, 3000} : std::vector{3000};
  if (is_anytime && name.ends_with("/auto")) limits.push_back(20'000);
  for (const int milliseconds : limits) {
    add("curve/" + name + "/" + std::to_string(milliseconds),
        [=](benchmark::UserCounters& counters) {
          solve({.time_limit = graphopt::seconds(0)});  // This builds the graph, untimed.
          return seconds_of([&] {
            const answer found = solve({.time_limit = std::chrono::milliseconds(milliseconds)});
            counters["objective"] = found.objective;
            counters["bound"] = found.bound.value_or(0);
          });
        });
  }
}

}  // namespace bench

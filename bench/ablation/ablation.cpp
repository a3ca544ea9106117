// What each method is worth. `ablation/PROBLEM/brief` runs the default call on each sample, and
// again without each method that took part. `long` does so for longer, on some of those that stay
// unproved. Each prints a row for each method, with what its absence cost in three ways, on average
// and at the most. The row `(another seed)` shows how much of that is noise.

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "measure.hpp"
#include "samples.hpp"

namespace bench {
namespace {

using ablation::sample;
using ablation::trial;

constexpr graphopt::seconds brief{0.3};
constexpr graphopt::seconds long_limit{2};
/// Times are compared only beyond this, below which they are mostly chance.
constexpr double least_seconds = 0.005;

/// The harm of some kind that a method's absence did, over the samples in which it took part.
struct harm {
  double sum = 0;
  double worst = 0;
  std::string where = "-";

  void add(double amount, const std::string& kind) {
    sum += amount;
    if (amount <= worst) return;
    worst = amount;
    where = kind;
  }
};

double gap_of(const trial& run) {
  return run.is_proved ? 0
                       : std::abs(run.objective - run.bound) /
                             std::max(std::abs(run.objective), std::abs(run.bound));
}

struct worth {
  int samples = 0;
  harm objective;  ///< The share by which the answer got worse.
  harm gap;        ///< What the gap grew by.
  harm
      proof_time;  ///< The share by which a proof came later. One that is lost counts at the limit.

  void add(const sample& instance, const trial& with, const trial& without) {
    ++samples;
    const double change = with.objective == 0 ? 0 : without.objective / with.objective - 1;
    objective.add(instance.maximises ? -change : change, instance.kind);
    gap.add(gap_of(without) - gap_of(with), instance.kind);
    if (with.is_proved)
      proof_time.add((without.seconds + least_seconds) / (with.seconds + least_seconds) - 1,
                     instance.kind);
  }
};

/// The methods that can be switched off, from the keys of their work. The others head a roster, or
/// are the one way to a first answer.
std::vector<std::string> methods_in(const graphopt::statistics& stats) {
  constexpr std::string_view suffix = ".work";
  const std::vector<std::string> fixed{"search",          "proof",        "variation",
                                       "part_proofs",     "forest_proof", "first_moves",
                                       "last_lengthening"};
  std::vector<std::string> names;
  for (const auto& [key, work] : stats) {
    const std::string name = key.substr(0, key.rfind('.'));
    if (key.ends_with(suffix) && std::ranges::count(fixed, name) == 0) names.push_back(name);
  }
  return names;
}

void print(const std::map<std::string, worth>& table) {
  std::cout << "| Without | Samples | Objective, mean and worst | Gap | Time to a proof "
               "|\n|---|---|---|---|---|\n";
  for (const auto& [name, row] : table) {
    std::cout << "| " << name << " | " << row.samples << std::fixed << std::setprecision(2);
    for (const harm* each : {&row.objective, &row.gap, &row.proof_time})
      std::cout << " | " << 100 * each->sum / row.samples << "%, " << 100 * each->worst << "% "
                << each->where;
    std::cout << " |\n";
  }
}

void switch_each_off(const std::vector<sample>& samples, graphopt::seconds limit) {
  std::map<std::string, worth> table;
  for (const sample& each : samples) {
    const trial with = each.solve({.time_limit = limit}, "");
    table["(another seed)"].add(each, with, each.solve({.time_limit = limit, .seed = 1}, ""));
    for (const std::string& name : methods_in(with.stats))
      table[name].add(each, with, each.solve({.time_limit = limit}, name));
  }
  print(table);
}

/// Every second of the samples that a brief run does not prove.
std::vector<sample> some_unproved(const std::vector<sample>& samples) {
  std::vector<sample> chosen;
  int unproved = 0;
  for (const sample& each : samples) {
    if (!each.solve({.time_limit = brief}, "").is_proved && unproved++ % 2 == 0)
      chosen.push_back(each);
  }
  return chosen;
}

}  // namespace

void add_ablation(const file_list& instances) {
  const auto add_one = [&](const std::string& problem,
                           std::vector<sample> (*samples)(const file_list&)) {
    add("ablation/" + problem + "/brief", [=](auto& /*counters*/) {
      return measure([&] { switch_each_off(samples(instances), brief); }).seconds;
    });
    add("ablation/" + problem + "/long", [=](auto& /*counters*/) {
      return measure([&] { switch_each_off(some_unproved(samples(instances)), long_limit); })
          .seconds;
    });
  };
  add_one("cluster-editing", ablation::clustering_samples);
  add_one("path-cover", ablation::path_samples);
  add_one("routing-tree", ablation::routing_samples);
}

}  // namespace bench

#pragma once

// The gauntlet guards against a solver that wins on one kind of graph and loses on the next. A
// table runs a problem's default call on every kind and size, then gives textbook methods the same
// time.
//
// A cell is named `gauntlet/PROBLEM/KIND/VERTICES`, and has these counters:
//   seconds, objective  Those of the default call.
//   settled_seconds     The time at which it came within 0.1% of that objective.
//   gap                 The distance from its objective to its bound, as a share. 0 is a proof.
//   quality             Its objective against the best baseline's. Above 1 the default call wins.
//   baseline_seconds    The time of that baseline, which overruns if it cannot be stopped.
//   vs_NAME             The quality against each baseline.

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <graphopt/core/options.hpp>
#include <graphopt/generators/random_graph.hpp>

#include "../measure.hpp"

namespace bench::gauntlet {

/// A family of undirected graphs, and the vertex counts at which a table tries it.
struct kind {
  std::string name;
  std::function<graphopt::generated_graph(std::uint32_t)> make;
  std::vector<std::uint32_t> sizes{100, 1000, 10'000, 100'000, 1'000'000};
};

/// Returns `dense`, `sparse`, `geometric`, `power-law`, `components`, `signed` and `heavy-tailed`,
/// less those that are left out. Only `signed` has weights that are not positive.
std::vector<kind> standard_kinds(const std::vector<std::string>& left_out = {});

struct baseline {
  std::string name;
  /// Returns an objective. The options hold a seed and the time that is left, which it may ignore.
  std::function<double(const graphopt::search_options&)> solve;
  /// A randomised baseline is restarted with new seeds until the time is up, and its best counts.
  bool is_randomised = false;
};

enum class goal : std::uint8_t { minimise, maximise };

/// The contestants in one cell.
struct contest {
  gauntlet::goal goal = goal::minimise;
  std::function<answer(const graphopt::search_options&)> default_call;
  std::vector<baseline> baselines;
};

/// Registers a table. `prepare` is not timed, and the graph that it gets outlives its contest.
///
/// Cells run from the smallest size up. One that would take the table past three minutes, to judge
/// by the size before it, is skipped with a message. A filter that selects it alone always runs it.
void add_table(const std::string& problem, const std::vector<kind>& kinds,
               const std::function<contest(const graphopt::generated_graph&)>& prepare);

void add_cluster_editing();
void add_matching();
void add_path_cover();
void add_routing_tree();

}  // namespace bench::gauntlet

#pragma once

// The instances on which each method is switched off in turn.

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <graphopt/core/options.hpp>
#include <graphopt/core/result.hpp>

#include "measure.hpp"

namespace bench::ablation {

struct trial {
  double objective = 0;
  double bound = 0;
  bool is_proved = false;
  double seconds = 0;
  graphopt::statistics stats;
};

struct sample {
  std::string kind;
  bool maximises = false;
  /// Runs the default call without the method of the given name, which may be empty.
  std::function<trial(const graphopt::search_options&, std::string_view)> solve;
};

// Each returns generated graphs, and a few files from each set of `instances` that is the
// problem's.
std::vector<sample> clustering_samples(const file_list& instances);
std::vector<sample> path_samples(const file_list& instances);
std::vector<sample> routing_samples(const file_list& instances);

}  // namespace bench::ablation

#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include <graphopt/cluster_editing/rules.hpp>
#include <graphopt/cluster_editing/solution.hpp>

namespace graphopt {

/// All that can be asked of `find_clusters`. Every field combines with every other.
///
/// `Objective` is `editing_parameters` for cluster editing, or `modularity_parameters`.
template <class Vertex, class Objective = editing_parameters>
struct clustering_request {
  Objective objective{};             ///< It holds the non-edge cost, or the resolution.
  clustering_rules<Vertex> rules{};  ///< The answer obeys them, and the bound holds under them.
  /// The search goes on from this clustering. If it obeys the rules, the answer is no worse.
  std::optional<clustering<Vertex>> start{};
  /// If this is set, `start` may leave vertices out. They are added to it as by `graphopt::extend`.
  std::optional<old_clusters> extend{};
  proof_effort proof = proof_effort::affordable;  ///< How much of the work goes to the bound.
  /// Unless this is null, the proof of the bound is written there, for `proves_optimal` to check.
  clustering_certificate* certificate = nullptr;
};

namespace detail::editing {

template <class Vertex>
listed_rules numbered_rules(const numbering<Vertex>& names, const clustering_rules<Vertex>& rules) {
  if (rules.max_cluster_size == 0U)
    throw invalid_option("the largest cluster size must be at least 1");
  // One more source is needed for clusters that must be kept apart.
  if (rules.cannot_link.size() + rules.sources.size() >= no_vertex)
    throw too_large("there are more rules than 32-bit indices can number");
  try {
    listed_rules listed{names.numbers(rules.must_link), names.numbers(rules.cannot_link),
                        names.numbers(rules.sources), rules.max_cluster_size};
    for (std::vector<vertex>& source : listed.sources) {
      if (!std::is_sorted(source.begin(), source.end())) std::sort(source.begin(), source.end());
      source.erase(std::unique(source.begin(), source.end()), source.end());
    }
    if (listed.max_cluster_size >= names.size()) listed.max_cluster_size.reset();
    return listed;
  } catch (const invalid_solution&) {
    throw invalid_input("a rule names a vertex that is not in the graph");
  }
}

template <class Vertex>
clustering<vertex> numbered_clusters(const numbering<Vertex>& names,
                                     const clustering<Vertex>& solution) {
  return {names.numbers(solution.clusters)};
}

}  // namespace detail::editing
}  // namespace graphopt

#pragma once

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/communities.hpp>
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

/// The options of a `clustering_request` beside its objective, without a copy of the large ones.
template <class Graph>
struct request_view {
  const clustering_rules<vertex_of<Graph>>* rules = nullptr;
  const clustering<vertex_of<Graph>>* start = nullptr;
  std::optional<old_clusters> extend{};
  proof_effort proof = proof_effort::affordable;
  clustering_certificate* certificate = nullptr;
};

// A call names its kernel, so that a header-only program compiles no other.

struct plain_kernel {
  template <class Weight, class Request>
  static auto run(const edge_stream<Weight>& edges, const search_options& options,
                  const Request& request) {
    return kernels<Weight>::search(edges, options, request);
  }
};

struct ruled_kernel {
  template <class Weight, class Request>
  static auto run(const edge_stream<Weight>& edges, const search_options& options,
                  const Request& request) {
    return kernels<Weight>::search_under_rules(edges, options, request);
  }
};

/// The body of every clustering search: it numbers the graph and the request, lets `Kernel` answer,
/// and translates that back.
template <class Kernel, class Graph, class WeightMap, class Objective>
auto submit(const Graph& graph, const WeightMap& weights, const search_options& options,
            const Objective& objective, const request_view<Graph>& view = {}) {
  const adapted_graph input(graph, weights);
  clustering_request<vertex, Objective> request{.objective = objective,
                                                .extend = view.extend,
                                                .proof = view.proof,
                                                .certificate = view.certificate};
  if constexpr (!std::is_same_v<Kernel, plain_kernel>) {
    if (view.rules != nullptr) request.rules = numbered_rules(input.names(), *view.rules);
  }
  if (view.start != nullptr) request.start = numbered_clusters(input.names(), *view.start);
  auto found = Kernel::run(input, options, std::move(request));
  if constexpr (std::is_same_v<Objective, modularity_parameters>) {
    return in_descriptors<communities>(input.names(), std::move(found));
  } else {
    return in_descriptors(input.names(), std::move(found));
  }
}

}  // namespace detail::editing
}  // namespace graphopt

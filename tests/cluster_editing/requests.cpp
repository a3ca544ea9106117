// The one call that takes all options, against brute force for every combination of them.

#include <cstdint>
#include <optional>
#include <type_traits>

#include <doctest/doctest.h>

#include <graphopt/clustering.hpp>

#include "ruled_case.hpp"
#include "support/seeds.hpp"
#include "support/small_graphs.hpp"

using namespace graphopt;

namespace {

/// Whether `label` keeps the clusters of `old` whole and apart.
bool keeps_clusters(const clustering<std::uint32_t>& old, const vertex_labels& label) {
  for (const auto& one : old.clusters) {
    for (const auto& other : old.clusters) {
      for (const std::uint32_t v : other) {
        if ((label[one.front()] == label[v]) != (&one == &other)) return false;
      }
    }
  }
  return true;
}

/// Sets the options whose number among the 48 combinations is `choice`.
template <class Request>
void choose_options(Request& request, std::uint32_t n, unsigned choice, std::uint64_t seed) {
  detail::random_source random(seed, 5);
  request.proof = static_cast<proof_effort>(choice % 3);
  if (choice / 3 % 2 == 1) request.rules = random_rules(n, 1 + random.below(15), seed);
  const unsigned start = choice / 6 % 4;
  if (start == 0) return;
  vertex_labels label(n);
  for (std::uint32_t& cluster : label) cluster = random.below(n);
  request.start = {detail::group_by_label(label)};
  if (start == 1) return;
  request.start->clusters.resize(request.start->clusters.size() / 2);
  request.extend = start == 2 ? old_clusters::keep : old_clusters::revise;
}

}  // namespace

TEST_CASE_TEMPLATE("every option of a request combines with every other", Objective,
                   editing_parameters, modularity_parameters) {
  constexpr bool is_editing = std::is_same_v<Objective, editing_parameters>;
  constexpr double sign = is_editing ? 1 : -1;
  for (const auto seed : support::seeds(48UL * 6)) {
    CAPTURE(seed);
    const auto graph = support::small_graph(seed, {.max_vertices = 7});
    const std::uint32_t n = graph.vertex_count();
    clustering_certificate certificate;
    clustering_request<std::uint32_t, Objective> request;
    choose_options(request, n, seed % 24, seed);
    if (seed / 24 % 2 == 1) request.certificate = &certificate;
    const auto is_allowed = [&](const vertex_labels& label) {
      return obeys_plainly(request.rules, label) &&
             (request.extend != old_clusters::keep || keeps_clusters(*request.start, label));
    };
    const auto least = least_over_partitions(n, is_allowed, [&](const vertex_labels& label) {
      return is_editing ? plain_cost(graph, 1, label) : plain_negative_modularity(graph, label);
    });
    if (!least) {
      CHECK_THROWS_AS(find_clusters(graph, graph.weights(), {}, request), infeasible);
      continue;
    }
    const auto found = find_clusters(graph, graph.weights(), {}, request);
    REQUIRE(is_allowed(labels_of(found.solution, n)));
    CHECK(found.objective == evaluate(graph, graph.weights(), found.solution));
    CHECK(sign * static_cast<double>(*found.bound) <= *least + 1e-9);
    const bool must_prove =
        request.proof == proof_effort::full && request.extend != old_clusters::revise;
    if (must_prove) CHECK(support::same(sign * static_cast<double>(*found.bound), *least));
    if (must_prove) CHECK(support::same(sign * static_cast<double>(found.objective), *least));
    if (request.certificate == nullptr) continue;
    const auto proved = proved_bound(graph, graph.weights(), found.solution, request);
    REQUIRE(proved);
    CHECK(sign * static_cast<double>(*proved) <= *least + 1e-9);
    CHECK(sign * static_cast<double>(*proved - *found.bound) >= -1e-9);
    if (must_prove) CHECK(proves_optimal(graph, graph.weights(), found.solution, request));
  }
}

TEST_CASE("a request that lacks what it refers to is refused") {
  const edge_list_graph<int> graph(2, {{0, 1, 1}});
  CHECK_THROWS_AS(find_clusters(graph, unweighted(), {}, {.extend = old_clusters::keep}),
                  invalid_option);
  CHECK_THROWS_AS(
      proves_optimal(graph, unweighted(), {{{0, 1}}}, clustering_request<std::uint32_t>{}),
      invalid_option);
}

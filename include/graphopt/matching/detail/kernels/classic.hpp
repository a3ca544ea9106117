#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/binary_float.hpp>
#include <graphopt/matching/detail/classic/edge_orders.hpp>
#include <graphopt/matching/detail/classic/edge_scan.hpp>
#include <graphopt/matching/detail/classic/enumeration.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>
#include <graphopt/matching/detail/weight_survey.hpp>

namespace graphopt::detail::match {

/// Checks the weights, and calls `method(graph, limits)`, which returns a result around `mates`.
template <class Weight, class Method>
result<pair_list, Weight> match_heuristically(const edge_stream<Weight>& edges,
                                              const search_options& options, Method method) {
  budget limits(options, edges.context());
  const compact_graph<Weight> graph = compact_for(edges, matching_mode::max_weight);
  if constexpr (std::is_floating_point_v<Weight>) {
    require_matching_headroom(graph);
    require_resolvable_weights(graph);
  }
  return reported_pairs(method(graph, limits), limits);
}

template <class Weight>
auto kernels<Weight>::greedy(const stream& edges, const search_options& options) -> outcome {
  return match_heuristically(edges, options,
                             [](const compact_graph<Weight>& graph, budget& /*limits*/) {
                               edge_scan<Weight> scan(graph.vertex_count());
                               for (const auto& edge : positive_edges(graph)) scan.offer(edge);
                               const Weight weight = matching_weight(graph, scan.matching());
                               return conclude(goal::maximise, scan.matching(), weight,
                                               std::min(2 * weight, heaviest_edge_bound(graph)));
                             });
}

template <class Weight>
auto kernels<Weight>::exhaustive(const stream& edges, const search_options& options) -> outcome {
  return match_heuristically(edges, options, match_exhaustively<Weight>);
}

template <class Weight>
auto kernels<Weight>::randomized(const stream& edges, const search_options& options) -> outcome {
  return match_heuristically(edges, options,
                             [](const compact_graph<Weight>& graph, budget& limits) {
                               constexpr std::uint64_t default_iterations = 10000;
                               random_scans<Weight> scans(graph, limits);
                               return scans.run(limits.iterations_or(default_iterations),
                                                uniform_order<Weight>(scans.edges()));
                             });
}

template <class Weight>
auto kernels<Weight>::probabilistic_greedy(const stream& edges, const search_options& options,
                                           double exponent) -> outcome {
  return match_heuristically(
      edges, options, [&](const compact_graph<Weight>& graph, budget& limits) {
        constexpr double largest_exponent = 1e9;
        if (!decompose(exponent).is_finite() || exponent < 0 || exponent > largest_exponent)
          throw invalid_option("the exponent must be from 0 to 1e9");
        random_scans<Weight> scans(graph, limits);
        // The report stops at 1,000 orders or after two seconds. Counting edges instead of seconds
        // makes a run repeat.
        constexpr std::uint64_t most_orders = 1000;
        constexpr std::uint64_t edges_in_all_orders = 30'000'000;
        const auto default_orders = std::clamp<std::uint64_t>(
            edges_in_all_orders / (scans.edges().size() + 1), 1, most_orders);
        return scans.run(limits.iterations_or(default_orders),
                         weighted_order<Weight>(scans.edges(), graph.vertex_count(), exponent));
      });
}

template <class Weight>
auto kernels<Weight>::subset_greedy(const stream& edges, const search_options& options,
                                    std::uint32_t subsets) -> outcome {
  return match_heuristically(
      edges, options, [&](const compact_graph<Weight>& graph, budget& limits) {
        constexpr std::uint64_t default_iterations = 1000;
        if (subsets == 0) throw invalid_option("there must be at least one subset");
        random_scans<Weight> scans(graph, limits);
        const auto useful = std::min<std::size_t>(subsets, scans.edges().size() + 1);
        return scans.run(limits.iterations_or(default_iterations),
                         subset_order<Weight>(scans.edges(), static_cast<std::uint32_t>(useful)));
      });
}

}  // namespace graphopt::detail::match

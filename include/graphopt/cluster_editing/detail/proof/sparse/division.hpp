#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/contraction.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/persistency.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/pieces.hpp>

namespace graphopt::detail::editing {

/// An instance with some vertices merged, and then cut into pieces. The pieces' optima and `paid`
/// add up to the optimum among the clusterings that keep to those merges and cuts.
template <class Weight>
struct division {
  contraction<Weight> coarse;
  Weight paid = 0;
  std::vector<piece> pieces{};

  /// A fine vertex for each coarse one.
  [[nodiscard]] std::vector<vertex> representatives() const {
    std::vector<vertex> member(coarse.instance.size());
    for (const vertex v : indices(coarse.group_of.size())) member[coarse.group_of[v]] = v;
    return member;
  }

  /// The coarse form of any clustering of `fine`. Where merges tie, even an optimal one may split a
  /// group. The group then follows the member that its cluster holds most firmly, since the others
  /// can mostly come along at no cost.
  [[nodiscard]] labels project(const editing_instance<Weight>& fine, const labels& label) const {
    std::vector<Weight> firmest(coarse.instance.size(), -unbounded<Weight>);
    labels chosen(coarse.instance.size());
    for (const vertex v : fine.graph.vertices()) {
      const vertex group = coarse.group_of[v];
      Weight hold = 0;
      for (const arc_index arc : fine.graph.arcs(v)) {
        if (label[fine.graph.head(arc)] == label[v]) hold += fine.graph.weight(arc);
      }
      if (hold <= firmest[group]) continue;
      firmest[group] = hold;
      chosen[group] = label[v];
    }
    return coarse.project(coarse.expand(chosen));
  }

  [[nodiscard]] std::size_t largest_piece() const {
    std::size_t size = 0;
    for (const piece& each : pieces) size = std::max(size, each.members.size());
    return size;
  }

  /// Cuts the coarse instance, and leaves no piece across two clusters of `side`.
  void cut_into_pieces(const labels& side) {
    const editing_instance<Weight>& merged = coarse.instance;
    const labels component = connected_parts(merged, side);
    pieces = merged.non_edge_cost == 0 && !merged.rules
                 ? block_finder(merged.graph, component).blocks()
                 : pieces_of_components(component);
  }
};

/// Whether merging keeps the costs of `instance` exact enough for a proof. It adds the non-edge
/// cost to each weight, which could swallow a much smaller floating one.
template <class Weight>
bool can_merge_exactly(const editing_instance<Weight>& instance) {
  return std::is_integral_v<Weight> || instance.edge_premium() == 0;
}

/// Makes safe merges for as long as they pay, and cuts up what is left. That keeps the optimum.
/// The instance must have no rules, and allow exact merges.
template <class Weight>
division<Weight> reduce_sparsely(const editing_instance<Weight>& instance, proof_log& log,
                                 pacer& pace) {
  GRAPHOPT_ASSERT(!instance.rules && can_merge_exactly(instance));
  // A round takes as long as `round_sweeps` sweeps. Another follows if it merged at least
  // `least_merged_share` of the vertices.
  constexpr std::uint64_t round_sweeps = 4;
  constexpr double least_merged_share = 0.005;
  std::optional<division<Weight>> reduced;
  for (bool goes_on = true; goes_on;) {
    const editing_instance<Weight>& level = reduced ? reduced->coarse.instance : instance;
    const std::vector<safe_merge> merges = persistency<Weight>(level).find(pace);
    goes_on = !pace.spent(round_sweeps * sweep_work(level.graph)) &&
              static_cast<double>(merges.size()) > least_merged_share * level.size();
    const labels names = reduced ? reduced->representatives() : singletons(level.size());
    division<Weight> next{contract(level, apply_merges(merges, names, log).labels())};
    next.paid =
        cost_of_contracting(level, next.coarse.group_of, [](vertex, vertex) { return true; });
    if (reduced) {
      next.paid += reduced->paid;
      next.coarse.group_of = reduced->coarse.expand(next.coarse.group_of);
    }
    reduced = std::move(next);
  }
  reduced->cut_into_pieces(labels(reduced->coarse.instance.size(), 0));
  return std::move(*reduced);
}

/// Merges the clusters of `groups`, and cuts between those of `side`, of which they are a
/// refinement. Unless the instance allows exact merges, `groups` must be the singletons.
template <class Weight>
division<Weight> divide(const editing_instance<Weight>& instance, labels groups,
                        const labels& side) {
  const bool merges = can_merge_exactly(instance);
  GRAPHOPT_ASSERT(merges || groups == singletons(instance.size()));
  division<Weight> divided{merges ? contract(instance, std::move(groups))
                                  : contraction<Weight>{instance, std::move(groups)}};
  const labels coarse_side = divided.coarse.project(side);
  divided.paid = cost_of_contracting(instance, divided.coarse.group_of, [&](vertex u, vertex v) {
    return coarse_side[u] == coarse_side[v];
  });
  divided.cut_into_pieces(coarse_side);
  return divided;
}

}  // namespace graphopt::detail::editing

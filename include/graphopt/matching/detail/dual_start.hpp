#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/matching/detail/arc_table.hpp>
#include <graphopt/matching/detail/primal_dual.hpp>

namespace graphopt::detail::match {

/// Returns the empty matching, with half of each vertex's heaviest edge as its dual. Weights must
/// be even and positive.
template <class Dual>
primal_dual<Dual> cold_start(const arc_table<Dual>& graph) {
  primal_dual<Dual> start{mates(graph.vertex_count(), no_vertex), {}};
  resize_large(start.duals, graph.vertex_count());
  for (const vertex v : graph.vertices()) {
    for (const auto& arc : graph.arcs(v))
      start.duals[v] = std::max<Dual>(start.duals[v], arc.weight / 2);
  }
  return start;
}

/// Adapts the solution of a subgraph to `graph`. It raises duals to cover the new edges, and then
/// unmatches the pairs that are no longer tight.
template <class Dual>
void warm_start(const arc_table<Dual>& graph, primal_dual<Dual>& state) {
  state.dissolve_blossoms();
  auto& duals = state.duals;
  for (const vertex v : graph.vertices()) {
    for (const auto& arc : graph.arcs(v))
      duals[v] = std::max<Dual>(duals[v], arc.weight - duals[arc.head]);
  }
  for (const vertex v : graph.vertices()) {
    const auto holds = [&](const auto& arc) {
      return arc.head == state.mate[v] && arc.weight == duals[v] + duals[arc.head];
    };
    if (std::none_of(graph.arcs(v).begin(), graph.arcs(v).end(), holds)) state.mate[v] = no_vertex;
  }
}

/// Free vertices bid for partners as in an auction, which settles most of them far more cheaply
/// than searches do. A bidder lowers its dual to its second best option and raises that of its best
/// to match, so the duals stay feasible and the pairs tight.
template <class Dual>
class opening_bids {
 public:
  opening_bids(const arc_table<Dual>& graph, primal_dual<Dual>& state)
      : graph_(&graph), state_(&state) {}

  /// Bids can circle for ever around ties and odd cycles, so the rounds are limited.
  void run(int max_rounds, pacer& pace) {
    std::vector<vertex> bidders(graph_->vertices().begin(), graph_->vertices().end());
    std::vector<vertex> outbid;
    for (int round = 0; round < max_rounds && !bidders.empty(); ++round) {
      for (std::size_t i = 0; i < bidders.size(); ++i) {
        look_ahead(bidders, i);
        if (state_->mate[bidders[i]] != no_vertex) continue;
        if (pace.spent(graph_->degree(bidders[i]))) return;
        if (const vertex loser = bid(bidders[i]); loser != no_vertex) outbid.push_back(loser);
      }
      if (outbid.size() > bidders.size() - bidders.size() / stalled_below) return;
      bidders = std::exchange(outbid, {});
    }
  }

 private:
  /// A round that settles less than one bidder in `stalled_below` shows that the rest circle in odd
  /// cycles.
  static constexpr size_threshold<std::size_t> stalled_below = 64;
  /// A bidder's row is fetched `row_lead` turns ahead. The duals of its neighbours are fetched
  /// `neighbour_lead` turns ahead, when the row has had time to arrive.
  static constexpr std::size_t row_lead = 8;
  static constexpr std::size_t neighbour_lead = 3;

  /// The bidders are known in advance, so what they will read can be prefetched.
  void look_ahead(const std::vector<vertex>& bidders, std::size_t i) const {
    if (i + row_lead >= bidders.size()) return;
    const auto row = graph_->arcs(bidders[i + row_lead]);
    prefetch(row.data());
    prefetch(row.data() + row.size() / 2);
    for (const auto& arc : graph_->arcs(bidders[i + neighbour_lead]))
      prefetch(&state_->duals[arc.head]);
  }

  /// Lets `v` take its best neighbour. Returns the vertex that lost its partner, or `no_vertex`.
  vertex bid(vertex v) {
    auto& [mate, duals, blossoms, innermost] = *state_;
    vertex best = no_vertex;
    Dual best_value = 0;
    Dual second_value = 0;
    for (const auto& arc : graph_->arcs(v)) {
      const Dual value = arc.weight - duals[arc.head];
      second_value = std::max(second_value, std::min(value, best_value));
      if (value > best_value || (value == best_value && mate[arc.head] == no_vertex)) {
        best = arc.head;
        best_value = value;
      }
    }
    duals[v] = best_value;
    if (best == no_vertex) return no_vertex;
    const vertex loser = mate[best];
    if (loser != no_vertex) {
      duals[v] = second_value;
      duals[best] += best_value - second_value;
      mate[loser] = no_vertex;
    }
    mate[v] = best;
    mate[best] = v;
    return loser;
  }

  const arc_table<Dual>* graph_;
  primal_dual<Dual>* state_;
};

}  // namespace graphopt::detail::match

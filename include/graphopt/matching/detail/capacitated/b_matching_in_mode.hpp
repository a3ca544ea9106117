#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <graphopt/matching/b_certificate.hpp>
#include <graphopt/matching/detail/capacitated/capacities.hpp>
#include <graphopt/matching/detail/capacitated/optimise_choice.hpp>
#include <graphopt/matching/detail/grid/grid_outcome.hpp>
#include <graphopt/matching/detail/grid/grid_refinement.hpp>
#include <graphopt/matching/detail/grid/make_certificate.hpp>

namespace graphopt::detail::match {

template <class Weight>
using b_outcome = grid_outcome<pair_list, Weight, b_matching_certificate<Weight>>;

template <class Dual>
pair_list chosen_pairs(const edge_choice<Dual>& graph) {
  pair_list pairs;
  for (const vertex u : graph.vertices()) {
    const auto first = static_cast<std::ptrdiff_t>(pairs.size());
    for (const auto& arc : graph.chosen(u)) {
      if (u < arc.head) pairs.emplace_back(u, arc.head);
    }
    std::sort(pairs.begin() + first, pairs.end());
  }
  return pairs;
}

/// Solves a b-matching problem in one mode, on whichever grid it is given.
template <class Weight>
class b_matching_in_mode {
 public:
  /// `survey` is that of `graph`, or of a graph that holds all its edges.
  b_matching_in_mode(const compact_graph<Weight>& graph, weight_survey<Weight> survey,
                     const std::vector<vertex>& capacities, matching_mode mode)
      : graph_(&graph),
        capacities_(&capacities),
        usable_(usable_capacities(graph, capacities)),
        mode_(mode),
        survey_(std::move(survey)) {
    survey_.most_pairs = std::accumulate(usable_.begin(), usable_.end(), std::size_t{0}) / 2;
    require_room_for<Weight>(graph.vertex_count(), [&](vertex v) {
      return std::min(static_cast<double>(best_gain(v)), unbounded<double> / (usable_[v] + 1.0)) *
             usable_[v];
    });
  }

  [[nodiscard]] b_outcome<Weight> solve(budget& limits) {
    return solve_on_grids(survey_, mode_, limits,
                          [&](const auto& scale) { return solve_on(scale, limits); });
  }

  /// Returns the outcome if it is an optimum of `whole` too. Otherwise it appends to `missed` the
  /// edges of `whole` that might lead to a better one.
  std::optional<b_outcome<Weight>> solve_as_part_of(const edge_stream<Weight>& whole,
                                                    std::vector<weighted_edge<Weight>>& missed,
                                                    budget& limits) && {
    whole_ = &whole;
    b_outcome<Weight> outcome = solve(limits);
    missed.insert(missed.end(), missed_.begin(), missed_.end());
    if (!missed_.empty() || limits.stopped()) return std::nullopt;
    return outcome;
  }

 private:
  template <class Dual>
  [[nodiscard]] b_outcome<Weight> solve_on(const weight_scale<Weight, Dual>& scale,
                                           budget& limits) {
    pacer pace(limits);
    edge_choice<Dual> choice = weighed<Dual>(scale);
    factor_duals<Dual> state{{{}, relax_choice(choice, usable_, pace)}};
    const bool is_finished = finish_choice(choice, state, pace);
    if (whole_ != nullptr) {
      if (is_finished) find_missed_edges(scale, state.duals.duals);
      if (!is_finished || !missed_.empty()) return {{}, {}, {}, true};
    }
    if (!is_finished)
      choice.choose_greedily([](vertex /*u*/, const auto& /*arc*/) { return true; });
    pair_list pairs = chosen_pairs(choice);
    if (!is_finished && mode_ != matching_mode::max_weight) pairs = as_many_as_possible(pairs);
    require_perfect_if_asked(pairs);
    std::vector<Weight> matched;
    matched.reserve(pairs.size());
    for (const auto& [u, v] : pairs)
      matched.push_back(survey_.sign * graph_->weight_between(u, v).value_or(0));
    const auto totals = add_up(matched, scale);
    const Weight bound =
        is_finished ? totals.as_seen : stopped_bound(choice, state.duals, scale, pairs.size());
    return {conclude_signed(survey_.sign, std::move(pairs), totals.weight, bound,
                            {{"blossoms", state.duals.blossoms.size()}, {"steps", pace.work()}}),
            {make_certificate(state.duals, scale, mode_), std::move(state.base_edges)},
            totals,
            !is_finished};
  }

  /// Lists the edges that `graph_` lacks, unless the vertex duals cover them, to which blossoms
  /// only add. A dual says nothing of a vertex that has too few edges here to fill its capacity.
  template <class Dual>
  void find_missed_edges(const weight_scale<Weight, Dual>& scale, const std::vector<Dual>& duals) {
    const auto is_filled = [&](vertex v) { return usable_[v] == (*capacities_)[v]; };
    const bool are_all_filled = usable_ == *capacities_;
    whole_->for_each_edge([&](vertex u, vertex v, Weight weight) {
      const bool is_covered =
          scale(weight) <= duals[u] + duals[v] || (*capacities_)[u] == 0 || (*capacities_)[v] == 0;
      if (is_covered && (are_all_filled || (is_filled(u) && is_filled(v)))) return;
      const std::optional<Weight> listed = graph_->weight_between(u, v);
      if (!listed || survey_.sign * *listed < survey_.sign * weight)
        missed_.push_back({u, v, weight});
    });
  }

  /// Returns the edges that could be chosen, with the weights that `scale` gives them.
  template <class Dual, class Scale>
  [[nodiscard]] edge_choice<Dual> weighed(const Scale& scale) const {
    return {usable_, [&](auto add) {
              graph_->for_each_edge([&](vertex u, vertex v, Weight weight) {
                if (usable_[u] == 0 || usable_[v] == 0) return;
                if (const Dual scaled = scale(weight); scaled > 0) add(u, v, scaled);
              });
            }};
  }

  /// A b-matching is no solution in the modes with a bonus until it is a largest one, so this
  /// ignores the limits. It gives all edges the same weight, which makes the search quick.
  [[nodiscard]] pair_list as_many_as_possible(const pair_list& start) const {
    auto choice = weighed<std::int64_t>([](Weight /*weight*/) { return 2; });
    choice.choose_greedily([&](vertex u, const auto& arc) {
      return std::binary_search(start.begin(), start.end(), std::pair(u, arc.head));
    });
    factor_duals<std::int64_t> state{{{}, std::vector<std::int64_t>(usable_.size(), 1)}};
    budget no_limits({});
    pacer pace(no_limits);
    finish_choice(choice, state, pace);
    return chosen_pairs(choice);
  }

  void require_perfect_if_asked(const pair_list& pairs) const {
    if (!is_perfect(mode_)) return;
    const vertex unfilled = checked_pairs(*graph_, *capacities_, pairs).unfilled;
    if (unfilled == no_vertex) return;
    throw infeasible("no set of edges fills every capacity: the largest has " +
                         std::to_string(pairs.size()) + ", and leaves room at for example {}",
                     {unfilled});
  }

  [[nodiscard]] Weight best_gain(vertex v) const {
    return std::max<Weight>(survey_.heaviest[v], 0);
  }

  /// Any vertex duals give a bound, once each edge pays for what they leave uncovered. With a bonus
  /// it can be far above the plain bound, by which a vertex earns half of its best edge each time.
  template <class Dual>
  [[nodiscard]] Weight stopped_bound(const edge_choice<Dual>& choice, primal_dual<Dual> state,
                                     const weight_scale<Weight, Dual>& scale,
                                     std::size_t pairs) const {
    state.dissolve_blossoms();
    const auto objective = [&](auto widen) {
      auto total = widen(Dual{0});
      for (const vertex u : choice.vertices()) {
        total += widen(state.duals[u]) * usable_[u];
        for (const auto& arc : choice.arcs(u)) {
          const Dual uncovered = arc.weight - state.duals[u] - state.duals[arc.head];
          if (u < arc.head && uncovered > 0) total += widen(uncovered);
        }
      }
      return total;
    };
    exact_sum<Weight> plain;
    for (const vertex v : choice.vertices()) {
      for (vertex unit = 0; unit < usable_[v]; ++unit) plain.add(best_gain(v));
    }
    return std::min(dual_bound(scale, static_cast<vertex>(pairs), objective), plain.value() / 2);
  }

  const compact_graph<Weight>* graph_;
  const std::vector<vertex>* capacities_;
  std::vector<vertex> usable_;
  matching_mode mode_;
  weight_survey<Weight> survey_;
  const edge_stream<Weight>* whole_ = nullptr;  ///< It is null unless `graph_` lacks some edges.
  std::vector<weighted_edge<Weight>> missed_;
};

}  // namespace graphopt::detail::match

#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include <graphopt/matching/certificate.hpp>
#include <graphopt/matching/detail/blossom/blossom_solver.hpp>
#include <graphopt/matching/detail/cardinality/largest_matching.hpp>
#include <graphopt/matching/detail/exact_sum.hpp>
#include <graphopt/matching/detail/grid/grid_outcome.hpp>
#include <graphopt/matching/detail/grid/grid_refinement.hpp>
#include <graphopt/matching/detail/grid/make_certificate.hpp>

namespace graphopt::detail::match {

template <class Weight>
using exact_outcome = grid_outcome<mates, Weight, matching_certificate<Weight>>;

/// Returns the signed weight of each pair. Of parallel edges the best counts.
template <class Weight>
std::vector<Weight> matched_weights(const edge_stream<Weight>& edges, const mates& mate,
                                    Weight sign) {
  std::vector<Weight> best(edges.vertex_count(), std::numeric_limits<Weight>::lowest());
  edges.for_each_edge([&](vertex u, vertex v, Weight weight) {
    if (mate[u] == v) best[std::min(u, v)] = std::max(best[std::min(u, v)], sign * weight);
  });
  std::size_t pairs = 0;
  for (const vertex v : indices(best.size())) {
    if (mate[v] != no_vertex && v < mate[v]) best[pairs++] = best[v];
  }
  best.resize(pairs);
  return best;
}

/// Runs the blossom solver once, in one mode and on one grid, and reads its state in the user's
/// weights. A "signed" weight is one that is negated in the modes that minimise.
template <class Weight, class Dual>
class matching_in_mode {
 public:
  matching_in_mode(const edge_stream<Weight>& edges, const weight_survey<Weight>& survey,
                   matching_mode mode, const weight_scale<Weight, Dual>& scale)
      : edges_(&edges), survey_(&survey), mode_(mode), scale_(scale) {}

  exact_outcome<Weight> solve(budget& limits) && {
    blossom_solver<Weight, Dual> solver(*edges_, scale_, limits);
    const bool is_finished = solver.solve(*survey_);
    state_ = std::move(solver.state);
    if (!is_finished) complete_matching();
    const std::vector<Weight> matched = matched_weights(*edges_, state_.mate, survey_->sign);
    const auto pairs = static_cast<vertex>(matched.size());
    require_perfect_if_asked(state_.mate, pairs, mode_);
    const auto totals = add_up(matched, scale_);
    const auto objective = [&](auto widen) { return state_.objective(widen); };
    GRAPHOPT_INVARIANT(!is_finished || dual_bound(scale_, pairs, objective) == totals.as_seen);
    const Weight bound =
        is_finished ? totals.as_seen
                    : std::min(dual_bound(scale_, pairs, objective), heaviest_edge_bound());
    statistics stats{{"blossoms", state_.blossoms.size()}, {"pricing_rounds", solver.rounds}};
    return {conclude_signed(survey_->sign, std::move(state_.mate), totals.weight, bound,
                            std::move(stats)),
            make_certificate(state_, scale_, mode_), totals, !is_finished};
  }

 private:
  /// Makes the most of a search that was stopped.
  void complete_matching() {
    if (mode_ == matching_mode::max_weight) {
      add_free_edges();
    } else {
      add_all_possible_pairs();
    }
  }

  void add_free_edges() {
    mates& mate = state_.mate;
    edges_->for_each_edge([&](vertex u, vertex v, Weight weight) {
      if (weight <= 0 || mate[u] != no_vertex || mate[v] != no_vertex) return;
      mate[u] = v;
      mate[v] = u;
    });
  }

  /// A matching is no solution in these modes until it is a largest one, so this ignores the
  /// limits.
  void add_all_possible_pairs() {
    budget no_limits({});
    pacer pace(no_limits);
    state_.mate = largest_matching(*edges_, state_.mate, false, pace).state.mate;
  }

  /// A matched vertex earns half of its edge, and so at most half of its heaviest edge.
  [[nodiscard]] Weight heaviest_edge_bound() const {
    exact_sum<Weight> total;
    for (const Weight weight : survey_->heaviest) total.add(std::max<Weight>(weight, 0));
    return total.value() / 2;
  }

  const edge_stream<Weight>* edges_;
  const weight_survey<Weight>* survey_;
  matching_mode mode_;
  weight_scale<Weight, Dual> scale_;
  primal_dual<Dual> state_;
};

template <class Weight>
exact_outcome<Weight> match_exactly(const edge_stream<Weight>& edges,
                                    const weight_survey<Weight>& survey, matching_mode mode,
                                    budget& limits) {
  return solve_on_grids(survey, mode, limits, [&](const auto& scale) {
    return matching_in_mode(edges, survey, mode, scale).solve(limits);
  });
}

}  // namespace graphopt::detail::match

#pragma once

// Where all edges have the same weight, every mode asks for a largest matching.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/certificate.hpp>
#include <graphopt/matching/detail/cardinality/largest_matching.hpp>

namespace graphopt::detail::match {

template <class Weight>
class equal_weights {
 public:
  /// Returns nothing unless all weights are equal, worth taking, and far from overflow and
  /// underflow. The pass that tells also builds a greedy matching, and ends at the first weight
  /// that differs.
  static std::optional<equal_weights> of(const edge_stream<Weight>& edges, matching_mode mode) {
    Weight first = 0;
    const bool has_no_edges = edges.all_edges([&](vertex /*u*/, vertex /*v*/, Weight weight) {
      first = weight;
      return false;
    });
    if (has_no_edges) return std::nullopt;
    constexpr double least_size = 1e-250;
    constexpr double headroom = 16;
    const double size = std::abs(static_cast<double>(first));
    if ((mode == matching_mode::max_weight && first <= 0) || (size > 0 && size < least_size) ||
        size > static_cast<double>(unbounded<Weight>) / headroom / edges.vertex_count())
      return std::nullopt;
    equal_weights found(edges, mode, first);
    return found.take_greedily() ? std::optional(std::move(found)) : std::nullopt;
  }

  /// Fills in `certificate`, unless that is null.
  result<mates, Weight> solve(budget& limits, matching_certificate<Weight>* certificate) && {
    // In the other modes a matching is no solution until it is a largest one.
    budget no_limits({});
    pacer pace(mode_ == matching_mode::max_weight ? limits : no_limits);
    auto [state, is_largest] = std::move(*this).maximise(certificate != nullptr, pace);
    const vertex n = edges_->vertex_count();
    const auto pairs = static_cast<vertex>((n - std::ranges::count(state.mate, no_vertex)) / 2);
    require_perfect_if_asked(state.mate, pairs, mode_);
    if (!is_largest) state = {std::move(state.mate), {}};
    if (certificate != nullptr) *certificate = certificate_of(state);
    const vertex most_pairs = is_largest ? pairs : n / 2;
    // Adding 0 keeps a weight of no pairs from being the floating -0.
    return conclude(minimises(mode_) ? goal::minimise : goal::maximise, std::move(state.mate),
                    0 + weight_ * pairs, 0 + weight_ * most_pairs,
                    {{"blossoms", state.blossoms.size()}, {"pricing_rounds", 1}});
  }

 private:
  equal_weights(const edge_stream<Weight>& edges, matching_mode mode, Weight weight)
      : edges_(&edges), mode_(mode), weight_(weight) {
    reserve_large(greedy_, edges.vertex_count());
    greedy_.assign(edges.vertex_count(), no_vertex);
  }

  /// Returns false if it meets another weight.
  bool take_greedily() {
    return edges_->all_edges(
        [this, mate = greedy_.data(), common = weight_](vertex u, vertex v, Weight weight) {
          if ((mate[u] & mate[v]) == no_vertex) {
            mate[u] = v;
            mate[v] = u;
            ++greedy_pairs_;
          }
          return weight == common;
        });
  }

  largest_outcome maximise(bool wants_duals, pacer& pace) && {
    if (2 * greedy_pairs_ == edges_->vertex_count()) return {{std::move(greedy_), {}}, true};
    return largest_matching(*edges_, greedy_, wants_duals, pace);
  }

  /// Without duals, each vertex covers half of any edge.
  [[nodiscard]] matching_certificate<Weight> certificate_of(
      const primal_dual<std::int64_t>& state) const {
    const Weight gain = minimises(mode_) ? -weight_ : weight_;
    // Any bonus serves that makes the edges worth taking.
    const Weight bonus = gain == 0 ? 1 : std::abs(gain) - gain;
    const Weight unit = gain + bonus;
    matching_certificate<Weight> proof{
        mode_, bonus, std::vector<Weight>(state.mate.size(), unit), state.innermost, {}};
    for (const vertex v : indices(state.duals.size()))
      proof.vertex_duals[v] = unit * static_cast<Weight>(state.duals[v]);
    proof.innermost.resize(state.mate.size(), no_blossom);
    proof.blossoms.assign(state.blossoms.size(), {no_blossom, 2 * unit});
    return proof;
  }

  const edge_stream<Weight>* edges_;
  matching_mode mode_;
  Weight weight_;
  mates greedy_;
  vertex greedy_pairs_ = 0;
};

}  // namespace graphopt::detail::match

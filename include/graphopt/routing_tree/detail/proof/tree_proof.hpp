#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include <graphopt/detail/search/roster.hpp>
#include <graphopt/routing_tree/detail/proof/detour_search.hpp>
#include <graphopt/routing_tree/detail/proof/distance_sum.hpp>
#include <graphopt/routing_tree/detail/proof/landmark_bound.hpp>
#include <graphopt/routing_tree/detail/proof/root_bound.hpp>
#include <graphopt/routing_tree/detail/proof/spread_bound.hpp>
#include <graphopt/routing_tree/detail/proof/tree_branching.hpp>

namespace graphopt::detail::routing {

/// Returns a cost of at most `mean`, and close to it.
template <class Weight>
tree_cost<Weight> cost_below(double mean) {
  // An integer total keeps ten binary places of the mean, unless it could overflow with them.
  constexpr std::int64_t denominator = 1024;
  constexpr double max_scaled_mean = 1e12;
  const std::int64_t pairs = mean < max_scaled_mean ? denominator : 1;
  return {static_cast<Weight>(mean * static_cast<double>(pairs)), pairs};
}

/// All that raises the bound of one instance. Branch and bound runs if the graph is small enough.
/// It gives nothing until it ends, so the anytime bounds run beside it. Those of a spanning tree
/// follow each other from the quickest to the strongest: landmarks on a large graph, then the sum
/// of all distances, then detours on a graph that is small enough.
template <class Weight>
class tree_proof {
 public:
  /// `known` is a bound that does not prove `incumbent`.
  tree_proof(const routing_instance<Weight>& instance, const tree_cost<Weight>& incumbent,
             const tree_cost<Weight>& known, bool may_branch, budget& limits)
      : instance_(&instance), incumbent_(incumbent), bound_(known), methods_(limits) {
    may_branch = may_branch && tree_branching<Weight>::can_take(instance, incumbent);
    const std::uint64_t most_nodes = may_branch ? limits.iterations().value_or(unlimited) : 0;
    if (may_branch) add_branching(most_nodes, limits);
    if (instance.spanning) {
      add_spanning_bounds(most_nodes, limits);
    } else if (may_branch) {
      add_mean_bound("root_bound", root_bound_.emplace(instance, incumbent.value()));
    } else {
      add_mean_bound("spread_bound", spread_.emplace(instance.graph));
    }
  }

  tree_proof(const tree_proof&) = delete;
  tree_proof& operator=(const tree_proof&) = delete;
  ~tree_proof() = default;

  [[nodiscard]] tree_cost<Weight> bound() const { return bound_; }
  [[nodiscard]] bool can_go_on() const { return methods_.can_go_on(); }
  [[nodiscard]] bool can_branch() const { return branching_.has_value(); }
  [[nodiscard]] std::uint64_t nodes() const {
    return (branching_ ? branching_->nodes() : 0) + (detours_ ? detours_->nodes() : 0);
  }

  /// Returns the best tree that it has found since the last call, if there is one.
  std::optional<rooted_tree<Weight>> take_discovery() {
    return std::exchange(discovery_, std::nullopt);
  }

  /// Goes on for about `work` against the cost `incumbent`, and returns its work.
  std::uint64_t advance(std::uint64_t work, const tree_cost<Weight>& incumbent) {
    if (incumbent.is_below(incumbent_)) incumbent_ = incumbent;
    return methods_.advance(work);
  }

 private:
  using tuning = proof_tuning;

  /// `advance` returns its steps. A method gains what it takes off the gap, and ends with a proof.
  void add(std::string_view name, std::function<bool()> can_go_on,
           std::function<std::uint64_t(std::uint64_t)> advance, double share = 1,
           std::uint64_t step_cost = 1) {
    methods_.add({name,
                  [this, can_go_on = std::move(can_go_on)] {
                    return can_go_on() && !incumbent_.meets(bound_);
                  },
                  [this, advance = std::move(advance)](std::uint64_t steps) {
                    const double before = incumbent_.value() - bound_.value();
                    steps = advance(steps);
                    return turn{steps, before - (incumbent_.value() - bound_.value())};
                  },
                  share, step_cost});
  }

  void add_branching(std::uint64_t most_nodes, budget& limits) {
    auto& branching = branching_.emplace(*instance_, incumbent_, most_nodes, limits);
    add(
        "tree_branching",
        [this, &branching] { return branching.can_go_on() && !methods_.can_go_on("distance_sum"); },
        [this, &branching](std::uint64_t steps) {
          branching.lower_incumbent(incumbent_);
          steps = branching.advance(steps);
          adopt(branching.take_discovery());
          if (branching.is_finished()) raise_bound(branching.incumbent());
          return steps;
        });
  }

  void add_spanning_bounds(std::uint64_t most_nodes, budget& limits) {
    auto& distances = distances_.emplace(*instance_, limits);
    const vertex vertices_each = distances.is_bit_parallel()
                                     ? tuning::vertices_per_unweighted_landmark
                                     : tuning::vertices_per_landmark;
    auto& landmarks = landmarks_.emplace(*instance_, instance_->size() / vertices_each, limits);
    add(
        "landmark_bound", [&landmarks] { return !landmarks.is_finished(); },
        [this, &landmarks](std::uint64_t /*steps*/) {
          const std::uint64_t steps = landmarks.advance();
          raise_bound(landmarks.bound());
          return steps;
        },
        1, shortest_paths<Weight>::step_cost);
    add(
        "distance_sum",
        [this, &distances] {
          return !distances.is_finished() && !methods_.can_go_on("landmark_bound");
        },
        [this, &distances](std::uint64_t steps) {
          steps = distances.advance(steps);
          raise_bound({distances.total()});
          return steps;
        },
        1, shortest_paths<Weight>::step_cost);
    if (!detour_search<Weight>::can_take(*instance_)) return;
    auto& detours = detours_.emplace(*instance_, most_nodes, limits);
    add(
        "detour_search",
        [this, &detours] {
          return detours.can_go_on() && !methods_.can_go_on("landmark_bound") &&
                 !methods_.can_go_on("distance_sum");
        },
        [this, &detours](std::uint64_t steps) {
          steps = detours.advance(steps, incumbent_.total);
          adopt(detours.take_discovery());
          raise_bound({detours.bound()});
          return steps;
        });
  }

  /// Adds a bound on the mean distance of a dominating tree.
  template <class Bound>
  void add_mean_bound(std::string_view name, Bound& bound) {
    add(
        name, [&bound] { return !bound.is_finished(); },
        [this, &bound](std::uint64_t /*steps*/) {
          const std::uint64_t steps = bound.advance();
          raise_bound(cost_below<Weight>(bound.mean()));
          return steps;
        },
        tuning::dominating_bound_share);
  }

  void adopt(std::optional<rooted_tree<Weight>> found) {
    if (!found) return;
    incumbent_ = instance_->cost(*found);
    discovery_ = std::move(found);
  }

  void raise_bound(const tree_cost<Weight>& bound) {
    if (bound_.is_below(bound)) bound_ = bound;
  }

  const routing_instance<Weight>* instance_;
  tree_cost<Weight> incumbent_;
  tree_cost<Weight> bound_;
  roster methods_;
  std::optional<tree_branching<Weight>> branching_;
  std::optional<landmark_bound<Weight>> landmarks_;
  std::optional<distance_sum<Weight>> distances_;
  std::optional<detour_search<Weight>> detours_;
  std::optional<root_bound> root_bound_;
  std::optional<spread_bound<Weight>> spread_;
  std::optional<rooted_tree<Weight>> discovery_;
};

}  // namespace graphopt::detail::routing

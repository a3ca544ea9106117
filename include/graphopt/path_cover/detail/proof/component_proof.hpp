#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include <graphopt/path_cover/detail/cover_network.hpp>
#include <graphopt/path_cover/detail/proof/cover_branching.hpp>
#include <graphopt/path_cover/detail/proof/main_path_branching.hpp>
#include <graphopt/path_cover/detail/proof/undirected/forest_proof.hpp>

namespace graphopt::detail::cover {

/// All the ways to bound one weak component from above, in the order of their cost.
///
/// The polynomial methods come first: dynamic programming for a tree, and the assignment bound for
/// any other graph. They are attempted with a growing number of steps. Then comes branch and bound.
/// On a small dense graph that gives way to dynamic programming over subsets, once it has taken as
/// many steps as that needs at least. A graph that is undirected or nearly so also gets
/// `forest_proof`, and a cover with one dominant path `main_path_branching`, in turns with those.
template <class Weight>
class component_proof {
 public:
  /// Finds a largest matching, and the bounds that take linear time. Unless `may_branch`, only the
  /// polynomial methods will be used.
  component_proof(const cover_instance<Weight>& instance, const cover_network& network,
                  bool may_branch, budget& limits)
      : instance_(&instance),
        network_(&network),
        limits_(&limits),
        matching_(instance.graph, network.predecessors),
        is_tree_(is_tree(instance.graph)),
        relaxed_(close_undirected_relaxation(instance.graph, network)),
        has_forest_proof_((network.is_undirected || relaxed_) && !is_tree_ &&
                          instance.size() > tuning::max_subset_component),
        may_branch_on_forests_(may_branch),
        may_search_main_path_(may_branch && instance.size() > tuning::max_subset_component),
        may_branch_(may_branch && cover_branching<Weight>::can_take(instance.graph)) {
    pacer pace(limits);
    is_matching_largest_ = matching_.maximise(network.strong.order, pace);
    forests_.least_paths =
        cover::least_paths(instance.graph, network.predecessors,
                           is_matching_largest_ ? matching_.size() : instance.size());
    bound_ = instance.counts_paths() ? -static_cast<Weight>(least_paths())
                                     : instance.with_rounding(bounds().by_reach());
    if (is_matching_largest_ && (is_tree_ || !instance.counts_paths())) {
      attempt_steps_ = std::max<std::uint64_t>(tuning::first_attempt,
                                               tuning::first_attempt_per_vertex * instance.size());
    }
  }

  /// Returns a score that no cover exceeds.
  [[nodiscard]] Weight bound() const { return bound_; }
  [[nodiscard]] vertex least_paths() const { return forests_.least_paths; }
  [[nodiscard]] path_list matched_paths() const { return paths_along(matching_.next()); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_ + main_nodes_ + forests_.nodes; }
  [[nodiscard]] bool has_polynomial_method() const { return attempt_steps_ > 0; }
  [[nodiscard]] bool can_go_on() const {
    return has_polynomial_method() || may_branch_ || has_forest_proof_ || may_search_main_path_;
  }

  /// Tells whether the methods for undirected graphs are looking for one path through all.
  [[nodiscard]] bool seeks_one_path() const {
    return has_forest_proof_ && may_branch_on_forests_ && least_paths() == 1 &&
           instance_->graph.arc_count() <= forest_tuning::max_searched_arcs;
  }

  /// Tells whether an exact search is paused, and so holds memory.
  [[nodiscard]] bool is_paused() const {
    return branching_ || subsets_ || forest_proof_ || main_path_;
  }

  /// Frees that memory. The search will start again from its root.
  void abandon() {
    branching_.reset();
    subsets_.reset();
    forest_proof_.reset();
    if (main_path_) main_incumbent_ = 0;
    main_path_.reset();
  }

  /// Returns the cover that it has found since the last call, if there is one.
  std::optional<path_list> take_discovery() { return std::exchange(discovery_, std::nullopt); }

  /// Goes on for about `steps`, given the search's cover `best` and its score `incumbent`. That
  /// cover must stay at one address. Returns the steps that it took.
  std::uint64_t advance(std::uint64_t steps, const path_list& best, Weight incumbent) {
    if (has_polynomial_method()) return attempt_polynomial_method();
    const std::uint64_t lead =
        instance_->counts_paths() ? tuning::forest_steps_per_branching_step : 1;
    if (has_forest_proof_ && (!may_branch_ || forest_steps_ <= lead * branching_steps_))
      return advance_forests(steps, best);
    if (may_search_main_path_ &&
        (!may_branch_ || main_steps_ <= tuning::main_steps_per_branching_step * branching_steps_) &&
        prepare_main_path(best, incumbent))
      return advance_main_path(steps);
    if (!may_branch_) {
      may_search_main_path_ = false;
      return 0;
    }
    if (has_forest_proof_ || main_path_)
      steps = std::min<std::uint64_t>(steps, forest_tuning::turn);
    return prefers_subsets() ? advance_subsets(steps) : advance_branching(steps, incumbent);
  }

 private:
  using tuning = proof_tuning;

  [[nodiscard]] cover_bound<Weight> bounds() const {
    return {*instance_, network_->predecessors, network_->strong};
  }

  std::uint64_t attempt_polynomial_method() {
    const std::uint64_t most = is_tree_ ? tuning::max_tree_steps : tuning::max_assignment_steps;
    const bool is_last = 2 * attempt_steps_ >= most;
    // Counting the paths of a tree takes linear time, so that needs no limit.
    const std::uint64_t limit = is_last ? most : attempt_steps_;
    pacer pace(*limits_, instance_->counts_paths() ? unlimited : limit);
    if (is_tree_) {
      settle(tree_cover<Weight>(*instance_, network_->predecessors, pace).solve());
    } else {
      tighten(instance_->with_rounding(bounds().by_matching(matching_, pace, least_paths())));
    }
    const bool was_cut_short = pace.spent(0);
    attempt_steps_ = was_cut_short && !is_last ? attempt_steps_ * tuning::attempt_growth : 0;
    if (is_tree_ && was_cut_short && is_last) {
      is_tree_ = false;  // The tree is too hard to solve, so it gets the bound of any other graph.
      attempt_steps_ = tuning::max_assignment_steps;
    }
    return pace.work();
  }

  /// The team score gains from a bound on the number of paths too, by another assignment bound.
  std::uint64_t advance_forests(std::uint64_t steps, const path_list& best) {
    forests_.best_paths = std::min(forests_.best_paths, static_cast<vertex>(best.size()));
    if (!forest_proof_) {
      forest_proof_ =
          std::make_unique<forest_proof<>>(relaxed_ ? *relaxed_ : instance_->graph, forests_, best,
                                           may_branch_on_forests_, *limits_);
    }
    const vertex least_before = least_paths();
    const std::uint64_t taken = forest_proof_->advance(steps);
    forest_steps_ += taken;
    if (path_list found = std::exchange(forests_.discovery, {}); !found.empty())
      discovery_ = relaxed_ ? along_arcs(instance_->graph, std::move(found)) : std::move(found);
    if (instance_->counts_paths()) {
      tighten(-static_cast<Weight>(least_paths()));
    } else if (least_paths() > least_before && is_matching_largest_) {
      attempt_steps_ = tuning::max_assignment_steps;
    }
    has_forest_proof_ =
        forest_proof_->can_go_on() && forests_.nodes <= limits_->iterations().value_or(unlimited);
    if (!has_forest_proof_) forest_proof_.reset();
    return taken;
  }

  /// That search is scaled to one cover, so a better one starts it anew. Returns whether it can
  /// run.
  bool prepare_main_path(const path_list& best, Weight incumbent) {
    if (incumbent > main_incumbent_) {
      main_incumbent_ = incumbent;
      main_path_.reset();
      const std::uint64_t most_nodes = limits_->iterations().value_or(unlimited);
      if (main_nodes_ < most_nodes && main_path_branching<Weight>::can_take(*instance_, best))
        main_path_ = std::make_unique<main_path_branching<Weight>>(
            *instance_, best, most_nodes - main_nodes_, *limits_);
    }
    return main_path_ != nullptr;
  }

  std::uint64_t advance_main_path(std::uint64_t steps) {
    const std::uint64_t earlier_nodes = main_path_->nodes();
    const std::uint64_t taken = main_path_->advance(steps);
    main_steps_ += taken + 1;
    main_nodes_ += main_path_->nodes() - earlier_nodes;
    discovery_ = main_path_->take_discovery();
    tighten(main_path_->bound());
    if (!main_path_->can_go_on()) main_path_.reset();
    return taken;
  }

  [[nodiscard]] bool fits_subsets() const {
    return instance_->size() <= subset_cover<Weight>::max_vertices &&
           instance_->graph.arc_count() > tuning::dense_degree * instance_->size();
  }

  [[nodiscard]] bool prefers_subsets() const {
    return instance_->size() <= tuning::max_subset_component ||
           (fits_subsets() &&
            (is_out_of_nodes_ ||
             branching_steps_ >= subset_cover<Weight>::least_work(instance_->size())));
  }

  std::uint64_t advance_subsets(std::uint64_t steps) {
    branching_.reset();
    if (!subsets_) subsets_ = std::make_unique<subset_cover<Weight>>(*instance_, *limits_);
    const std::uint64_t taken = subsets_->advance(steps);
    branching_steps_ += taken;
    settle(subsets_->optimum());
    return taken;
  }

  std::uint64_t advance_branching(std::uint64_t steps, Weight incumbent) {
    if (!branching_) {
      const std::uint64_t nodes_left = limits_->iterations().value_or(unlimited) - nodes_;
      branching_ =
          std::make_unique<cover_branching<Weight>>(*instance_, incumbent, nodes_left, *limits_);
    }
    if (fits_subsets())
      steps = std::min(steps, subset_cover<Weight>::least_work(instance_->size()));
    branching_->raise_incumbent(incumbent);
    const std::uint64_t earlier_nodes = branching_->nodes();
    const std::uint64_t taken = branching_->advance(steps);
    branching_steps_ += taken;
    nodes_ += branching_->nodes() - earlier_nodes;
    discovery_ = branching_->take_discovery();
    is_out_of_nodes_ = branching_->is_out_of_nodes();
    if (branching_->is_finished()) {
      tighten(branching_->bound());
      retire();
    } else if (is_out_of_nodes_ && !fits_subsets()) {
      retire();
    }
    return taken;
  }

  /// Takes in the result of an exact method, if that has finished.
  void settle(std::optional<path_list> optimum) {
    if (!optimum) return;
    tighten(instance_->score(*optimum));
    discovery_ = std::move(optimum);
    retire();
  }

  /// Keeps the lesser of two upper bounds. If the earlier one is unsound it therefore stays, and
  /// fails its assertion against the cover that beats it.
  void tighten(Weight bound) { bound_ = std::min(bound_, bound); }

  void retire() {
    may_branch_ = false;
    branching_.reset();
    subsets_.reset();
  }

  const cover_instance<Weight>* instance_;
  const cover_network* network_;
  budget* limits_;
  successor_matching matching_;
  bool is_tree_;
  bool is_matching_largest_ = false;
  std::optional<adjacency> relaxed_;  ///< If it exists, `forest_proof` bounds this graph instead.
  bool has_forest_proof_;
  bool may_branch_on_forests_;
  bool may_search_main_path_;
  bool may_branch_;
  bool is_out_of_nodes_ = false;
  forest_findings forests_;
  std::uint64_t forest_steps_ = 0;
  Weight bound_ = 0;
  std::uint64_t attempt_steps_ = 0;  ///< The next polynomial attempt gets these, if there is one.
  std::uint64_t branching_steps_ = 0;
  std::uint64_t nodes_ = 0;
  std::unique_ptr<cover_branching<Weight>> branching_;
  std::unique_ptr<subset_cover<Weight>> subsets_;
  std::unique_ptr<main_path_branching<Weight>> main_path_;
  Weight main_incumbent_ = 0;  ///< `main_path_` was last considered at this score.
  std::uint64_t main_steps_ = 0;
  std::uint64_t main_nodes_ = 0;
  std::unique_ptr<forest_proof<>> forest_proof_;
  std::optional<path_list> discovery_;
};

}  // namespace graphopt::detail::cover

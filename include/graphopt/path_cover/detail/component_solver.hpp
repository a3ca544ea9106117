#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include <graphopt/detail/graph/sweep.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/path_cover/detail/proof/component_proof.hpp>
#include <graphopt/path_cover/detail/search/cover_search.hpp>
#include <graphopt/path_cover/detail/search/end_walk.hpp>

namespace graphopt::detail::cover {

/// One weak component with its search and its proof. It passes covers between the two. They point
/// into it, so it must stay at one address.
template <class Weight>
class component_solver {
 public:
  /// Does all that is cheap: the constructions, and a first attempt at the polynomial methods.
  /// `start` is a cover, or empty.
  component_solver(cover_instance<Weight> instance, path_list start, bool may_branch,
                   budget& limits)
      : instance_(std::move(instance)),
        network_(instance_.graph),
        proof_(instance_, network_, may_branch, limits),
        search_(instance_, network_, proof_.matched_paths(), proof_.least_paths(), limits) {
    if (!start.empty()) search_.adopt(std::move(start));
    random_source random(limits.seed());
    if (network_.is_undirected || instance_.counts_paths())
      try_start("cautious_walks", limits,
                [&](pacer& /*pace*/) { return cautious_walks(instance_.graph, network_, random); });
    if (instance_.counts_paths()) {
      try_start("first_walk", limits, [&](pacer& pace) {
        return end_walk(instance_.graph, network_, best(), random, pace).run(proof_.least_paths());
      });
    } else {
      try_start("deep_path", limits, [&](pacer& /*pace*/) {
        return with_path(deep_path(instance_.graph, network_), best(), instance_.size());
      });
    }
    if (!is_proved() && proof_.should_go_first()) prove(unlimited);
    first_score_ = score();
  }

  component_solver(const component_solver&) = delete;
  component_solver& operator=(const component_solver&) = delete;
  ~component_solver() = default;

  [[nodiscard]] const path_list& best() const { return search_.best(); }
  [[nodiscard]] Weight score() const { return search_.score(); }
  [[nodiscard]] std::uint64_t nodes() const { return proof_.nodes(); }
  [[nodiscard]] bool can_prove() const { return proof_.can_go_on() && !is_proved(); }
  [[nodiscard]] proof_outlook outlook() const { return proof_.outlook(); }
  [[nodiscard]] bool seeks_one_path() const { return proof_.seeks_one_path(); }
  [[nodiscard]] bool has_paused_proof() const { return proof_.is_paused(); }

  /// Nothing beats a single path, even where rounding keeps the bound from showing that.
  [[nodiscard]] Weight bound() const {
    const bool meets = meets_bound(goal::maximise, score(), proof_.bound());
    return !meets && best().size() == 1 ? score() : proof_.bound();
  }

  [[nodiscard]] bool is_proved() const { return meets_bound(goal::maximise, score(), bound()); }

  /// Runs one round of the search, and returns its work.
  std::uint64_t search() { return search_.run_round(); }

  /// Goes on with the proof for up to about `work`, and returns the work that it did.
  std::uint64_t prove(std::uint64_t work) {
    const std::uint64_t taken = proof_.advance(work, best(), score());
    if (auto found = proof_.take_discovery()) search_.consider(std::move(*found));
    return taken + 1;
  }

  /// After a stop that came before the search had gained, this lengthens the first cover's main
  /// path, which alone may earn a third of what it could.
  void wind_down(budget& limits) {
    if (instance_.counts_paths() || score() > first_score_ ||
        instance_.size() < search_tuning::long_path)
      return;
    try_start("last_lengthening", limits, [&](pacer& pace) {
      random_source random(limits.seed());
      path_peeling<Weight> peeling(instance_, network_, random, pace);
      return with_path(peeling.lengthen(top_path(instance_, best())), best(), instance_.size());
    });
  }

  void abandon_proof() { proof_.abandon(); }

 private:
  /// Lets the search take the better parts of the cover from `build(pace)`, even after a stop.
  template <class Build>
  void try_start(std::string_view name, budget& limits, Build build) {
    if (is_proved() || !limits.allows(name)) return;
    const Weight before = score();
    const std::uint64_t steps = search_tuning::start_steps_per_vertex * instance_.size();
    pacer pace = pacer::deaf_for(steps, limits, steps);
    search_.adopt(build(pace));
    limits.accounts().book(name,
                           {(pace.work() + sweep_work(instance_.graph)) * search_tuning::step_cost,
                            static_cast<double>(score() - before)});
  }

  cover_instance<Weight> instance_;
  cover_network network_;
  component_proof<Weight> proof_;
  cover_search<Weight> search_;
  Weight first_score_ = 0;
};

}  // namespace graphopt::detail::cover

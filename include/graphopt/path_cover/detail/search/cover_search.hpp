#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/portfolio.hpp>
#include <graphopt/detail/search/threads.hpp>
#include <graphopt/path_cover/detail/search/cover_operators.hpp>

namespace graphopt::detail::cover {

/// Returns a cover at least as good as both given ones. It splits the vertices into the smallest
/// blocks that are unions of paths in both. Scores add up over such blocks, so it can take each
/// block from `rival` unless that is worse there.
template <class Weight>
path_list cross_covers(const cover_instance<Weight>& instance, path_list best, path_list rival) {
  disjoint_sets blocks(instance.size());
  for (const path_list* cover : {&best, &rival}) {
    for (const path& members : *cover) {
      for (const vertex v : members) blocks.unite(members.front(), v);
    }
  }
  std::vector<Weight> lead(instance.size());
  for (const path& members : rival) lead[blocks.find(members.front())] += instance.score(members);
  for (const path& members : best) lead[blocks.find(members.front())] -= instance.score(members);
  std::erase_if(best, [&](const path& members) { return lead[blocks.find(members.front())] >= 0; });
  for (path& members : rival) {
    if (lead[blocks.find(members.front())] >= 0) best.push_back(std::move(members));
  }
  return best;
}

/// The anytime search on one component. In each round every thread applies an operator to the best
/// cover, with the same amount of work. The best cover then takes the better blocks of each result.
/// Operators that have gained lately are chosen more often.
template <class Weight>
class cover_search {
 public:
  /// No cover has fewer than `least_paths` paths.
  cover_search(const cover_instance<Weight>& instance, const cover_network& network,
               path_list start, vertex least_paths, budget& limits)
      : instance_(&instance),
        network_(&network),
        limits_(&limits),
        least_paths_(least_paths),
        best_(std::move(start)),
        score_(instance.score(best_)),
        operators_(kinds.size()),
        random_(limits.seed(), instance.size()) {}

  [[nodiscard]] const path_list& best() const { return best_; }
  [[nodiscard]] Weight score() const { return score_; }

  /// Takes over the parts of the cover `other` that are no worse than those of the best one.
  void adopt(path_list other) {
    GRAPHOPT_INVARIANT(is_path_cover(instance_->graph, other));
    best_ = cross_covers(*instance_, std::move(best_), std::move(other));
    const Weight before = std::exchange(score_, instance_->score(best_));
    GRAPHOPT_INVARIANT(is_path_cover(instance_->graph, best_) && !clearly_less(score_, before));
  }

  /// Adopts `other`. Where paths are counted, a worse cover from a relaxation may have the better
  /// shape, so it also becomes the challenger, unless there is one.
  void consider(path_list other) {
    if (instance_->counts_paths() && challenger_.empty() && other.size() > best_.size())
      challenger_ = other;
    adopt(std::move(other));
  }

  /// Runs one round, and returns the steps of the thread that took the most.
  std::uint64_t run_round() {
    const std::uint64_t work = draw_work();
    const std::uint64_t most_work = tuning::first_round_steps * (1 + rounds_ / 2);
    const bool uses_threads = instance_->size() >= tuning::least_size_for_threads;
    std::vector<run> runs(uses_threads ? limits_->threads() : 1);
    const bool is_long = has_long_path();
    for (run& each : runs) each.kind = choose_operator(is_long);
    const std::uint64_t seed = random_();
    const bool is_thorough = rounds_ == 0 || random_.chance(tuning::thorough_chance);
    const bool challenges = !challenger_.empty() && rounds_ % 2 == 1;
    run_on_threads(static_cast<unsigned>(runs.size()), *limits_, [&](unsigned thread) {
      cover_operators<Weight> operators(*instance_, *network_,
                                        challenges && thread == 0 ? challenger_ : best_,
                                        least_paths_, random_source(seed, thread), *limits_);
      run& own = runs[thread];
      const operator_kind kind = variant_of(own.kind, is_long, is_thorough);
      const bool works_in_passes =
          kind == operator_kind::lengthen || kind == operator_kind::auction;
      own.result = operators.apply(kind, works_in_passes ? work : std::min(work, most_work));
      own.steps = operators.steps();
    });
    if (challenges) {
      const path_list& result = runs.front().result;
      const bool is_catching_up =
          best_.size() < result.size() && result.size() < challenger_.size();
      challenger_ = is_catching_up ? result : path_list();
    }
    std::uint64_t steps = 0;
    for (run& each : runs) {
      const Weight before = score_;
      adopt(std::move(each.result));
      const auto index = std::find(kinds.begin(), kinds.end(), each.kind) - kinds.begin();
      operators_.record(static_cast<std::size_t>(index), static_cast<double>(score_ - before),
                        is_long ? each.steps : work);
      steps = std::max(steps, each.steps);
    }
    ++rounds_;
    return steps + instance_->size();
  }

 private:
  using tuning = search_tuning;

  /// These operators compete for the rounds. A rebuild counts as a kind of repack. On long paths a
  /// repack gives way to lengthening, and a patch to an auction.
  static constexpr std::array kinds{operator_kind::join,   operator_kind::warm,
                                    operator_kind::reheat, operator_kind::repack,
                                    operator_kind::patch,  operator_kind::restart};

  /// One thread's part of a round.
  struct run {
    operator_kind kind = operator_kind::join;
    path_list result;
    std::uint64_t steps = 0;
  };

  std::uint64_t draw_work() {
    log_range steps = tuning::steps_per_vertex;
    steps.most = std::min(
        steps.most, steps.least + tuning::steps_added_per_round * static_cast<double>(rounds_));
    return static_cast<std::uint64_t>(steps.draw(random_) * instance_->size());
  }

  /// A `thorough` round takes the costlier variant of an operator.
  [[nodiscard]] operator_kind variant_of(operator_kind kind, bool is_long, bool thorough) const {
    const bool patches_exactly =
        thorough && rounds_ > 0 && instance_->size() <= tuning::max_exact_patch_size;
    if (kind == operator_kind::patch && is_long && !patches_exactly) return operator_kind::auction;
    if (kind != operator_kind::repack) return kind;
    if (is_long) return operator_kind::lengthen;
    return thorough ? operator_kind::rebuild : operator_kind::repack;
  }

  [[nodiscard]] bool has_long_path() const {
    return std::ranges::any_of(
        best_, [](const path& members) { return members.size() >= tuning::long_path; });
  }

  /// The first two rounds use the operators that gain most on a raw cover.
  operator_kind choose_operator(bool is_long) {
    const operator_kind chosen = kinds[operators_.choose(random_)];
    if (instance_->counts_paths()) {
      const bool seeks_one_path =
          least_paths_ == 1 && !network_->is_undirected && rounds_ % tuning::patch_period == 1;
      return seeks_one_path ? operator_kind::patch : operator_kind::join;
    }
    if (rounds_ >= 2) return chosen;
    // A patch by auction is quick and gains most, so it goes first. An exact one is slow.
    if (rounds_ == (is_long ? 0 : 1)) return operator_kind::patch;
    return least_paths_ == 1 ? operator_kind::join : operator_kind::repack;
  }

  const cover_instance<Weight>* instance_;
  const cover_network* network_;
  budget* limits_;
  vertex least_paths_;
  path_list best_;
  path_list challenger_;  ///< Every other round starts from this, for as long as it gains.
  Weight score_;
  portfolio operators_;
  random_source random_;
  std::uint64_t rounds_ = 0;
};

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/search/cooling_turns.hpp>
#include <graphopt/cluster_editing/detail/search/dense/dense_search.hpp>
#include <graphopt/cluster_editing/detail/search/operators/greedy_contraction.hpp>
#include <graphopt/cluster_editing/detail/search/sparse_search.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail::editing {

/// Whether clusters can grow far beyond a vertex's neighbours, so that whole groups must move. That
/// is so with masses, and if a typical edge outweighs several unlisted pairs.
template <class Weight>
bool has_loose_clusters(const editing_instance<Weight>& instance) {
  return !instance.masses.empty() ||
         weight_units(instance).typical >= 4 * static_cast<double>(instance.non_edge_cost);
}

struct search_choice_tuning {
  /// The dense search takes a graph with edges on at least `least_density` of its pairs, so that
  /// its matrix stays within O(m). It also takes any graph of up to `always_dense_size` vertices.
  static constexpr double least_density = 0.1;
  static constexpr size_threshold<vertex> always_dense_size = 200;
  /// Its gain table numbers clusters in 16 bits.
  static constexpr size_threshold<vertex> most_dense_size = 10'000;
  /// If a local optimum loses this share of the attraction, the weights are mostly noise. There are
  /// then no true clusters to find, only a rugged landscape, and that is what the dense search is
  /// for. On a sparse graph slow cooling does that job.
  static constexpr double frustrated_share = 0.4;
  /// The dense search's share of the work on such a graph, and on any other that it takes.
  static constexpr double dense_share_if_frustrated = 0.98;
  static constexpr double dense_share = 0.2;

  /// Weights are heavy-tailed if their mean is `heavy_tail_ratio` times a typical one. In a bell
  /// curve or a uniform spread it is less than a typical one.
  static constexpr double heavy_tail_ratio = 1.3;

  /// Without a limit, the number of rounds is `default_sweep_work` divided by the work of one
  /// sweep. That takes about a second if only vertices move.
  static constexpr std::uint64_t default_sweep_work = 10'000'000;
  /// A multilevel round takes longer and gains more, so there are fewer.
  static constexpr std::uint64_t default_multilevel_sweep_work = 2'500'000;
  /// Slow cooling gains with each doubling of its length, so there are more with it.
  static constexpr std::uint64_t default_glassy_sweep_work = 6'000'000;
  /// A round of the dense search is quicker, so there are more.
  static constexpr std::uint64_t default_dense_sweep_work = 100'000'000;
  /// A small graph can use no more than these rounds, and two for each vertex.
  static constexpr std::uint64_t base_rounds = 30;
};

/// The anytime search. It measures the instance, descends to a first local optimum, and then gives
/// its rounds to the sparse search, the dense search or both.
template <class Weight>
class cluster_search {
 public:
  cluster_search(const editing_instance<Weight>& instance, incumbent<Weight>& best, budget& limits)
      : instance_(&instance),
        best_(&best),
        limits_(&limits),
        is_loose_(has_loose_clusters(instance)) {
    pacer pace(limits);
    if (starts_by_contraction() && !limits.spent())
      best.offer(greedy_contraction<Weight>(instance).run(pace));
    if (is_loose_) {
      random_source random(limits.seed(), 2);
      heat_bath bath(random);
      best.offer(multilevel<Weight>(bath, random, pace).cycle(instance, best.clustering(), {}));
    } else {
      best.offer(descended(instance, best.clustering(), pace));
    }
    dense_share_ = choose_dense_share();
    if (is_glassy()) cooling_.emplace(sweep_work(instance.graph));
  }

  [[nodiscard]] bool is_loose() const { return is_loose_; }
  [[nodiscard]] std::uint64_t rounds() const { return rounds_; }

  [[nodiscard]] std::uint64_t default_rounds() const {
    std::uint64_t work =
        is_loose_ ? tuning::default_multilevel_sweep_work : tuning::default_sweep_work;
    if (cooling_) work = tuning::default_glassy_sweep_work;
    if (dense_share_ > tuning::dense_share) work = tuning::default_dense_sweep_work;
    return std::clamp<std::uint64_t>(work / sweep_work(instance_->graph), is_loose_ ? 1 : 2,
                                     tuning::base_rounds + 2 * std::uint64_t{instance_->size()});
  }

  /// Runs one round or more, until `work` is done or `last_round` is reached. Returns its work.
  std::uint64_t run(std::uint64_t work, std::uint64_t last_round) {
    const std::uint64_t start = dense_work_ + sparse_work_;
    for (std::uint64_t done = 0; done < work && rounds_ < last_round && !limits_->spent();
         done = dense_work_ + sparse_work_ - start) {
      if (static_cast<double>(dense_work_) <
          dense_share_ * static_cast<double>(dense_work_ + sparse_work_ + 1)) {
        run_dense_round();
      } else {
        run_sparse_rounds(work - done, last_round);
      }
    }
    return dense_work_ + sparse_work_ - start;
  }

 private:
  using tuning = search_choice_tuning;

  [[nodiscard]] bool is_dense() const {
    const auto n = static_cast<double>(instance_->size());
    return static_cast<double>(instance_->graph.arc_count()) >= tuning::least_density * n * n;
  }

  [[nodiscard]] bool starts_by_contraction() const {
    if (is_dense()) return false;
    if (instance_->rules) return true;
    const weight_units units(*instance_);
    return is_loose_ && instance_->masses.empty() &&
           units.mean > tuning::heavy_tail_ratio * units.typical;
  }

  [[nodiscard]] bool is_frustrated() const {
    const Weight attraction = editing_cost(*instance_, singletons(instance_->size()));
    return static_cast<double>(best_->cost()) >
           tuning::frustrated_share * static_cast<double>(attraction);
  }

  /// A glassy landscape has large clusters of noise, which no short run can rearrange well.
  [[nodiscard]] bool is_glassy() const {
    return is_loose_ && dense_share_ == 0 && !instance_->rules && is_frustrated();
  }

  [[nodiscard]] double choose_dense_share() const {
    if (instance_->rules) return 0;
    if (instance_->size() > (is_dense() ? tuning::most_dense_size : tuning::always_dense_size))
      return 0;
    if (is_dense() && is_frustrated()) return tuning::dense_share_if_frustrated;
    return tuning::dense_share;
  }

  [[nodiscard]] std::vector<variation_operator> choose_operators() const {
    using enum variation_operator;
    // Grafting builds clusters without regard to rules.
    if (instance_->rules) return {reassign, hot_levels, cool_levels, drift, rebuild, reheat};
    if (is_loose_) return {hot_levels, cool_levels, drift, rebuild};
    return {reheat, warm, melt, restart, graft, hot_levels};
  }

  void run_dense_round() {
    if (!dense_) dense_.emplace(*instance_, *best_, *limits_);
    dense_work_ += dense_->run_round() + 1;
    ++rounds_;
  }

  /// Threads stop keeping step only under a time limit, where no run repeats anyway, and only after
  /// the rounds that a run without one would make.
  void run_sparse_rounds(std::uint64_t work, std::uint64_t last_round) {
    if (!sparse_)
      sparse_.emplace(*instance_, *best_, choose_operators(), cooling_.has_value(), *limits_);
    if (cooling_ && run_slow_cooling(last_round)) return;
    const Weight before = best_->cost();
    if (limits_->time_limit() && rounds_ >= default_rounds() && dense_share_ == 0 &&
        sparse_->can_run_freely()) {
      const auto made = sparse_->run_freely({work, last_round - rounds_});
      sparse_work_ += made.work + 1;
      rounds_ += made.rounds;
    } else {
      sparse_work_ += sparse_->run_round() + 1;
      ++rounds_;
    }
    if (cooling_) cooling_->record_trial(static_cast<double>(before - best_->cost()));
  }

  /// Returns false if no run is due.
  bool run_slow_cooling(std::uint64_t last_round) {
    const std::uint64_t length = cooling_->length_due(rounds_, last_round, *limits_);
    if (length == 0) return false;
    const Weight before = best_->cost();
    const seconds start = limits_->elapsed();
    sparse_work_ += sparse_->cool_slowly(length * cooling_turn_tuning::sweeps_a_round) + 1;
    cooling_->record_run(rounds_, length, static_cast<double>(before - best_->cost()),
                         limits_->elapsed() - start);
    rounds_ += length;
    return true;
  }

  const editing_instance<Weight>* instance_;
  incumbent<Weight>* best_;
  budget* limits_;
  bool is_loose_;
  double dense_share_ = 0;
  std::optional<sparse_search<Weight>> sparse_;
  std::optional<dense_search<Weight>> dense_;
  std::optional<cooling_turns> cooling_;  ///< It exists if the landscape is glassy.
  std::uint64_t sparse_work_ = 0;
  std::uint64_t dense_work_ = 0;
  std::uint64_t rounds_ = 0;
};

}  // namespace graphopt::detail::editing

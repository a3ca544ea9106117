#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/search/dense/dense_annealer.hpp>
#include <graphopt/cluster_editing/detail/search/incumbent.hpp>
#include <graphopt/detail/search/log_range.hpp>
#include <graphopt/detail/search/threads.hpp>

namespace graphopt::detail::editing {

struct dense_search_tuning {
  // Temperatures are shares of the median lead at a local optimum.
  /// A new member starts from a melt.
  static constexpr double hot = 0.6;
  /// A child starts warm enough to mend its seams, and too cold to forget its parents.
  static constexpr log_range warm{0.25, 0.4};
  static constexpr double cold = 0.15;

  /// The first epoch is over in a blink. Each later one has more members and longer runs.
  static constexpr double first_population = 6;
  static constexpr double population_growth = 1.5;
  static constexpr double most_population = 100;
  static constexpr double first_sweeps = 150;
  static constexpr double sweep_growth = 1.4;
  static constexpr double most_sweeps = 5000;
  static constexpr double children_per_member = 25;
  /// A larger graph gains more from longer runs than from more of them. Its largeness is its size
  /// over `large_size`, up to `most_largeness`. Its epochs are shorter by that factor, and its runs
  /// grow sooner by it.
  static constexpr double large_size = 500;
  static constexpr double most_largeness = 4;

  /// At the start of an epoch, members must differ in this share of the vertices.
  static constexpr double first_distance = 0.45;
};

/// A memetic search for dense graphs, whose many local optima have little in common.
///
/// A population of annealed clusterings breeds by merge-and-divide crossover: a child takes over
/// half of one parent's clusters whole, and they divide the other's. The child is annealed again,
/// and competes with the members that are close to it, or else with the worst. What counts as close
/// shrinks to nothing over an epoch, so the population first explores and then converges. The next
/// epoch starts afresh with more effort, which makes the search good at any time limit.
template <class Weight>
class dense_search {
 public:
  /// `best` is a local optimum, at which the temperatures are measured.
  dense_search(const editing_instance<Weight>& instance, incumbent<Weight>& best, budget& limits)
      : instance_(&instance),
        best_(&best),
        limits_(&limits),
        annealer_(instance),
        random_(limits.seed(), 1),
        largeness_(std::clamp(instance.size() / tuning::large_size, 1.0, tuning::most_largeness)) {
    vertex_mover<Weight> mover(instance, best.clustering());
    lead_ = median_lead(mover);
    if (lead_ <= 0) lead_ = weight_units(instance).typical;
  }

  /// Each thread makes a few clusterings. Returns the work of the busiest.
  std::uint64_t run_round() {
    const unsigned threads = limits_->threads();
    const std::uint64_t seed = random_();
    std::vector<rated_clustering> made(threads);
    std::vector<std::uint64_t> work(threads);
    run_on_threads(threads, *limits_, [&](unsigned thread) {
      random_source random(seed, thread);
      pacer pace(*limits_);
      made[thread] = is_full() ? child(random, pace) : founder(random, pace);
      work[thread] = pace.work();
    });
    for (rated_clustering& each : made) admit(std::move(each));
    if (share_of_epoch() >= 1) start_epoch();
    return *std::max_element(work.begin(), work.end()) +
           threads * population_.size() * instance_->size() * distance_work;
  }

 private:
  using tuning = dense_search_tuning;

  /// The steps of work for each vertex in measuring the distance of two clusterings.
  static constexpr std::uint64_t distance_work = 6;

  [[nodiscard]] bool is_full() const {
    return static_cast<double>(population_.size()) >= population_size_;
  }

  [[nodiscard]] double share_of_epoch() const {
    return static_cast<double>(children_) * largeness_ /
           (tuning::children_per_member * population_size_);
  }

  void start_epoch() {
    population_.clear();
    children_ = 0;
    population_size_ =
        std::min(population_size_ * std::pow(tuning::population_growth, 1 / largeness_),
                 tuning::most_population);
    sweeps_ = std::min(sweeps_ * std::pow(tuning::sweep_growth, largeness_), tuning::most_sweeps);
  }

  /// It starts from one cluster, which a hot sweep breaks up at less cost than singletons gather.
  rated_clustering founder(random_source& random, pacer& pace) const {
    return annealer_.anneal(labels(instance_->size(), 0),
                            {tuning::hot * lead_, tuning::cold * lead_}, sweeps_, random, pace);
  }

  rated_clustering child(random_source& random, pacer& pace) const {
    const std::size_t first = random.below(population_.size());
    const std::size_t second =
        (first + 1 + random.below(population_.size() - 1)) % population_.size();
    const double warm = tuning::warm.draw(random);
    return annealer_.anneal(
        merge_and_divide(population_[first].label, population_[second].label, random),
        {warm * lead_, tuning::cold * lead_}, sweeps_, random, pace);
  }

  static labels merge_and_divide(const labels& host, const labels& donor, random_source& random) {
    const adjacency host_clusters = members_by_label(host);
    const adjacency donor_clusters = members_by_label(donor);
    labels child(host.size(), no_vertex);
    // Each cluster is labelled by its first member that no other cluster has taken.
    const auto take = [&](std::span<const vertex> members) {
      vertex leader = no_vertex;
      for (const vertex v : members) {
        if (child[v] != no_vertex) continue;
        leader = std::min(leader, v);
        child[v] = leader;
      }
    };
    for (const vertex cluster : donor_clusters.vertices()) {
      if (donor_clusters.degree(cluster) > 0 && random.chance(0.5))
        take(donor_clusters.neighbours(cluster));
    }
    for (const vertex cluster : host_clusters.vertices()) take(host_clusters.neighbours(cluster));
    return child;
  }

  /// About the number of vertices that must move to turn one clustering into the other.
  static vertex distance(const labels& a, const labels& b) {
    const std::vector<std::uint32_t> counterpart = counterparts(a, b);
    vertex moves = 0;
    for (const vertex v : indices(a.size())) moves += counterpart[b[v]] == a[v] ? 0 : 1;
    return moves;
  }

  void admit(rated_clustering made) {
    if (made.kept > most_kept_) {
      most_kept_ = made.kept;
      best_->offer(made.label);
    }
    if (!is_full()) {
      population_.push_back(std::move(made));
      return;
    }
    const double least_distance =
        tuning::first_distance * (1 - share_of_epoch()) * instance_->size() + 1;
    ++children_;
    const auto is_worse = [](const auto& a, const auto& b) { return a.kept < b.kept; };
    rated_clustering* loser = nullptr;
    for (rated_clustering& member : population_) {
      if (distance(member.label, made.label) > least_distance) continue;
      if (!is_worse(member, made)) return;
      if (loser == nullptr || is_worse(member, *loser)) loser = &member;
    }
    if (loser == nullptr)
      loser = &*std::min_element(population_.begin(), population_.end(), is_worse);
    if (is_worse(*loser, made)) *loser = std::move(made);
  }

  const editing_instance<Weight>* instance_;
  incumbent<Weight>* best_;
  budget* limits_;
  dense_annealer annealer_;
  random_source random_;
  double largeness_;
  double lead_ = 0;
  double population_size_ = tuning::first_population;
  double sweeps_ = tuning::first_sweeps;
  std::vector<rated_clustering> population_;
  std::size_t children_ = 0;  ///< The children that this epoch has bred.
  std::int64_t most_kept_ = rated_clustering().kept;
};

}  // namespace graphopt::detail::editing

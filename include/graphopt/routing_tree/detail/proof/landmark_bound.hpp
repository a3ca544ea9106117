#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/search/threads.hpp>
#include <graphopt/routing_tree/detail/distance_spread.hpp>
#include <graphopt/routing_tree/detail/instance.hpp>
#include <graphopt/routing_tree/detail/proof/tuning.hpp>
#include <graphopt/routing_tree/detail/shortest_paths.hpp>

namespace graphopt::detail::routing {

/// Bounds the sum of a graph's distances from below, by searches from only a few vertices.
///
/// Two vertices are at least as far apart as their distances from a landmark differ. Each vertex
/// joins the cell of its nearest landmark. The distances between two cells then add up to at least
/// their masses times the difference of their mean distances from any landmark, and each pair of
/// cells takes the landmark that suits it best. Each epoch starts anew with more landmarks.
template <class Weight>
class landmark_bound {
 public:
  /// It stops before an epoch of more than `most_landmarks`.
  landmark_bound(const routing_instance<Weight>& instance, vertex most_landmarks, budget& limits)
      : instance_(&instance),
        limits_(&limits),
        most_landmarks_(std::min(most_landmarks, tuning::most_landmarks)) {}

  [[nodiscard]] bool is_finished() const { return count_ > most_landmarks_; }
  [[nodiscard]] tree_cost<Weight> bound() const { return total_below<Weight>(total_); }

  /// Searches from one more landmark on each thread, and returns the steps of one thread.
  std::uint64_t advance() {
    if (next_ == 0) draw_cells();
    std::vector<view> views(std::min(limits_->threads(), count_ - next_));
    run_on_threads(static_cast<unsigned>(views.size()), *limits_,
                   [&](unsigned thread) { views[thread] = look_from(landmarks_[next_ + thread]); });
    for (const view& each : views) total_ = std::max({total_, each.spread, separate_cells(each)});
    const std::uint64_t steps =
        shortest_paths<Weight>::steps_for(instance_->graph) * (next_ == 0 ? 2 : 1) +
        views.size() * gaps_.size() / tuning::entries_per_step;
    next_ += static_cast<vertex>(views.size());
    if (next_ == count_) {
      next_ = 0;
      count_ *= tuning::landmark_growth;
    }
    return steps;
  }

 private:
  using tuning = proof_tuning;

  /// What one landmark sees.
  struct view {
    std::vector<double> means;  ///< This is each cell's mean distance from it.
    double spread = 0;          ///< This sums the difference in distance over all vertex pairs.
  };

  void draw_cells() {
    landmarks_ = random_source(limits_->seed(), count_).permutation(instance_->size());
    landmarks_.resize(count_);
    shortest_paths<Weight> paths(instance_->graph);
    paths.search(landmarks_);
    cell_.resize(instance_->size());
    masses_.assign(count_, 0);
    for (const vertex v : instance_->graph.vertices()) {
      cell_[v] = paths.origin(v);
      masses_[cell_[v]] += instance_->real_mass(v);
    }
    gaps_.assign(std::size_t{count_} * (count_ - 1) / 2, 0);
  }

  [[nodiscard]] view look_from(vertex landmark) const {
    shortest_paths<Weight> paths(instance_->graph);
    paths.search_from(landmark);
    view seen{std::vector<double>(count_)};
    distance_spread spread(static_cast<double>(instance_->total_mass()));
    for (const vertex v : paths.settled()) {
      spread.add(paths.real_distance(v), instance_->real_mass(v));
      seen.means[cell_[v]] += paths.real_distance(v) * instance_->real_mass(v) / masses_[cell_[v]];
    }
    seen.spread = spread.sum();
    return seen;
  }

  /// Raises the gaps between the cells by what `seen` shows, and returns the bound that they give.
  double separate_cells(const view& seen) {
    double total = 0;
    auto gap = gaps_.begin();
    for (const vertex a : indices(count_)) {
      double row = 0;
      for (vertex b = 0; b < a; ++b, ++gap) {
        *gap = std::max(*gap, std::abs(seen.means[a] - seen.means[b]));
        row += *gap * masses_[b];
      }
      total += row * masses_[a];
    }
    return total;
  }

  const routing_instance<Weight>* instance_;
  budget* limits_;
  vertex most_landmarks_;
  vertex count_ = tuning::first_landmarks;  ///< The number of landmarks and cells in this epoch.
  vertex next_ = 0;
  std::vector<vertex> landmarks_;
  std::vector<vertex> cell_;
  std::vector<double> masses_;
  std::vector<double> gaps_;  ///< For each pair of cells this bounds their mean distance.
  double total_ = 0;
};

}  // namespace graphopt::detail::routing

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/cut_grower.hpp>
#include <graphopt/detail/containers/pair_matrix.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/threads.hpp>

namespace graphopt::detail::editing {

/// Finds the violated partition cuts of a dense instance. A clustering satisfies every cut, so a
/// violated one holds a pair at which the fractional solution differs from a guiding clustering.
/// Each such pair is a seed, from which one cut is grown.
class cut_separation {
 public:
  cut_separation(const pair_matrix<float>& together, const labels& guide, random_source& random)
      : levels_(together.size()), guide_(&guide), seed_(random()) {
    together.for_each_pair([&](vertex u, vertex v, float x) {
      levels_.set(u, v, x);
      const int guided = guide[u] == guide[v] ? level_matrix::one : 0;
      if (std::abs(levels_.row(u)[v] - guided) > cut_grower::least_violation)
        seeds_.emplace_back(u, v);
    });
    random.shuffle(seeds_);
    seeds_.resize(std::min(seeds_.size(), most_seeds_a_vertex * together.size()));
  }

  /// Adds cuts of up to `max_members` to `pool`, and returns the work of the busiest thread.
  std::uint64_t separate(std::size_t max_members, cut_pool& pool, unsigned threads,
                         budget& limits) const {
    const auto busy = static_cast<unsigned>(
        std::clamp<std::size_t>(seeds_.size() / least_seeds_a_thread, 1, threads));
    std::vector<cut_pool> found(busy);
    std::vector<std::uint64_t> work(busy);
    run_on_threads(busy, limits, [&](unsigned thread) {
      random_source random(seed_, thread);
      pacer pace(limits);
      cut_grower grower(levels_, random, pace);
      for (std::size_t i = thread; i < seeds_.size() && !pace.spent(0); i += busy) {
        auto [u, v] = seeds_[i];
        if (random.below(2) == 0) std::swap(u, v);
        if (grower.grow(u, (*guide_)[u] != (*guide_)[v], v, max_members))
          (thread == 0 ? pool : found[thread]).add(grower.grown(), 0);
      }
      work[thread] = pace.work();
    });
    for (const cut_pool& each : found) {
      for (const std::uint32_t index : indices(each.size())) pool.add(each[index], 0);
    }
    return *std::max_element(work.begin(), work.end());
  }

 private:
  /// On a large instance more seeds would mostly grow into the same cuts again.
  static constexpr std::size_t most_seeds_a_vertex = 35;
  /// Fewer would not pay for the start of a thread.
  static constexpr size_threshold<std::size_t> least_seeds_a_thread = 1000;

  level_matrix levels_;
  const labels* guide_;
  std::uint64_t seed_;
  std::vector<vertex_pair> seeds_;
};

}  // namespace graphopt::detail::editing

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/bit_matrix.hpp>
#include <graphopt/detail/search/work_slice.hpp>
#include <graphopt/path_cover/detail/instance.hpp>

namespace graphopt::detail::cover {

/// Finds the best cover of a small graph by dynamic programming over its vertex subsets, in O(3^n).
///
/// It first finds the subsets that one path can pass through. The best cover of a subset is then
/// such a path through its least vertex, together with the best cover of the rest. It can pause at
/// any time.
template <class Weight>
class subset_cover {
 public:
  /// At this size the tables take 20 MB.
  static constexpr vertex max_vertices = 20;

  subset_cover(const cover_instance<Weight>& instance, budget& limits)
      : instance_(&instance), slice_(limits), successors_(instance.size()), task_(solve()) {
    for (const vertex u : instance.graph.vertices()) {
      for (const vertex v : instance.graph.neighbours(u)) successors_[u] |= only(v);
    }
  }

  subset_cover(const subset_cover&) = delete;
  subset_cover& operator=(const subset_cover&) = delete;
  ~subset_cover() = default;

  /// Returns the steps that filling the tables takes, however easy the graph.
  static std::uint64_t least_work(vertex count) { return std::uint64_t{max_vertices} << count; }

  /// Goes on for about `steps`, or until the budget is spent. Returns the steps that it took.
  std::uint64_t advance(std::uint64_t steps) { return slice_.resume(task_, steps); }

  /// Returns an optimal cover once it has finished, and nothing before.
  [[nodiscard]] const std::optional<path_list>& optimum() const { return optimum_; }

 private:
  using subset = std::uint32_t;

  static constexpr Weight unknown = -unbounded<Weight>;
  /// A call of a coroutine allocates memory, which costs about `steps_per_call` steps.
  static constexpr std::size_t steps_per_call = 20;

  static constexpr subset only(vertex v) { return subset{1} << v; }

  resumable solve() {
    // The tables grow as they fill, so that a run that is soon stopped costs little.
    const subset end = only(instance_->size());
    starts_.reserve(end);
    score_.reserve(end);
    while (starts_.size() < end) {
      add_subset();
      if (slice_.is_over(max_vertices)) co_await resumable::pause();
    }
    best_.assign(end, unknown);
    best_[0] = 0;
    path_list paths;
    for (subset rest = end - 1; rest != 0;) {
      subset members = 0;
      co_await cover_subset(rest, members);
      paths.push_back(in_order(members));
      rest -= members;
    }
    optimum_ = std::move(paths);
  }

  /// Adds the next subset to `starts_` and `score_`.
  void add_subset() {
    const auto members = static_cast<subset>(starts_.size());
    subset starts = 0;
    Weight rating = 0;
    vertex count = 0;
    for_each_bit(members, [&](vertex v) {
      const subset rest = members - only(v);
      if (rest == 0 || (successors_[v] & starts_[rest]) != 0) starts |= only(v);
      rating += instance_->ratings[v];
      count += instance_->length(v);
    });
    starts_.push_back(starts);
    score_.push_back(instance_->path_score(count, rating));
  }

  /// Fills in `best_[members]`, and sets `first_path` to the path that holds the least of `members`
  /// in their best cover.
  resumable cover_subset(subset members, subset& first_path) {
    first_path = members;
    // Joining two paths never loses, so one path through all is the best that there can be.
    if (starts_[members] != 0) {
      best_[members] = score_[members];
      co_return;
    }
    const subset others = members - only(lowest_bit(members));
    Weight best = unknown;
    for (subset rest = others; skip_hopeless(members, others, best, rest);
         rest = next_subset(rest, others)) {
      if (best_[rest] == unknown) {
        subset unused = 0;
        co_await cover_subset(rest, unused);
      }
      if (const Weight score = score_[members - rest] + best_[rest]; score > best) {
        best = score;
        first_path = members - rest;
      }
    }
    best_[members] = best;
    if (slice_.is_over(steps_per_call)) co_await resumable::pause();
  }

  /// Steps through the subsets of `all` from the greatest to the empty one.
  static subset next_subset(subset current, subset all) { return (current - 1) & all; }

  /// Moves `rest` on to the next subset of `others` that leaves a path of `members` and could beat
  /// `best`. Returns false if there is none.
  bool skip_hopeless(subset members, subset others, Weight best, subset& rest) {
    std::size_t steps = 1;
    subset next = rest;
    while (next != 0 &&
           (starts_[members - next] == 0 || score_[members - next] + score_[next] <= best)) {
      next = next_subset(next, others);
      ++steps;
    }
    slice_.pace().spent(steps);
    rest = next;
    return rest != 0;
  }

  /// Returns a path through exactly `members`. There must be one.
  [[nodiscard]] path in_order(subset members) const {
    path ordered;
    for (subset allowed = members; members != 0;) {
      const vertex v = lowest_bit(starts_[members] & allowed);
      ordered.push_back(v);
      members -= only(v);
      allowed = successors_[v];
    }
    return ordered;
  }

  const cover_instance<Weight>* instance_;
  work_slice slice_;
  std::vector<subset> successors_;
  // These three tables are indexed by subset.
  std::vector<subset> starts_;  ///< A path through exactly the subset can start at these vertices.
  std::vector<Weight> score_;   ///< Such a path would have this score, whether or not it exists.
  std::vector<Weight> best_;    ///< The subset's best cover has this score, or it is `unknown`.
  std::optional<path_list> optimum_;
  resumable task_;
};

}  // namespace graphopt::detail::cover

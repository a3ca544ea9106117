#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/ball_separation.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/cycle_separation.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/star_separation.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/work_slice.hpp>

namespace graphopt::detail::editing {

struct sparse_relaxation_tuning {
  /// No more cuts are sought once the variables, or the entries in the rows, exceed a free
  /// allowance plus an allowance for each edge. A variable takes about 70 bytes, and an entry about
  /// 15.
  static constexpr size_threshold<std::size_t> free_variables = 2'000'000;
  static constexpr std::size_t variables_per_edge = 3;
  static constexpr size_threshold<std::size_t> free_entries = 8'000'000;
  static constexpr std::size_t entries_per_edge = 12;
  /// The variables that no cut holds are dropped once they are this share of all.
  static constexpr double most_idle_share = 0.25;
  /// The search for one cycle at first reads up to `first_cycle_links` links. Each round multiplies
  /// that by `slow_growth`, or by `fast_growth` if more than `fruitless_ratio` searches gave up for
  /// each that succeeded.
  static constexpr size_threshold<std::size_t> first_cycle_links = 60;
  static constexpr double slow_growth = 1.2;
  static constexpr double fast_growth = 4;
  static constexpr std::size_t fruitless_ratio = 8;
  /// All the searches that give up in a round may read `wasted_links_per_edge` links for each edge.
  static constexpr double wasted_links_per_edge = 20;
  /// Of the repelling pairs whose search gave up, one in `pairs_per_ball` starts a ball. Each ball
  /// may read `ball_links` links.
  static constexpr size_threshold<std::size_t> pairs_per_ball = 8;
  static constexpr size_threshold<std::size_t> ball_links = 4000;
  /// A repelling edge sits out one round for every two searches in a row that found no cycle
  /// through it. At most `most_failures` of those count.
  static constexpr std::uint8_t most_failures = 8;
  /// Small stars converge far faster, so their size starts here and grows by one with each round.
  static constexpr std::size_t first_star_size = 4;
  /// Only large stars bound a hub, so from the start its stars get one leaf for every
  /// `neighbours_per_leaf` neighbours.
  static constexpr std::size_t neighbours_per_leaf = 12;
  /// The steps of the variables. Cycles like short ones, which keep the solution near the
  /// incumbent, where the searches for them are short.
  static constexpr double step_with_cycles = 0.3;
  static constexpr double step_with_stars = 2;
  /// The steps of work in finding or adding the variable of a pair, a read from scattered memory.
  static constexpr std::size_t lookup_work = 8;
};

/// The relaxation of a large instance in O(m) memory. It has a variable for each edge, and for
/// another pair only while a cut holds it. The cuts are cycles where pairs without an edge cost
/// nothing, and else stars and other partition cuts around each vertex.
template <class Weight>
class sparse_relaxation {
 public:
  /// It starts near the clustering `guess`. No pair that is forbidden may attract.
  sparse_relaxation(const editing_instance<Weight>& instance, const labels& guess, double unit,
                    std::uint64_t seed, work_slice& slice)
      : instance_(&instance),
        unit_(unit),
        slice_(&slice),
        random_(seed),
        lp_(cuts_, unit, 0),
        variable_of_(instance.graph.arc_count() / 2) {
    for (const vertex u : instance.graph.vertices()) {
      for (const arc_index arc : instance.graph.arcs(u)) {
        const vertex v = instance.graph.head(arc);
        if (v < u) continue;
        const Weight weight = instance.pair_weight(u, arc);
        if (weight < 0 || instance.forbids(u, v)) repelling_.push_back({{u, v}, no_vertex});
        if (instance.forbids(u, v)) continue;
        const std::uint32_t pair = add_pair({u, v}, weight, guess[u] == guess[v] ? 1 : 0);
        if (weight < 0) repelling_.back().variable = pair;
      }
    }
    edge_count_ = lp_.pairs().size();
    slice.pace().spent(tuning::lookup_work * edge_count_);
  }

  // The relaxation refers to the pool.
  sparse_relaxation(const sparse_relaxation&) = delete;
  sparse_relaxation& operator=(const sparse_relaxation&) = delete;

  [[nodiscard]] relaxation& lp() { return lp_; }
  [[nodiscard]] const relaxation& lp() const { return lp_; }
  [[nodiscard]] cut_pool& cuts() { return cuts_; }

  /// The variables below this number are those of edges.
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }

  /// Replaces the idle cuts by violated ones. Later rounds look for larger ones.
  resumable renew_cuts(std::uint64_t round) {
    lp_.drop_idle_cuts();
    drop_idle_variables();
    support_graph support(instance_->size(), lp_, random_());
    slice_->pace().spent(2 * lp_.pairs().size() + lp_.entry_count() + instance_->size());
    if (instance_->non_edge_cost == 0) co_await add_cycles(support);
    if (instance_->non_edge_cost > 0 || instance_->rules)
      co_await add_stars(support, tuning::first_star_size + round);
  }

 private:
  using tuning = sparse_relaxation_tuning;

  /// An edge that repels or is forbidden. Only cycles through one of those can raise the bound.
  struct repelling_edge {
    vertex_pair ends;
    std::uint32_t variable = no_vertex;
    std::uint8_t failures = 0;  ///< The searches in a row that found no cycle.
    std::uint8_t rest = 0;
  };

  std::uint32_t add_pair(vertex_pair ends, Weight weight, float anchor) {
    // A heavy pair takes smaller steps, so that all move at a like pace.
    constexpr double most_heaviness = 1e12;
    const double heaviness =
        std::clamp(std::abs(static_cast<double>(weight)) / unit_, 1.0, most_heaviness);
    const auto step = static_cast<float>(
        (instance_->non_edge_cost == 0 ? tuning::step_with_cycles : tuning::step_with_stars) /
        std::sqrt(heaviness));
    return variable_of_.try_insert(ends,
                                   lp_.add_pair(ends, static_cast<double>(weight), anchor, step));
  }

  void take_new_cuts() {
    const std::size_t entries = lp_.entry_count();
    lp_.take_new_cuts([this](vertex u, vertex v) {
      const std::uint32_t pair = variable_of_.find(lesser_first(u, v));
      if (pair != no_vertex || instance_->forbids(u, v)) return pair;
      return add_pair(lesser_first(u, v), -instance_->unlisted_cost(u, v), 0);
    });
    slice_->pace().spent(tuning::lookup_work * (lp_.entry_count() - entries));
  }

  [[nodiscard]] bool is_full() const {
    return lp_.pairs().size() > tuning::free_variables + tuning::variables_per_edge * edge_count_ ||
           lp_.entry_count() > tuning::free_entries + tuning::entries_per_edge * edge_count_;
  }

  void drop_idle_variables() {
    if (lp_.pairs().size() == edge_count_) return;
    std::vector<bool> is_kept = lp_.variables_in_use();
    std::fill_n(is_kept.begin(), edge_count_, true);
    const auto idle = static_cast<double>(std::count(is_kept.begin(), is_kept.end(), false));
    if (idle < tuning::most_idle_share * static_cast<double>(is_kept.size()) && !is_full()) return;
    lp_.keep_variables(is_kept);
    variable_of_ = pair_table(is_kept.size());
    for (const std::uint32_t pair : indices(lp_.pairs().size()))
      variable_of_.try_insert(lp_.pairs()[pair], pair);
    slice_->pace().spent(tuning::lookup_work * lp_.pairs().size());
  }

  /// If memory runs out, the next round goes on where this one stopped. So does `add_stars`.
  resumable add_cycles(support_graph& support) {
    using enum cycle_separation::outcome;
    std::size_t successes = 0;
    std::vector<sought_pair> given_up;
    cycle_separation cycles(support, slice_->pace());
    for (std::size_t left = repelling_.size(); left > 0 && !is_full(); --left) {
      if (slice_->is_over(2)) co_await resumable::pause();
      repelling_edge& edge = repelling_[next_edge_++ % repelling_.size()];
      if (edge.rest > 0) {
        --edge.rest;
        continue;
      }
      const float together = edge.variable == no_vertex ? 0 : lp_.together(edge.variable);
      if (!cycles.may_be_violated(edge.ends, together)) continue;
      const auto outcome =
          cycles.separate(edge.ends, together, static_cast<std::size_t>(cycle_links_), cuts_);
      successes += outcome == found ? 1 : 0;
      if (outcome == gave_up)
        given_up.push_back({edge.ends, 1 - together - cycle_separation::least_violation});
      edge.failures =
          outcome == none ? std::min<std::uint8_t>(edge.failures + 1, tuning::most_failures) : 0;
      edge.rest = edge.failures / 2;
      take_new_cuts();
    }
    const bool is_fruitless = given_up.size() > tuning::fruitless_ratio * successes;
    cycle_links_ =
        std::min(cycle_links_ * (is_fruitless ? tuning::fast_growth : tuning::slow_growth),
                 tuning::wasted_links_per_edge * static_cast<double>(edge_count_ + 1) /
                     static_cast<double>(given_up.size() + 1));
    co_await add_long_cycles(support, std::move(given_up));
  }

  /// Each ball is grown from an end of one of the pairs.
  resumable add_long_cycles(support_graph& support, std::vector<sought_pair> sought) {
    ball_separation balls(support, sought, slice_->pace());
    for (std::size_t left = sought.size() / tuning::pairs_per_ball; left > 0 && !is_full();
         --left) {
      if (slice_->is_over()) co_await resumable::pause();
      if (balls.separate_around(random_.pick(sought).ends.first, tuning::ball_links, cuts_))
        take_new_cuts();
    }
  }

  resumable add_stars(const support_graph& support, std::size_t cut_size) {
    star_separation stars(support, lp_, variable_of_, random_, slice_->pace());
    for (vertex left = instance_->size(); left > 0 && !is_full(); --left) {
      if (slice_->is_over()) co_await resumable::pause();
      const auto centre = static_cast<vertex>(next_centre_++ % instance_->size());
      const std::size_t for_hub = instance_->graph.degree(centre) / tuning::neighbours_per_leaf;
      stars.separate_at(centre, std::min(std::max(cut_size, for_hub), cut_grower::largest_cut),
                        cuts_);
      if (instance_->rules) add_capacity_cut(support, centre);
      take_new_cuts();
    }
  }

  void add_capacity_cut(const support_graph& support, vertex centre) {
    const vertex room = instance_->rules->capacity() - instance_->rules->size(centre);
    const auto links = support.links(centre);
    if (links.size() <= room || links.size() > cut::max_pairs) return;
    float company = 0;
    std::vector<vertex> leaves;
    for (const support_graph::link& next : links) {
      company += next.together;
      leaves.push_back(next.head);
    }
    if (company > static_cast<float>(room) + support_graph::negligible)
      cuts_.add({{&centre, 1}, leaves, cut_shape::capacity, room}, 0);
  }

  const editing_instance<Weight>* instance_;
  double unit_;
  work_slice* slice_;
  random_source random_;
  cut_pool cuts_;
  relaxation lp_;
  pair_table variable_of_;
  std::size_t edge_count_ = 0;
  std::vector<repelling_edge> repelling_;
  double cycle_links_ = static_cast<double>(tuning::first_cycle_links);
  std::size_t next_edge_ = 0;
  std::size_t next_centre_ = 0;
};

}  // namespace graphopt::detail::editing

#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/cooling.hpp>
#include <graphopt/path_cover/detail/cover_network.hpp>
#include <graphopt/path_cover/detail/search/cover_draft.hpp>
#include <graphopt/path_cover/detail/search/tuning.hpp>

namespace graphopt::detail::cover {

/// Simulated annealing whose move is an ejection chain. A loose end of a path, the tip, takes an
/// arc to some vertex. That ejects the vertex's old neighbour, whose end becomes the new tip, and
/// so on. The chain is built in a draft, and its best prefix is kept if the temperature allows.
/// Tail swaps, segment insertions and the rotations of undirected paths are all short chains.
template <class Weight>
class ejection_chains {
 public:
  /// With `counts_paths` the energy is the number of paths whatever the objective. Its wide
  /// plateaus are the fastest way to a single path.
  ejection_chains(const cover_instance<Weight>& instance, const cover_network& network,
                  const path_list& start, bool counts_paths, random_source& random, pacer& pace)
      : instance_(&instance),
        network_(&network),
        counts_paths_(counts_paths),
        random_(&random),
        pace_(&pace),
        store_(instance, start),
        draft_(store_),
        chosen_(store_) {}

  ejection_chains(const ejection_chains&) = delete;
  ejection_chains& operator=(const ejection_chains&) = delete;
  ~ejection_chains() = default;

  /// Anneals for about `work` steps, or until there are only `enough_paths`. It then accepts no
  /// loss for a while, so it returns the cover that it ends with.
  path_list anneal(cooling plan, std::uint64_t work, std::size_t enough_paths) {
    const auto try_move = [&](double allowance) {
      if (store_.path_count() <= enough_paths || pace_->spent(tuning::steps_per_chain))
        return false;
      try_chain(allowance);
      return true;
    };
    plan.run(work, *pace_, *random_, try_move);
    cooling().run(work / tuning::frozen_divisor, *pace_, *random_, try_move);
    return store_.paths();
  }

 private:
  using tuning = search_tuning;
  using draft = cover_draft<Weight>;
  using end = typename draft::end;

  [[nodiscard]] double score(std::size_t length, Weight rating) const {
    return counts_paths_ ? -1 : static_cast<double>(length) * static_cast<double>(rating);
  }

  /// Returns by how much the draft scores more than the paths that it would replace.
  [[nodiscard]] double gain() const {
    double before = 0;
    for (const std::uint32_t id : draft_.taken_paths()) {
      const path& members = store_.members(id);
      before += score(members.size(), store_.rating(members.front(), members.back()));
    }
    return draft_.total([this](vertex length, Weight rating) { return score(length, rating); }) -
           before;
  }

  /// Builds one chain and commits its best prefix, the longest of equals, unless that loses more
  /// than `allowance`.
  void try_chain(double allowance) {
    const std::uint32_t max_depth = 2U << random_->below(tuning::max_depth_exponent);
    const std::uint32_t depth = 1 + random_->below(max_depth);
    draft_.clear();
    end tip = first_loose_end();
    double best = -allowance;
    bool has_choice = false;
    for (std::uint32_t step = 0; step < depth && tip != draft::loose && draft_.has_room(); ++step) {
      if (!extend(tip)) break;
      pace_->spent(tuning::steps_per_link + 4 * std::size_t{step});
      if (const double now = gain(); now >= best) {
        best = now;
        chosen_ = draft_;
        has_choice = true;
      }
    }
    if (has_choice) commit(best);
  }

  void commit(double expected_gain) {
    // The checks take O(n), so they are made after each move only on small instances.
    constexpr vertex max_checked_size = 16;
    const bool is_checked = checks_invariants && instance_->size() <= max_checked_size;
    const double before = is_checked ? recomputed_score() : 0;
    pace_->spent(tuning::steps_per_commit + chosen_.commit(store_, scratch_) / 2);
    if (!is_checked) return;
    GRAPHOPT_INVARIANT(is_path_cover(instance_->graph, store_.paths()));
    GRAPHOPT_INVARIANT(std::abs(recomputed_score() - before - expected_gain) <=
                       relative_tolerance * std::abs(before));
  }

  [[nodiscard]] double recomputed_score() const {
    return counts_paths_ ? -static_cast<double>(store_.path_count())
                         : static_cast<double>(instance_->score(store_.paths()));
  }

  /// Returns the first tip of a chain: the end of a path, or one side of a cut at a random place.
  end first_loose_end() {
    const bool after = random_->below(2) == 0;
    vertex v = random_->below(instance_->size());
    if (random_->chance(counts_paths_ ? tuning::end_start_when_counting
                                      : tuning::end_start_when_scoring)) {
      const path& members = random_->below(2) == 0 ? store_.random_path(*random_)
                                                   : store_.members(store_.locate(v).path);
      v = after ? members.back() : members.front();
      if (store_.is_cycle(store_.locate(v).path)) v = random_->pick(members);
    }
    end unwatched = draft::loose;
    const end tip = draft_.expose(v, after, unwatched);
    const end other = draft_.cut(tip);
    shunned_ = other == draft::loose ? no_vertex : draft_.vertex_at(other);
    return tip;
  }

  [[nodiscard]] const adjacency& arcs_from(end tip) const {
    return draft::is_last(tip) ? instance_->graph : network_->predecessors;
  }

  /// Joins `tip` to a neighbour, and moves it to the end that this sets loose. Returns false if it
  /// found no neighbour to join.
  bool extend(end& tip) {
    const vertex u = draft_.vertex_at(tip);
    if (const end other = closing_end(tip); other != draft::loose) {
      draft_.join(tip, other);
      tip = any_loose_end();
      return true;
    }
    const vertex v = pick_neighbour(tip);
    if (v == no_vertex) return false;
    end entry = draft_.expose(v, !draft::is_last(tip), tip);
    if (network_->is_undirected) entry = better_side(v, entry, tip);
    if (draft_.partner(entry) != draft::loose && draft_.vertex_at(draft_.partner(entry)) == u)
      return false;
    const end ejected = draft_.cut(entry);
    draft_.join(tip, entry);
    shunned_ = v;
    tip = ejected == draft::loose ? any_loose_end() : ejected;
    return true;
  }

  /// In an undirected graph either edge at `v` can be cut. This returns the end at `v` to cut,
  /// which is mostly the one that closes no cycle.
  end better_side(vertex v, end entry, end& tip) {
    const bool was_after = draft::is_last(entry);
    const end opposite = draft_.expose(v, !was_after, tip);
    entry = draft::opposite(opposite);  // The piece is now `v` alone.
    if (draft_.partner(entry) == draft::loose) return entry;
    if (draft_.partner(opposite) == draft::loose) return opposite;
    if (random_->below(tuning::allow_cycle_odds) > 0 && draft_.leaves_by(tip, entry))
      return opposite;
    if (random_->below(tuning::allow_cycle_odds) > 0 && draft_.leaves_by(tip, opposite))
      return entry;
    return random_->below(2) == 0 ? entry : opposite;
  }

  /// Returns another loose end of the draft that an arc joins to `tip`, or `loose` if it finds
  /// none.
  end closing_end(end tip) {
    const vertex u = draft_.vertex_at(tip);
    for (const end e : draft_.ends()) {
      if (draft_.partner(e) != draft::loose ||
          (draft::is_last(e) == draft::is_last(tip) && !network_->is_undirected))
        continue;
      const vertex v = draft_.vertex_at(e);
      if (v != shunned_ && v != u && random_->below(tuning::skip_closing_odds) > 0 &&
          arcs_from(tip).has_arc(u, v))
        return e;
    }
    return draft::loose;
  }

  /// Picks a loose end of the draft uniformly at random.
  end any_loose_end() {
    shunned_ = no_vertex;
    end chosen = draft::loose;
    std::uint32_t seen = 0;
    for (const end e : draft_.ends()) {
      if (draft_.partner(e) == draft::loose && random_->below(++seen) == 0) chosen = e;
    }
    return chosen;
  }

  /// Picks one of a few neighbours of `tip`. It prefers one that ends a path, since joining that
  /// ejects nothing.
  vertex pick_neighbour(end tip) {
    const auto row = arcs_from(tip).neighbours(draft_.vertex_at(tip));
    vertex chosen = no_vertex;
    const std::size_t start = random_->below(row.size());
    for (std::size_t i = 0; i < std::min(row.size(), tuning::neighbours_sampled); ++i) {
      const vertex v = row[(start + i) % row.size()];
      if (v == shunned_ || is_beside(tip, v)) continue;
      if (chosen == no_vertex) chosen = v;
      const path& members = store_.members(store_.locate(v).path);
      const bool is_free =
          v == (draft::is_last(tip) ? members.front() : members.back()) ||
          (network_->is_undirected && (v == members.front() || v == members.back()));
      if (is_free && random_->below(2) == 0) return v;
    }
    return chosen;
  }

  /// Tells whether an undirected edge joins `v` to the vertex at `tip` already.
  [[nodiscard]] bool is_beside(end tip, vertex v) const {
    if (!network_->is_undirected) return false;
    const vertex u = draft_.vertex_at(tip);
    if (const end other = draft::opposite(tip); draft_.vertex_at(other) == u)
      return draft_.partner(other) != draft::loose && draft_.vertex_at(draft_.partner(other)) == v;
    const auto& at = store_.locate(u);
    return store_.members(at.path)[draft::is_last(tip) ? at.place - 1 : at.place + 1] == v;
  }

  const cover_instance<Weight>* instance_;
  const cover_network* network_;
  bool counts_paths_;
  random_source* random_;
  pacer* pace_;
  path_store<Weight> store_;
  draft draft_;
  draft chosen_;  ///< This is the best prefix of the current chain.
  path_list scratch_;
  vertex shunned_ = no_vertex;  ///< Joining this vertex would undo the last link.
};

}  // namespace graphopt::detail::cover

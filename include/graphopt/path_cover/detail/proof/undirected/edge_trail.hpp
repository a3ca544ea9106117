#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/path_cover/detail/proof/undirected/tuning.hpp>

namespace graphopt::detail::cover {

/// A statement about edge e: 2e says that it is taken, and 2e + 1 that it is refused.
using literal = std::uint32_t;

/// At least one of its literals must hold. The first two are watched.
struct clause {
  std::vector<literal> literals;
  std::uint32_t levels = 0;  ///< The decision levels that a learned clause spanned.
};

/// The edges that have been taken or refused so far, in order and each with its cause. It draws the
/// consequences of two kinds of rule: each vertex has exactly two edges, and each clause holds.
class edge_trail {
 public:
  /// The rule that implied a literal or that is broken: the degree of a vertex, or a clause.
  struct cause {
    enum class kind : std::uint8_t { decision, too_many, too_few, clause };
    kind type = kind::decision;
    std::uint32_t index = 0;
  };

  edge_trail(vertex vertex_count, std::vector<vertex_pair> edges)
      : edges_(std::move(edges)),
        stars_(vertex_count),
        holds_(2 * edges_.size()),
        records_(edges_.size()),
        watches_(2 * edges_.size()) {
    for (const vertex edge : indices(edges_.size())) {
      for (const vertex v : {edges_[edge].first, edges_[edge].second}) {
        stars_[v].edges.push_back(edge);
        ++stars_[v].possible;
      }
    }
  }

  [[nodiscard]] const std::vector<vertex_pair>& edges() const { return edges_; }
  [[nodiscard]] const std::vector<literal>& literals() const { return trail_; }
  [[nodiscard]] const std::vector<clause>& clauses() const { return clauses_; }
  [[nodiscard]] bool holds(literal claim) const { return holds_[claim] != 0; }
  [[nodiscard]] bool is_open(vertex edge) const { return !holds(2 * edge) && !holds(2 * edge + 1); }
  [[nodiscard]] vertex level() const { return static_cast<vertex>(level_starts_.size()); }
  [[nodiscard]] vertex level_of(literal claim) const { return records_[claim / 2].level; }
  [[nodiscard]] cause cause_of(literal claim) const { return records_[claim / 2].why; }
  std::size_t take_steps() { return std::exchange(steps_, 0); }

  void decide(literal claim) {
    level_starts_.push_back(trail_.size());
    assign(claim, {});
  }

  void assign(literal claim, cause why) {
    holds_[claim] = 1;
    records_[claim / 2] = {why, level(), static_cast<vertex>(trail_.size())};
    trail_.push_back(claim);
    count(claim, 1);
    steps_ += forest_tuning::steps_per_assignment;
  }

  /// Undoes all levels above `target`, and calls `undone(literal)` on each of their literals.
  template <class Undone>
  void backtrack(vertex target, Undone undone) {
    if (level() <= target) return;
    for (; trail_.size() > level_starts_[target]; trail_.pop_back()) {
      holds_[trail_.back()] = 0;
      count(trail_.back(), -1);
      undone(trail_.back());
    }
    level_starts_.resize(target);
    next_ = trail_.size();
  }

  /// Adds a clause of two literals or more, and returns it as a cause.
  cause add(clause added) {
    const auto index = static_cast<std::uint32_t>(clauses_.size());
    watches_[added.literals[0]].push_back({index, added.literals[1]});
    watches_[added.literals[1]].push_back({index, added.literals[0]});
    clauses_.push_back(std::move(added));
    return {cause::kind::clause, index};
  }

  /// Removes and returns all clauses. That is allowed only at level 0, whose causes are never read.
  std::vector<clause> take_clauses() {
    for (auto& list : watches_) list.clear();
    return std::exchange(clauses_, {});
  }

  /// Draws the consequences of the degree of `v`. Returns the rule that is broken, if one is.
  std::optional<cause> check_degree(vertex v) {
    const star& at = stars_[v];
    if (at.taken > 2) return cause{cause::kind::too_many, v};
    if (at.possible < 2) return cause{cause::kind::too_few, v};
    if (at.taken == at.possible || (at.taken < 2 && at.possible > 2)) return std::nullopt;
    const bool refuses = at.taken == 2;
    for (const vertex edge : at.edges) {
      if (is_open(edge))
        assign(2 * edge + (refuses ? 1 : 0),
               {refuses ? cause::kind::too_many : cause::kind::too_few, v});
    }
    steps_ += at.edges.size();
    return std::nullopt;
  }

  /// Draws all consequences. Returns the first rule that is broken, if one is.
  std::optional<cause> propagate() {
    while (next_ < trail_.size()) {
      const literal claim = trail_[next_++];
      if (const auto broken = check_degree(edges_[claim / 2].first)) return broken;
      if (const auto broken = check_degree(edges_[claim / 2].second)) return broken;
      if (const auto broken = visit_watches(claim ^ 1U)) return broken;
    }
    return std::nullopt;
  }

  /// Lists the literals that hold and by which `why` implied `claim`, or without one is broken.
  void explain(cause why, std::optional<literal> claim, std::vector<literal>& into) {
    into.clear();
    if (why.type == cause::kind::clause) {
      for (const literal each : clauses_[why.index].literals) {
        if (each != claim) into.push_back(each ^ 1U);
      }
    } else {
      const vertex before = claim ? records_[*claim / 2].place : no_vertex;
      for (const vertex edge : stars_[why.index].edges) {
        const literal each = 2 * edge + (why.type == cause::kind::too_few ? 1 : 0);
        if (holds(each) && records_[edge].place < before) into.push_back(each);
      }
      steps_ += stars_[why.index].edges.size();
    }
    steps_ += into.size();
  }

 private:
  struct star {
    std::vector<vertex> edges;
    int taken = 0;
    int possible = 0;  ///< The number of its edges that are not refused.
  };

  struct record {
    cause why;
    vertex level = 0;
    vertex place = 0;  ///< This is its index in the trail.
  };

  struct watch {
    std::uint32_t index;
    literal blocker;  ///< If this literal of the clause holds, the clause need not be read.
  };

  void count(literal claim, int change) {
    for (const vertex v : {edges_[claim / 2].first, edges_[claim / 2].second}) {
      if (claim % 2 == 0) {
        stars_[v].taken += change;
      } else {
        stars_[v].possible -= change;
      }
    }
  }

  /// Each clause that watches `failed` finds another literal to watch, or implies its last one.
  std::optional<cause> visit_watches(literal failed) {
    std::vector<watch>& list = watches_[failed];
    steps_ += list.size();
    for (std::size_t i = 0; i < list.size();) {
      if (holds(list[i].blocker)) {
        ++i;
        continue;
      }
      std::vector<literal>& all = clauses_[list[i].index].literals;
      if (all[0] == failed) std::swap(all[0], all[1]);
      list[i].blocker = all[0];
      if (holds(all[0])) continue;
      const auto spare = std::find_if(all.begin() + 2, all.end(),
                                      [this](literal each) { return !holds(each ^ 1U); });
      steps_ += static_cast<std::size_t>(spare - all.begin()) / 4 + 4;
      if (spare != all.end()) {
        std::swap(all[1], *spare);
        watches_[all[1]].push_back(list[i]);
        list[i] = list.back();
        list.pop_back();
        continue;
      }
      const cause why{cause::kind::clause, list[i].index};
      if (holds(all[0] ^ 1U)) return why;
      assign(all[0], why);
    }
    return std::nullopt;
  }

  std::vector<vertex_pair> edges_;
  std::vector<star> stars_;
  std::vector<std::uint8_t> holds_;
  std::vector<record> records_;
  std::vector<std::vector<watch>> watches_;
  std::vector<clause> clauses_;
  std::vector<literal> trail_;
  std::vector<std::size_t> level_starts_;
  std::size_t next_ = 0;  ///< The literals before this one have had their consequences drawn.
  std::size_t steps_ = 0;
};

}  // namespace graphopt::detail::cover

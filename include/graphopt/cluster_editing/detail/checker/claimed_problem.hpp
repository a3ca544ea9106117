#pragma once

// The problem as a certificate's steps change it. This folder shares no search or proof code
// with the solver, and all its arithmetic is exact.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include <graphopt/detail/machine.hpp>

namespace graphopt::detail::editing::checker {

/// Ends the replay of a certificate whose step does not hold.
struct refusal {};

inline void require(bool holds) {
  if (!holds) throw refusal{};
}

/// A clustering costs `constant`, less the weights of the pairs that it has together. A pair weighs
/// its bonus, if it has one, less `repulsion` times the product of its two masses. In this form
/// merging two vertices only adds up their masses and their bonuses.
class claimed_problem {
 public:
  using number = std::int64_t;
  using index = std::size_t;

  struct link {
    number bonus = 0;
    bool is_forbidden = false;
  };

  struct group {
    number mass = 1;
    std::size_t size = 1;
    std::set<std::size_t> sources{};
    std::unordered_map<index, link> links{};
  };

  /// The vertices have no links yet. The magnitudes of all weights must add up to less than 2^61.
  claimed_problem(std::vector<group> groups, number repulsion, std::size_t capacity)
      : groups_(std::move(groups)),
        merged_into_(groups_.size()),
        repulsion_(repulsion),
        capacity_(capacity) {
    std::iota(merged_into_.begin(), merged_into_.end(), index{0});
    for (const group& each : groups_) {
      total_mass_ += each.mass;
      total_size_ += each.size;
      has_sources_ = has_sources_ || !each.sources.empty();
    }
  }

  number constant = 0;
  bool is_infeasible = false;  ///< Two vertices were merged that must stay apart.

  [[nodiscard]] std::size_t numbers_used() const { return groups_.size(); }
  [[nodiscard]] const group& operator[](index v) const { return groups_[v]; }
  [[nodiscard]] number repulsion() const { return repulsion_; }
  [[nodiscard]] number total_mass() const { return total_mass_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] bool has_sources() const { return has_sources_; }
  [[nodiscard]] bool capacity_binds() const { return total_size_ > capacity_; }

  /// The vertices that are neither merged into another nor gone.
  [[nodiscard]] std::vector<index> vertices() const {
    std::vector<index> left;
    for (index v = 0; v < groups_.size(); ++v) {
      if (merged_into_[v] == v) left.push_back(v);
    }
    return left;
  }

  /// The vertex that a certificate means by `name`.
  index named(std::uint64_t name) {
    require(name < groups_.size());
    index v = name;
    while (merged_into_[v] != v) {
      v = merged_into_[v];
      require(v != gone);
    }
    return merged_into_[name] = v;
  }

  /// The weight of two different vertices, or nothing if they must stay apart.
  [[nodiscard]] std::optional<number> weight(index u, index v) const {
    const auto found = groups_[u].links.find(v);
    const link between = found == groups_[u].links.end() ? link{} : found->second;
    if (between.is_forbidden || rules_part(groups_[u], groups_[v])) return std::nullopt;
    return between.bonus - repulsion_ * groups_[u].mass * groups_[v].mass;
  }

  /// The weight of a pair if it attracts and is allowed, and else 0.
  [[nodiscard]] number pull(index u, index v) const {
    return std::max<number>(weight(u, v).value_or(0), 0);
  }

  [[nodiscard]] number attraction(index v) const {
    number total = 0;
    for (const auto& each : groups_[v].links) total += pull(v, each.first);
    return total;
  }

  /// The sum of all pulls. No clustering saves more than that.
  [[nodiscard]] number total_attraction() const {
    number twice = 0;
    for (const index v : vertices()) twice += attraction(v);
    return twice / 2;
  }

  void add_link(index u, index v, link added) {
    link& between = groups_[u].links[v];
    between = {between.bonus + added.bonus, between.is_forbidden || added.is_forbidden};
    groups_[v].links[u] = between;
  }

  void forbid(index u, index v) { add_link(u, v, {0, true}); }

  void merge(index u, index v) {
    if (u == v) return;
    const std::optional<number> saved = weight(u, v);
    is_infeasible = is_infeasible || !saved;
    if (!saved) return;
    constant -= *saved;
    if (groups_[u].links.size() < groups_[v].links.size()) std::swap(u, v);
    group absorbed = std::exchange(groups_[v], {});
    for (const auto& [other, between] : absorbed.links) {
      groups_[other].links.erase(v);
      if (other != u) add_link(u, other, between);
    }
    groups_[u].mass += absorbed.mass;
    groups_[u].size += absorbed.size;
    groups_[u].sources.merge(absorbed.sources);
    merged_into_[v] = u;
  }

  /// Moves the pairs among `members` into a problem of their own, and drops all other pairs of the
  /// members but the one at position `staying`. No pair's cost is negative, so the two problems
  /// together cost no more than this one did.
  claimed_problem split_off(const std::vector<index>& members, std::size_t staying) {
    std::unordered_map<index, index> position;
    std::vector<group> copies;
    for (const index v : members) {
      require(position.try_emplace(v, copies.size()).second);
      copies.push_back({groups_[v].mass, groups_[v].size, groups_[v].sources});
    }
    claimed_problem part(std::move(copies), repulsion_, capacity_);
    for (const index v : members) {
      if (position[v] == staying) continue;
      for (const auto& [other, between] : groups_[v].links) {
        constant -= pull(v, other);
        if (position.contains(other)) part.add_link(position[v], position[other], between);
        groups_[other].links.erase(v);
      }
      total_mass_ -= groups_[v].mass;
      total_size_ -= groups_[v].size;
      groups_[v] = {};
      merged_into_[v] = gone;
    }
    part.constant = part.total_attraction();
    return part;
  }

  /// The memory that it takes, in vertices, sources and links.
  [[nodiscard]] std::size_t footprint() const {
    std::size_t total = 0;
    for (const group& each : groups_) total += 1 + each.sources.size() + each.links.size();
    return total;
  }

 private:
  static constexpr index gone = ~index{0};

  [[nodiscard]] bool rules_part(const group& a, const group& b) const {
    const auto& fewer = a.sources.size() < b.sources.size() ? a.sources : b.sources;
    const auto& more = a.sources.size() < b.sources.size() ? b.sources : a.sources;
    return a.size + b.size > capacity_ ||
           std::any_of(fewer.begin(), fewer.end(),
                       [&](std::size_t source) { return more.contains(source); });
  }

  std::vector<group> groups_;
  std::vector<index> merged_into_;
  number repulsion_;
  std::size_t capacity_;
  number total_mass_ = 0;
  std::size_t total_size_ = 0;
  bool has_sources_ = false;
};

}  // namespace graphopt::detail::editing::checker

#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include <graphopt/routing_tree/detail/proof/partial_tree.hpp>
#include <graphopt/routing_tree/detail/proof/tuning.hpp>

namespace graphopt::detail::routing {

/// The distances within the tree that the exact search holds.
struct tree_metric {
  pair_matrix<double> distances;
  std::vector<double>
      sums;  ///< This is each member's sum of distances to all members, each times that one's mass.
  double total = 0;

  explicit tree_metric(vertex count) : distances(count), sums(count) {}
};

/// Bounds from below the excess of any completion of a partial tree: the sum over its pairs of
/// (distance - mean). A tree beats that mean exactly if its excess is negative.
///
/// An open vertex enters the tree at one member, its gate, which fixes its distances to all
/// members. Its path to another open vertex goes through that gate, or stays outside and is at
/// least a shortest path there. The price of a vertex at a gate is the excess that it then adds.
/// Each vertex takes its cheapest gate. One that is optional, which means not forced, counts only
/// if its price is negative. With a mean of 0 the excess is the sum of distances, which serves the
/// spanning objective. Only that has masses, by which each pair is then multiplied.
class completion_bound {
 public:
  /// Returns the bound. `node` must have been propagated. It takes O(r^3 + k^2 r + k r^2) for k
  /// members and r open vertices.
  double compute(const small_network& network, const partial_tree& node, const tree_metric& metric,
                 double mean) {
    mean_ = mean;
    rows_ = 0;
    list_vertices(network, node);
    find_outside_distances(network);
    find_entries(network, node, metric);
    const auto k = static_cast<double>(members_.size());
    double bound = metric.total - mean * k * (k - 1) / 2;
    for (const vertex x : indices(open_.size())) {
      price(x, metric, mean);
      const double counted = x < forced_count_ ? least_[x] : std::min(least_[x], 0.0);
      bound += counted;
      counted_[x] = counted;
    }
    return bound + price_domination(network, node);
  }

  /// Returns the steps that the last `compute` took.
  [[nodiscard]] std::size_t work() const {
    using tuning = proof_tuning;
    const std::size_t count = open_.size() + members_.size();
    return tuning::steps_per_bound + tuning::steps_per_pair * open_.size() * count +
           rows_ * (tuning::steps_per_row + open_.size() / tuning::entries_per_step);
  }

  /// Rules out the vertices and links that would each raise the bound by more than `gap`. Returns
  /// whether there were any.
  bool rule_out(const small_network& network, partial_tree& node, double gap) const {
    bool changed = false;
    for (const vertex x : indices(open_.size())) {
      const vertex v = open_[x];
      if (least_[x] - counted_[x] > gap) {
        node.open.erase(v);
        changed = true;
      }
      for (const vertex u : node.links[v]) {
        // The direct link is at least the shortest way in, for the distance to each member.
        const std::size_t cell = place_[u] * open_.size() + x;
        const double detour = network.weights(u, v) - entry_[cell];
        if (price_[cell] + detour * tree_mass_ * masses_[x] - counted_[x] <= gap) continue;
        node.links[v].erase(u);
        changed = true;
      }
    }
    return changed;
  }

  /// Returns the link, as a member and an open vertex, through which the bound lets the most
  /// vertices enter. Branching on it changes the bound most. There must be an open vertex.
  [[nodiscard]] vertex_pair busiest_link(const small_network& network,
                                         const partial_tree& node) const {
    vertex_pair best{no_vertex, no_vertex};
    double best_score = -out_of_reach;
    for (const vertex y : indices(open_.size())) {
      for (const vertex u : node.links[open_[y]]) {
        const std::size_t row = place_[u] * open_.size();
        const double price = price_[row + y];
        const double scale = std::max(std::abs(price) + mean_, std::numeric_limits<double>::min());
        double score = -proof_tuning::price_vote * (price / scale);
        for (const vertex x : indices(open_.size())) {
          const bool enters_here =
              price_[row + x] == least_[x] &&
              network.weights(u, open_[y]) + outside_[y * open_.size() + x] <= entry_[row + x];
          const bool is_used = x < forced_count_ || least_[x] < 0;
          if (enters_here) score += is_used ? masses_[x] : proof_tuning::unused_vertex_vote;
        }
        if (best.first == no_vertex || score > best_score) {
          best = {u, open_[y]};
          best_score = score;
        }
      }
    }
    GRAPHOPT_ASSERT(best.first != no_vertex);
    return best;
  }

 private:
  /// Numbers the members, and apart from them the open vertices, of which the forced ones come
  /// first.
  void list_vertices(const small_network& network, const partial_tree& node) {
    members_.clear();
    open_.clear();
    const auto list = [&](small_set set, std::vector<vertex>& into) {
      for (const vertex v : set) {
        place_[v] = into.size();
        into.push_back(v);
      }
    };
    list(node.members, members_);
    list(node.forced, open_);
    forced_count_ = open_.size();
    list(node.open - node.forced, open_);
    tree_mass_ = 0;
    for (const vertex v : members_) tree_mass_ += network.masses[v];
    for (const vertex x : indices(open_.size())) masses_[x] = network.masses[open_[x]];
  }

  /// Lowers each entry of the row `into` to that of `from` plus `offset`, where that is less. This
  /// is the only inner loop, and compilers vectorise it.
  void relax(double* into, const double* from, double offset) {
    ++rows_;
    for (std::size_t x = 0, count = open_.size(); x < count; ++x)
      into[x] = std::min(into[x], from[x] + offset);
  }

  /// Runs Floyd and Warshall's algorithm on the open vertices, unless they are the same as last
  /// time.
  void find_outside_distances(const small_network& network) {
    if (open_ == measured_) return;
    measured_ = open_;
    const std::size_t r = open_.size();
    outside_.clear();
    for (const vertex u : open_) {
      for (const vertex v : open_) outside_.push_back(u == v ? 0 : network.weights(u, v));
    }
    for (std::size_t via = 0; via < r; ++via) {
      for (std::size_t x = 0; x < r; ++x) {
        if (x != via && outside_[x * r + via] < out_of_reach)
          relax(&outside_[x * r], &outside_[via * r], outside_[x * r + via]);
      }
    }
  }

  /// Fills in `entry_` and `reach_`.
  void find_entries(const small_network& network, const partial_tree& node,
                    const tree_metric& metric) {
    const std::size_t r = open_.size();
    entry_.assign(members_.size() * r, out_of_reach);
    gates_.clear();
    small_set gates;
    for (const vertex y : indices(r)) {
      gates = gates | node.links[open_[y]];
      for (const vertex u : node.links[open_[y]])
        relax(&entry_[place_[u] * r], &outside_[y * r], network.weights(u, open_[y]));
    }
    for (const vertex u : gates) gates_.push_back(u);
    reach_ = entry_;
    for (const vertex u : gates_) {
      for (const vertex other : gates_)
        relax(&reach_[place_[u] * r], &entry_[place_[other] * r], metric.distances(u, other));
    }
    price_.assign(entry_.size(), out_of_reach);
  }

  /// Prices the open vertex `x` at each gate.
  ///
  /// A pair of a forced and an optional vertex is charged to the optional one, and any other pair
  /// half to each. For x entering at member u, with k members, the price is the excess of its pairs
  /// with them, sums(u) + k (entry - mean), and its share of the excess of its pairs outside.
  void price(vertex x, const tree_metric& metric, double mean) {
    const std::size_t r = open_.size();
    const double* const outside = &outside_[x * r];
    least_[x] = out_of_reach;

    for (const vertex u : gates_) {
      const double entry = entry_[place_[u] * r + x];
      if (entry >= out_of_reach) continue;
      ++rows_;
      const double* const reach = &reach_[place_[u] * r];
      const auto excess = [&](std::size_t y) {
        return std::min(outside[y], entry + reach[y]) - mean;
      };
      double to_forced = 0;
      for (std::size_t y = 0; y < forced_count_; ++y) to_forced += excess(y) * masses_[y];
      double to_others = (to_forced + mean) / 2;  // The sums hold x itself, at distance 0.
      if (x >= forced_count_) {
        double to_optional = mean;
        for (std::size_t y = forced_count_; y < r; ++y) to_optional += std::min(excess(y), 0.0);
        to_others = to_forced + to_optional / 2;
      }
      const double price = masses_[x] * (metric.sums[u] + tree_mass_ * (entry - mean) + to_others);
      price_[place_[u] * r + x] = price;
      least_[x] = std::min(least_[x], price);
    }
  }

  /// Returns what domination adds to the bound. Each undominated vertex needs one of its
  /// neighbours, so it can claim the least part of their prices that is not counted yet. The claims
  /// go into `counted_`, or `rule_out` would count them twice.
  double price_domination(const small_network& network, const partial_tree& node) {
    double total = 0;
    for (const vertex v : network.all - network.around(node.members | node.forced)) {
      const small_set helpers = network.around(small_set::only(v)) & node.open;
      double claim = out_of_reach;
      for (const vertex u : helpers)
        claim = std::min(claim, least_[place_[u]] - counted_[place_[u]]);
      for (const vertex u : helpers) counted_[place_[u]] += claim;
      total += claim;
    }
    return total;
  }

  std::vector<vertex> members_;
  std::vector<vertex> open_;
  std::vector<vertex> gates_;     ///< These are the members that have a link.
  std::vector<vertex> measured_;  ///< `outside_` was computed for these open vertices.
  std::size_t forced_count_ = 0;
  /// This is each vertex's index in `members_` or in `open_`.
  std::array<std::size_t, small_set::capacity> place_{};

  // These matrices are indexed by `place_`, and have a column for each open vertex.
  /// This holds the distances between open vertices, on paths that avoid the tree.
  std::vector<double> outside_;
  /// This holds the distances from each member, on paths that meet no other member.
  std::vector<double> entry_;
  /// This holds the distances from each gate, on paths that may first run along the tree.
  std::vector<double> reach_;
  /// This holds the prices at each gate.
  std::vector<double> price_;

  std::array<double, small_set::capacity> least_{};    ///< This is each open vertex's least price.
  std::array<double, small_set::capacity> counted_{};  ///< The bound holds this much of that price.
  std::array<double, small_set::capacity> masses_{};   ///< This is each open vertex's mass.
  double tree_mass_ = 0;
  double mean_ = 0;
  std::size_t rows_ = 0;  ///< The passes over a row that the last `compute` made.
};

}  // namespace graphopt::detail::routing

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include <graphopt/detail/graph/blocks.hpp>
#include <graphopt/detail/graph/successor_matching.hpp>
#include <graphopt/path_cover/detail/components.hpp>
#include <graphopt/path_cover/detail/main_path.hpp>

namespace graphopt::detail::cover {

/// Returns for each vertex the greatest sum of `value` along a chain of strong components through
/// its own. No path through the vertex has a greater sum.
template <class Value, class ValueOf>
std::vector<Value> heaviest_chains(const adjacency& graph, const condensation& strong,
                                   ValueOf value) {
  std::vector<Value> own(strong.count);
  std::vector<Value> before(strong.count);
  std::vector<Value> after(strong.count);
  for (const vertex v : graph.vertices()) own[strong.component[v]] += value(v);
  const auto for_each_crossing = [&](vertex u, auto visit) {
    for (const vertex v : graph.neighbours(u)) {
      if (strong.component[u] != strong.component[v])
        visit(strong.component[u], strong.component[v]);
    }
  };
  for (const vertex u : strong.order) {
    for_each_crossing(
        u, [&](vertex a, vertex b) { before[b] = std::max<Value>(before[b], before[a] + own[a]); });
  }
  for (auto u = strong.order.rbegin(); u != strong.order.rend(); ++u) {
    for_each_crossing(
        *u, [&](vertex a, vertex b) { after[a] = std::max<Value>(after[a], after[b] + own[b]); });
  }
  std::vector<Value> through;
  through.reserve(graph.vertex_count());
  for (const vertex c : strong.component) through.push_back(before[c] + own[c] + after[c]);
  return through;
}

/// Returns the greatest sum of `values` on a chain of `blocks`. A path cannot come back through a
/// cut vertex, so none has a greater sum. Each block must come after those that hang from it.
template <class Value>
Value heaviest_block_chain(const std::vector<graph_block>& blocks,
                           const std::vector<Value>& values) {
  std::vector<Value> arm(values.size());  // This is the best chain that hangs from each vertex.
  Value heaviest = *std::max_element(values.begin(), values.end());
  for (const auto& [members, joint] : blocks) {
    Value inside = 0;
    Value first = 0;
    Value second = arm[joint];
    for (const vertex v : members) {
      if (v == joint) continue;
      inside += values[v];
      second = std::max(second, std::min(first, arm[v]));
      first = std::max(first, arm[v]);
    }
    heaviest = std::max<Value>(heaviest, values[joint] + inside + first + second);
    arm[joint] = std::max<Value>(arm[joint], inside + first);
  }
  return heaviest;
}

/// Returns a lower bound on the number of paths, given that at most `matched` vertices can have a
/// successor. Each path has one vertex without a successor. It also has just two ends, and a vertex
/// with no way in, no way out or a single neighbour takes up one of them.
inline vertex least_paths(const adjacency& graph, const adjacency& predecessors, vertex matched) {
  vertex dead_ends = 0;
  for (const vertex v : graph.vertices()) {
    const bool has_one_way = graph.degree(v) == 1 && predecessors.degree(v) == 1 &&
                             graph.neighbours(v)[0] == predecessors.neighbours(v)[0];
    dead_ends += (graph.degree(v) == 0 ? 1 : 0) + (predecessors.degree(v) == 0 ? 1 : 0) +
                 (has_one_way ? 1 : 0);
  }
  return std::max({1U, graph.vertex_count() - matched, (dead_ends + 1) / 2});
}

/// Upper bounds on the score of a connected instance.
///
/// Each vertex earns its rating times the length of its path, so a limit on that length bounds the
/// score. Such limits come from the chains of strong components and of blocks, and from the
/// assignment relaxation.
/// A lower bound on the number of paths also limits how much length there is to share out.
template <class Weight>
class cover_bound {
 public:
  cover_bound(const cover_instance<Weight>& instance, const adjacency& predecessors,
              const condensation& strong)
      : instance_(&instance),
        predecessors_(&predecessors),
        strong_(&strong),
        reach_(heaviest_chains<vertex>(instance.graph, strong,
                                       [&](vertex v) { return instance.length(v); })) {}

  /// Returns a length that no path through `v` exceeds.
  [[nodiscard]] vertex reach(vertex v) const { return reach_[v]; }

  /// Returns the score if each vertex lay on a path as long as its reach. It takes O(n).
  [[nodiscard]] Weight by_reach() const {
    if (instance_->counts_paths()) return -1;
    Weight total = 0;
    for (const vertex v : instance_->graph.vertices())
      total += instance_->ratings[v] * static_cast<Weight>(reach_[v]);
    return total;
  }

  /// Returns the least of all the bounds. `matching` must be a largest one. If the pacer is spent,
  /// the bound is weaker but still holds. No cover has fewer than `known_paths`.
  Weight by_matching(const successor_matching& matching, pacer& pace, vertex known_paths = 1) {
    const vertex paths =
        std::max(known_paths, least_paths(instance_->graph, *predecessors_, matching.size()));
    if (instance_->counts_paths()) return -static_cast<Weight>(paths);
    // In a DAG a chain of strong components is a path already, so nothing tighter exists.
    if (!is_dag()) {
      const adjacency underlying = underlying_graph(instance_->graph, *predecessors_);
      blocks_ = block_finder(underlying, std::vector<vertex>(instance_->size())).blocks();
    }
    if (paths == 1 && blocks_.size() <= 1) return by_reach();
    std::vector<Weight> lengths;
    for (const vertex v : instance_->graph.vertices())
      lengths.push_back(static_cast<Weight>(instance_->length(v)));
    // No path through a vertex has a greater sum of ratings than its entry here.
    const auto company = heaviest_chains<Weight>(
        instance_->graph, *strong_, [this](vertex v) { return instance_->ratings[v]; });
    const Weight longest = most_on_a_path(
        lengths, static_cast<Weight>(*std::max_element(reach_.begin(), reach_.end())), matching,
        pace);
    const Weight heaviest = most_on_a_path(
        instance_->ratings, *std::max_element(company.begin(), company.end()), matching, pace);
    for (vertex& reach : reach_) reach = std::min(reach, static_cast<vertex>(longest));
    // The score is also the sum of each vertex's length times the rating of its path.
    Weight by_company = 0;
    for (const vertex v : instance_->graph.vertices())
      by_company += lengths[v] * std::min(company[v], heaviest);
    const Weight spare_length =
        std::accumulate(lengths.begin(), lengths.end(), -static_cast<Weight>(paths));
    return std::min({by_reach(), by_company, by_competition(spare_length, longest, heaviest)});
  }

 private:
  [[nodiscard]] bool is_dag() const { return strong_->count == instance_->size(); }

  /// Bounds the sum of `values` on one path, given the greatest sum on a chain of strong
  /// components.
  Weight most_on_a_path(const std::vector<Weight>& values, Weight on_a_chain,
                        const successor_matching& matching, pacer& pace) const {
    if (is_dag()) return on_a_chain;
    on_a_chain = std::min(on_a_chain, heaviest_block_chain(blocks_, values));
    return std::min(on_a_chain, main_path<Weight>(instance_->graph, values, matching.next())
                                    .solve(pace)
                                    .value_or(on_a_chain));
  }

  /// A path of k vertices earns its rating once, and k - 1 more times. Over all paths those further
  /// times add up to at most `spare_length`. The path of the greatest rating takes as many as its
  /// length allows, and the rest go to paths whose rating is at most its own, and at most what it
  /// leaves.
  [[nodiscard]] Weight by_competition(Weight spare_length, Weight longest, Weight heaviest) const {
    const Weight all =
        std::accumulate(instance_->ratings.begin(), instance_->ratings.end(), Weight{0});
    const Weight taken = std::min(spare_length, longest - 1);
    const auto earned = [&](Weight rating) {
      return taken * rating + (spare_length - taken) * std::min(rating, all - rating);
    };
    // `earned` is linear on either side of half of all ratings, so it peaks there or at the end.
    return all + std::max({earned(heaviest), earned(std::min(heaviest, all / 2)),
                           earned(std::min(heaviest, all - all / 2))});
  }

  const cover_instance<Weight>* instance_;
  const adjacency* predecessors_;
  const condensation* strong_;
  std::vector<vertex> reach_;
  std::vector<graph_block> blocks_;
};

}  // namespace graphopt::detail::cover

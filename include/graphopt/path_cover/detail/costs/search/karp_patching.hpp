#pragma once

#include <cstddef>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// Turns an assignment of successors into a cover, after Karp (1979). The shortest cycle gives up
/// an arc, and is spliced into another cycle or a path where that costs least, or else becomes a
/// path. A cycle at least doubles before it is scanned again, so each arc is tried O(log n) times.
class karp_patching {
 public:
  karp_patching(const cost_network& network, std::vector<vertex> next)
      : network_(&network),
        next_(std::move(next)),
        previous_(next_.size(), no_vertex),
        pieces_(network.size()),
        cycle_length_(network.size()) {
    for (const vertex u : indices(network.size())) {
      if (next_[u] == no_vertex) continue;
      previous_[next_[u]] = u;
      pieces_.unite(u, next_[u]);
    }
    for (const path& members : paths_along(next_)) {
      if (next_[members.back()] != no_vertex) note_cycle(members.front(), members.size());
    }
  }

  path_list run() && {
    while (!cycles_.empty()) {
      const auto [length, member] = cycles_.top();
      cycles_.pop();
      if (cycle_length_[pieces_.find(member)] == length) apply(best_splice(member), length);
    }
    return paths_along(next_);
  }

 private:
  /// The cycle gives up its arc from `last`, and what is left goes between `before` and `after`.
  /// Those are neighbours on a path or a cycle, or `no_vertex` beyond the ends of a path.
  struct splice {
    vertex last = no_vertex;
    vertex before = no_vertex;
    vertex after = no_vertex;
    cover_value change{no_vertex, barred};
  };

  void note_cycle(vertex member, std::size_t length) {
    cycle_length_[pieces_.find(member)] = length;
    if (length > 0) cycles_.emplace(length, member);
  }

  /// The cost of an arc, an end or a start.
  [[nodiscard]] double step_cost(vertex from, vertex to) const {
    if (from == no_vertex) return to == no_vertex ? 0 : network_->terminal[backward][to];
    return to == no_vertex ? network_->terminal[forward][from] : network_->cost(from, to);
  }

  splice best_splice(vertex member) {
    splice best;
    const vertex piece = pieces_.find(member);
    const auto offer = [&](vertex last, vertex before, vertex after) {
      const double entering = step_cost(before, next_[last]);
      if (entering == barred) return;
      const bool adds_path = network_->counts_first && before == no_vertex && after == no_vertex;
      const cover_value change{adds_path ? 1U : 0U, entering + step_cost(last, after) -
                                                        step_cost(before, after) -
                                                        step_cost(last, next_[last])};
      if (change < best.change) best = {last, before, after, change};
    };
    vertex last = member;
    do {
      offer(last, no_vertex, no_vertex);
      for (const vertex after : network_->arcs[forward].neighbours(last)) {
        if (pieces_.find(after) != piece) offer(last, previous_[after], after);
      }
      for (const vertex before : network_->arcs[backward].neighbours(next_[last])) {
        if (next_[before] == no_vertex) offer(last, before, no_vertex);
      }
      last = next_[last];
    } while (last != member);
    return best;
  }

  void apply(const splice& chosen, std::size_t length) {
    const vertex first = next_[chosen.last];
    previous_[first] = chosen.before;
    next_[chosen.last] = chosen.after;
    if (chosen.before != no_vertex) next_[chosen.before] = first;
    if (chosen.after != no_vertex) previous_[chosen.after] = chosen.last;
    const vertex host = chosen.before != no_vertex ? chosen.before : chosen.after;
    const std::size_t host_length = host == no_vertex ? 0 : cycle_length_[pieces_.find(host)];
    if (host != no_vertex) pieces_.unite(host, first);
    note_cycle(first, host_length == 0 ? 0 : host_length + length);
  }

  using cycle = std::pair<std::size_t, vertex>;  ///< Its length, and one of its vertices.

  const cost_network* network_;
  std::vector<vertex> next_;
  std::vector<vertex> previous_;
  disjoint_sets pieces_;  ///< The paths and cycles.
  std::vector<std::size_t>
      cycle_length_;  ///< It is kept at the root of a piece, and is 0 for a path.
  std::priority_queue<cycle, std::vector<cycle>, std::greater<>> cycles_;
};

}  // namespace graphopt::detail::cover

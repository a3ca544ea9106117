#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <queue>
#include <tuple>
#include <unordered_set>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/search/work_slice.hpp>
#include <graphopt/path_cover/detail/proof/undirected/tuning.hpp>

namespace graphopt::detail::cover {

/// A tree decomposition, as an order in which to eliminate the vertices. A bag holds a vertex and
/// then the neighbours that it has left at its turn, in that order. Its parent is the bag of its
/// second vertex.
struct decomposition {
  std::vector<std::vector<vertex>> bags;
  double states = 0;              ///< This estimates the work of dynamic programming.
  std::size_t vertices_left = 0;  ///< Those not eliminated, if the bags grew too large.
};

/// Eliminates the vertex whose neighbours lack the fewest edges between them, and adds those edges.
class min_fill_elimination {
 public:
  /// If it `sweeps`, ties go to the vertex that was touched last, which makes for few joins.
  /// Otherwise they are broken at random.
  min_fill_elimination(const adjacency& graph, vertex max_bag, bool sweeps, random_source random)
      : max_bag_(max_bag),
        sweeps_(sweeps),
        random_(random),
        rows_(graph.vertex_count()),
        degree_(graph.vertex_count()),
        turn_(graph.vertex_count(), no_vertex),
        stamp_(graph.vertex_count()) {
    for (const vertex u : graph.vertices()) {
      for (const vertex v : graph.neighbours(u)) connect(u, v);
    }
  }

  /// Leaves `result` without bags if some bag would be too large.
  resumable run(work_slice& slice, decomposition& result) {
    for (const vertex v : random_.permutation(rows_.size())) rate(v);
    lookups_ += rows_.size();
    while (!queue_.empty()) {
      const auto [fill, degree, tie, v, stamp] = queue_.top();
      queue_.pop();
      if (stamp != stamp_[v]) continue;
      turn_[v] = static_cast<vertex>(result.bags.size());
      result.bags.push_back(eliminate(v));
      result.states += std::pow(forest_tuning::states_per_slot, degree);
      if (slice.is_over(std::exchange(lookups_, 0) * forest_tuning::steps_per_lookup))
        co_await resumable::pause();
    }
    result.vertices_left = rows_.size() - result.bags.size();
    if (result.vertices_left > 0) result.bags.clear();
    for (std::vector<vertex>& bag : result.bags)
      std::sort(bag.begin(), bag.end(), [&](vertex a, vertex b) { return turn_[a] < turn_[b]; });
  }

 private:
  /// The fill, the degree, a number that breaks ties, the vertex, and its stamp at the time.
  using rating = std::tuple<vertex, vertex, std::uint64_t, vertex, std::uint64_t>;

  static std::uint64_t key(vertex u, vertex v) {
    return std::uint64_t{std::min(u, v)} << std::numeric_limits<vertex>::digits | std::max(u, v);
  }

  bool are_adjacent(vertex u, vertex v) {
    ++lookups_;
    return edges_.contains(key(u, v));
  }

  bool connect(vertex u, vertex v) {
    ++lookups_;
    if (!edges_.insert(key(u, v)).second) return false;
    rows_[u].push_back(v);
    rows_[v].push_back(u);
    ++degree_[u];
    ++degree_[v];
    return true;
  }

  /// A row keeps its eliminated vertices until it is read.
  const std::vector<vertex>& row(vertex v) {
    std::erase_if(rows_[v], [&](vertex u) { return turn_[u] != no_vertex; });
    return rows_[v];
  }

  void rate(vertex v) {
    stamp_[v] = ++clock_;
    if (degree_[v] >= max_bag_) return;
    const std::vector<vertex>& around = row(v);
    vertex fill = 0;
    for (const vertex i : indices(around.size())) {
      for (const vertex j : indices(i)) fill += are_adjacent(around[i], around[j]) ? 0 : 1;
    }
    lookups_ += max_bag_;
    queue_.emplace(fill, degree_[v], sweeps_ ? ~clock_ : random_(), v, clock_);
  }

  std::vector<vertex> eliminate(vertex v) {
    std::vector<vertex> bag = row(v);
    std::vector<vertex> touched = bag;
    for (const vertex i : indices(bag.size())) {
      --degree_[bag[i]];
      edges_.erase(key(v, bag[i]));
      for (const vertex j : indices(i)) {
        if (connect(bag[i], bag[j])) list_common_neighbours(bag[i], bag[j], touched);
      }
    }
    std::sort(touched.begin(), touched.end());
    touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
    for (const vertex u : touched) rate(u);
    bag.push_back(v);
    return bag;
  }

  void list_common_neighbours(vertex u, vertex v, std::vector<vertex>& into) {
    if (degree_[u] > degree_[v]) std::swap(u, v);
    for (const vertex w : row(u)) {
      if (are_adjacent(w, v)) into.push_back(w);
    }
  }

  vertex max_bag_;
  bool sweeps_;
  random_source random_;
  std::vector<std::vector<vertex>> rows_;
  std::unordered_set<std::uint64_t> edges_;
  std::vector<vertex> degree_;
  std::vector<vertex> turn_;
  std::vector<std::uint64_t> stamp_;  ///< A rating with an older stamp is out of date.
  std::priority_queue<rating, std::vector<rating>, std::greater<>> queue_;
  std::uint64_t clock_ = 0;
  std::size_t lookups_ = 0;
};

}  // namespace graphopt::detail::cover

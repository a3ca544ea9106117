#pragma once

#include <cstddef>
#include <vector>

#include <graphopt/path_cover/detail/costs/cost_network.hpp>

namespace graphopt::detail::cover {

/// Dynamic programming over the subsets of a few vertices. For each set there is a state for each
/// vertex at which an open path has arrived, and one more in which all paths have ended.
class subset_costs {
 public:
  explicit subset_costs(const cost_network& network)
      : network_(&network),
        closed_(network.size()),
        states_((std::size_t{1} << closed_) * (closed_ + 1)) {}

  path_list solve() && {
    states_[closed_].value = {};
    for (std::size_t at = 0; at < states_.size(); ++at) {
      if (states_[at].value.cost == barred) continue;
      if (last_of(at) == closed_) {
        start_paths(at);
      } else {
        continue_path(at);
      }
    }
    std::vector<vertex> next(closed_, no_vertex);
    for (std::size_t at = states_.size() - 1; at != closed_; at = states_[at].before) {
      const vertex tail = last_of(states_[at].before);
      if (last_of(at) != closed_ && tail != closed_) next[tail] = last_of(at);
    }
    return paths_along(next);
  }

 private:
  struct state {
    cover_value value{no_vertex, barred};
    std::size_t before = 0;
  };

  [[nodiscard]] vertex last_of(std::size_t at) const {
    return static_cast<vertex>(at % (closed_ + 1));
  }
  [[nodiscard]] std::size_t set_of(std::size_t at) const { return at / (closed_ + 1); }

  void offer(std::size_t from, std::size_t set, vertex last, cover_value more) {
    const cover_value reached{states_[from].value.paths + more.paths,
                              states_[from].value.cost + more.cost};
    state& known = states_[set * (closed_ + 1) + last];
    if (reached < known.value) known = {reached, from};
  }

  void start_paths(std::size_t at) {
    const std::size_t set = set_of(at);
    const std::size_t paths = network_->counts_first ? 1 : 0;
    for (const vertex v : indices(closed_)) {
      if ((set >> v) % 2 == 1) continue;
      offer(at, set | std::size_t{1} << v, v, {paths, network_->terminal[backward][v]});
      offer(at, set | std::size_t{1} << v, closed_, {paths, network_->cost_alone(v)});
    }
  }

  void continue_path(std::size_t at) {
    const std::size_t set = set_of(at);
    const compact_graph<double>& graph = network_->arcs[forward];
    offer(at, set, closed_, {0, network_->terminal[forward][last_of(at)]});
    for (const arc_index arc : graph.arcs(last_of(at))) {
      const vertex v = graph.head(arc);
      if ((set >> v) % 2 == 0) offer(at, set | std::size_t{1} << v, v, {0, graph.weight(arc)});
    }
  }

  const cost_network* network_;
  vertex closed_;  ///< It stands in the place of the last vertex where all paths have ended.
  std::vector<state> states_;
};

/// Returns the best cover, in O(2^n m) time.
inline path_list best_cover_by_subsets(const cost_network& network) {
  return subset_costs(network).solve();
}

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/pair_matrix.hpp>
#include <graphopt/detail/search/cutoff.hpp>
#include <graphopt/detail/search/work_slice.hpp>
#include <graphopt/routing_tree/detail/checked_tree.hpp>
#include <graphopt/routing_tree/detail/distance_spread.hpp>
#include <graphopt/routing_tree/detail/proof/detour_relaxation.hpp>
#include <graphopt/routing_tree/detail/shortest_paths.hpp>

namespace graphopt::detail::routing {

/// Raises the bound of `detour_relaxation`, and then branches on whether a spanning tree holds an
/// edge. Each decision lengthens the distances that the relaxation starts from: a banned edge is
/// gone, and a path cannot leave the forced subtree in which it began and come back.
template <class Weight>
class detour_search {
 public:
  /// It branches at no more than `max_nodes` nodes.
  detour_search(const routing_instance<Weight>& instance, std::uint64_t max_nodes, budget& limits)
      : instance_(&instance), slice_(limits), max_nodes_(max_nodes), task_(solve()) {
    for (const Weight weight : instance.graph.weights()) cutoff_.admit(weight);
  }

  detour_search(const detour_search&) = delete;
  detour_search& operator=(const detour_search&) = delete;
  ~detour_search() = default;

  static bool can_take(const routing_instance<Weight>& instance) {
    return !instance.uncapped && instance.size() <= tuning::max_detour_vertices &&
           instance.size() * instance.graph.arc_count() <= tuning::max_detour_entries;
  }

  /// Goes on for about `work`, given a tree that costs `incumbent`. Returns its work.
  std::uint64_t advance(std::uint64_t work, Weight incumbent) {
    incumbent_ = std::min(incumbent_, incumbent);
    return slice_.resume(task_, work + 1);
  }

  /// Returns the best tree that it has found since the last call, if there is one.
  std::optional<rooted_tree<Weight>> take_discovery() {
    return std::exchange(discovery_, std::nullopt);
  }

  [[nodiscard]] bool can_go_on() const { return !task_.is_finished(); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  /// Returns a cost that no tree is below.
  [[nodiscard]] Weight bound() const {
    const Weight at_root = cutoff_.round_up(root_bound_, incumbent_);
    return can_go_on() || is_out_of_nodes_ ? at_root : incumbent_;
  }

 private:
  using tuning = proof_tuning;

  struct node {
    detour_relaxation<Weight> relaxation;
    std::vector<priced_edge> edges{};  ///< These are the edges that are not banned.
    double value = 0;                  ///< The relaxation had this value at the edges' prices.
    bool is_closed = false;
  };

  resumable solve() {
    node root{detour_relaxation<Weight>(*instance_)};
    instance_->graph.for_each_edge([&](vertex u, vertex v, Weight weight) {
      root.edges.push_back({u, v, static_cast<double>(weight)});
    });
    co_await search(root);
  }

  /// Forcing an edge is searched by recursion, and the node then goes on without that edge.
  resumable search(node& here) {
    while (!is_out_of_nodes_) {
      co_await measure_distances(here);
      if (!here.is_closed)
        co_await ascend(here, nodes_ == 0 ? tuning::root_ascent : tuning::node_ascent);
      if (here.is_closed) co_return;
      const rooted_tree<Weight> tree = chosen_tree(here);
      keep_if_best(tree);
      is_out_of_nodes_ = nodes_ >= max_nodes_;
      if (is_out_of_nodes_) co_return;
      ++nodes_;
      ban_dear_edges(here);
      const std::optional<vertex> choice = most_doubtful_edge(here, tree);
      if (!choice) co_return;
      node child = here;
      child.edges[*choice].is_forced = true;
      co_await search(child);
      here.edges.erase(here.edges.begin() + *choice);
    }
  }

  /// Closes the node if its edges do not connect the graph.
  resumable measure_distances(node& here) {
    const vertex n = instance_->size();
    std::vector<weighted_edge<Weight>> edges;
    disjoint_sets forced(n);
    for (const priced_edge& edge : here.edges) {
      if (edge.is_forced) forced.unite(edge.u, edge.v);
    }
    const std::vector<vertex> subtree = std::move(forced).labels();
    std::erase_if(here.edges, [&](const priced_edge& edge) {
      return !edge.is_forced && subtree[edge.u] == subtree[edge.v];
    });
    edges.reserve(here.edges.size());
    for (const priced_edge& edge : here.edges) edges.push_back(exact_edge(edge));
    const compact_graph<Weight> graph = compress(n, edges);
    shortest_paths<Weight> paths(graph);
    for (vertex root = 0; root < n && !here.is_closed; ++root) {
      const std::uint64_t steps = paths.search({&root, 1}, n, [&](vertex tail, vertex head) {
        return subtree[head] != subtree[root] || subtree[tail] == subtree[root];
      });
      here.is_closed = paths.settled().size() < n;
      for (const vertex v : paths.settled())
        here.relaxation.raise_distance(root, v, paths.real_distance(v));
      if (slice_.is_over(steps * shortest_paths<Weight>::step_cost)) co_await resumable::pause();
    }
  }

  resumable ascend(node& here, tuning::ascent plan) {
    for (stride_control strides(plan.strides); !strides.has_ended();) {
      here.value = here.relaxation.solve(here.edges);
      if (nodes_ == 0) root_bound_ = std::max(root_bound_, here.value);
      here.is_closed = cutoff_.rules_out(here.value, incumbent_);
      if (here.is_closed) {
        GRAPHOPT_INVARIANT(bounds_its_own_tree(here));
        co_return;
      }
      const double shortfall = static_cast<double>(incumbent_) - here.value;
      const double stride = strides.after(here.value, shortfall * plan.least_gain);
      for (priced_edge& edge : here.edges)
        edge.usage += tuning::usage_decay * ((edge.is_chosen ? 1 : 0) - edge.usage);
      here.relaxation.step(stride * shortfall);
      if (slice_.is_over(here.relaxation.work(here.edges.size()))) co_await resumable::pause();
    }
  }

  /// Bans each edge that would raise the bound to the incumbent, even in place of the dearest free
  /// edge on its cycle. The edges are in Kruskal's order, so that is the one that joined its ends.
  void ban_dear_edges(node& here) const {
    const vertex n = instance_->size();
    pair_matrix<double> dearest(n, -out_of_reach);
    std::vector<std::vector<vertex>> members(n);
    for (const vertex v : indices(n)) members[v] = {v};
    disjoint_sets parts(n);
    for (const priced_edge& edge : here.edges) {
      if (!edge.is_chosen) continue;
      const vertex a = std::min(parts.find(edge.u), parts.find(edge.v));
      const vertex b = std::max(parts.find(edge.u), parts.find(edge.v));
      for (const vertex u : members[a]) {
        for (const vertex v : members[b]) dearest.set(u, v, edge.price);
      }
      members[a].insert(members[a].end(), members[b].begin(), members[b].end());
      parts.unite(a, b);
    }
    std::erase_if(here.edges, [&](const priced_edge& edge) {
      const double rise = edge.price - dearest(edge.u, edge.v);
      return !edge.is_chosen && cutoff_.rules_out(here.value + rise * (1 - rounding_margin) -
                                                      here.relaxation.rounding(),
                                                  incumbent_);
    });
  }

  /// Returns the free edge of `tree` that carries the most paths and that the recent trees agree on
  /// least. Returns nothing if all are forced.
  [[nodiscard]] std::optional<vertex> most_doubtful_edge(const node& here,
                                                         const rooted_tree<Weight>& tree) const {
    std::vector<double> below;
    for (const vertex v : instance_->graph.vertices()) below.push_back(instance_->real_mass(v));
    for (auto edge = tree.edges.rbegin(); edge != tree.edges.rend(); ++edge)
      below[edge->source] += below[edge->target];
    std::optional<vertex> choice;
    double most = -1;
    for (const vertex index : indices(here.edges.size())) {
      const priced_edge& edge = here.edges[index];
      const double side = std::min(below[edge.u], below[edge.v]);
      const double doubt =
          side * (below[tree.root] - side) * (tuning::least_doubt + edge.usage * (1 - edge.usage));
      if (!edge.is_chosen || edge.is_forced || doubt <= most) continue;
      choice = index;
      most = doubt;
    }
    return choice;
  }

  [[nodiscard]] weighted_edge<Weight> exact_edge(const priced_edge& edge) const {
    return {edge.u, edge.v, instance_->graph.weight_between(edge.u, edge.v).value()};
  }

  [[nodiscard]] rooted_tree<Weight> chosen_tree(const node& here) const {
    std::vector<weighted_edge<Weight>> edges;
    for (const priced_edge& edge : here.edges) {
      if (edge.is_chosen) edges.push_back(exact_edge(edge));
    }
    return hang_from(0, edges, instance_->size());
  }

  /// The relaxation's tree is one of the node's, so it cannot cost less than the node's value.
  [[nodiscard]] bool bounds_its_own_tree(const node& here) const {
    const tree_cost<Weight> cost = instance_->cost(chosen_tree(here));
    return cost.overflows() || !clearly_less(cost.value(), here.value);
  }

  void keep_if_best(const rooted_tree<Weight>& tree) {
    GRAPHOPT_INVARIANT(is_solution(*instance_, tree));
    const Weight total = instance_->cost(tree).total;
    if (total >= incumbent_) return;
    incumbent_ = total;
    discovery_ = tree;
  }

  const routing_instance<Weight>* instance_;
  work_slice slice_;
  std::uint64_t max_nodes_;
  std::uint64_t nodes_ = 0;
  bool is_out_of_nodes_ = false;
  Weight incumbent_ = overflowing_total<Weight>;
  double root_bound_ = 0;
  std::optional<rooted_tree<Weight>> discovery_;
  cutoff<Weight> cutoff_;
  resumable task_;
};

}  // namespace graphopt::detail::routing

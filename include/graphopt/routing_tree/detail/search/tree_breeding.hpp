#pragma once

// These functions build the trees from which runs of annealing start.

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <graphopt/detail/search/random.hpp>
#include <graphopt/routing_tree/detail/checked_tree.hpp>
#include <graphopt/routing_tree/detail/search/tuning.hpp>
#include <graphopt/routing_tree/detail/tree_growth.hpp>

namespace graphopt::detail::routing {

/// Returns the one of a few random vertices that has the greatest degree over mean weight.
template <class Weight>
vertex random_root(const compact_graph<Weight>& graph, random_source& random) {
  const auto remoteness = [&](vertex v) {
    const auto weights = graph.weights(v);
    return std::accumulate(weights.begin(), weights.end(), 0.0) / graph.degree(v) / graph.degree(v);
  };
  vertex root = random.below(graph.vertex_count());
  for (vertex rivals = (1U << random.below(search_tuning::root_tournament_levels)) - 1; rivals > 0;
       --rivals) {
    if (const vertex v = random.below(graph.vertex_count()); remoteness(v) < remoteness(root))
      root = v;
  }
  return root;
}

/// Grows a tree from a random root, by a random mixture of Prim's rule and Dijkstra's. Half of the
/// time a dominating tree grows on to a random size.
template <class Weight>
rooted_tree<Weight> random_tree(const routing_instance<Weight>& instance, random_source& random) {
  tree_growth<Weight> growth(instance, random_root(instance.graph, random));
  const double pull = random.fraction();
  const vertex least_size = random.chance(0.5) ? 0 : random.below(instance.size());
  growth.grow(
      [&](const auto& edge) {
        return static_cast<double>(edge.weight) +
               pull * static_cast<double>(growth.depth(edge.source));
      },
      [](vertex /*v*/) { return true; },
      [&] { return growth.is_solution() && growth.tree().size() > least_size; });
  return growth.tree();
}

/// Grows a small dominating tree as the greedy rule for set cover would. Of the few vertices that
/// would lie nearest to the root, it takes the one that newly dominates most for its depth. After
/// `most_picks` of those it goes on along shortest paths.
template <class Weight>
rooted_tree<Weight> covering_tree(const routing_instance<Weight>& instance, vertex root,
                                  vertex most_picks) {
  const compact_graph<Weight>& graph = instance.graph;
  tree_growth<Weight> growth(instance, root);
  const auto depth_by = [&](const weighted_edge<Weight>& edge) {
    return growth.depth(edge.source) + edge.weight;
  };
  const auto is_nearer = [&](const auto& a, const auto& b) { return depth_by(a) < depth_by(b); };
  const auto depth_for_each_gain = [&](const weighted_edge<Weight>& edge) {
    return static_cast<double>(depth_by(edge)) / (growth.dominated().gain(edge.target) + 0.5);
  };
  std::vector<weighted_edge<Weight>> nearest;
  for (vertex newest = root; !growth.is_solution() && growth.tree().size() <= most_picks;) {
    std::erase_if(nearest, [&](const auto& edge) { return edge.target == newest; });
    for (const arc_index arc : graph.arcs(newest)) {
      const weighted_edge<Weight> edge{newest, graph.head(arc), graph.weight(arc)};
      const bool is_full = nearest.size() == search_tuning::covering_choices;
      if (growth.contains(edge.target) || (is_full && !is_nearer(edge, nearest.back()))) continue;
      if (is_full) nearest.pop_back();
      nearest.insert(std::upper_bound(nearest.begin(), nearest.end(), edge, is_nearer), edge);
    }
    if (nearest.empty()) break;
    std::pair<double, std::size_t> best{unbounded<double>, 0};
    for (const std::size_t index : indices(nearest.size()))
      best = std::min(best, {depth_for_each_gain(nearest[index]), index});
    growth.attach(nearest[best.second]);
    newest = nearest[best.second].target;
  }
  if (!growth.is_solution()) growth.grow_along_shortest_paths();
  return growth.tree();
}

/// Crosses two trees. It takes the part of `donor` within a random radius of a random vertex, and
/// grows that until it holds the vertices of `host`, by the edges of `host` where it can.
template <class Weight>
rooted_tree<Weight> crossed_tree(const routing_instance<Weight>& instance,
                                 const rooted_tree<Weight>& host, const rooted_tree<Weight>& donor,
                                 random_source& random) {
  if (donor.edges.empty()) return host;
  const rooted_tree<Weight> rehung =
      hang_from(random.pick(donor.edges).target, donor.edges, instance.size());
  tree_growth<Weight> growth(instance, rehung.root);
  std::vector<Weight> depth(instance.size());
  for (const auto& edge : rehung.edges) depth[edge.target] = depth[edge.source] + edge.weight;
  const Weight radius =
      std::min(depth[random.pick(rehung.edges).target], depth[random.pick(rehung.edges).target]);
  for (const auto& edge : rehung.edges) {
    if (depth[edge.target] <= radius) growth.attach(edge);
  }

  std::vector<vertex> parent(instance.size(), no_vertex);
  for (const auto& edge : host.edges) parent[edge.target] = edge.source;
  std::size_t missing = 0;
  const auto rank = [&](const weighted_edge<Weight>& edge) {
    const bool is_foreign =
        parent[edge.target] != edge.source && parent[edge.source] != edge.target;
    return std::pair(is_foreign, edge.weight);
  };
  growth.grow(
      rank, [](vertex /*v*/) { return true; },
      [&] {
        while (missing < host.edges.size() && growth.contains(host.edges[missing].target))
          ++missing;
        return missing == host.edges.size() && growth.is_solution();
      });
  return growth.tree();
}

}  // namespace graphopt::detail::routing

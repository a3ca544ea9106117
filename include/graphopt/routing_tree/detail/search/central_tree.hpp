#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/routing_tree/detail/search/hubs.hpp>
#include <graphopt/routing_tree/detail/search/tuning.hpp>
#include <graphopt/routing_tree/detail/shortest_paths.hpp>
#include <graphopt/routing_tree/detail/tree_growth.hpp>

namespace graphopt::detail::routing {

/// Returns the vertex of `tree` with the least sum of distances along it: the lowest one that has
/// more than half of the vertices below it.
template <class Weight>
vertex centroid_of(const rooted_tree<Weight>& tree, vertex vertex_count) {
  std::vector<vertex> below(vertex_count, 1);
  for (auto edge = tree.edges.rbegin(); edge != tree.edges.rend(); ++edge) {
    if (below[edge->target] > tree.size() / 2) return edge->target;
    below[edge->source] += below[edge->target];
  }
  return tree.root;
}

/// Returns the best of `start` and the shortest-path trees from a few central roots. The first root
/// is the vertex nearest to a random sample. Each later one is the centroid of the tree before it,
/// which is at least as central as that tree's root. The best few hubs follow.
template <class Weight>
rooted_tree<Weight> central_tree(const routing_instance<Weight>& instance,
                                 rooted_tree<Weight> start, budget& limits) {
  using tuning = search_tuning;
  shortest_paths<Weight> paths(instance.graph);
  random_source random(limits.seed());
  std::vector<double> remoteness(instance.size());
  const std::uint64_t samples = std::clamp(tuning::sampling_steps / paths.steps_for(instance.graph),
                                           tuning::least_samples, tuning::most_samples);
  for (std::uint64_t sample = 0; sample < samples && !limits.spent(); ++sample) {
    paths.search_from(random.below(instance.size()));
    for (const vertex v : instance.graph.vertices()) remoteness[v] += paths.real_distance(v);
  }
  auto root = static_cast<vertex>(std::min_element(remoteness.begin(), remoteness.end()) -
                                  remoteness.begin());
  for (int step = 0; step < tuning::central_roots && !limits.spent(); ++step) {
    const rooted_tree<Weight> tree = shortest_path_tree(instance, root);
    start = better_tree(instance, start, tree);
    root = centroid_of(tree, instance.size());
    if (root == tree.root) break;
  }
  if (limits.spent()) return start;
  const std::vector<vertex> hubs = ranked_hubs(instance.graph);
  for (std::size_t rank = 0; rank < std::min<std::size_t>(samples, hubs.size()) && !limits.spent();
       ++rank)
    start = better_tree(instance, start, shortest_path_tree(instance, hubs[rank]));
  return start;
}

}  // namespace graphopt::detail::routing

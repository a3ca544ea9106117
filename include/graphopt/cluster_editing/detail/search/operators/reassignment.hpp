#pragma once

#include <cstdint>
#include <vector>

#include <graphopt/cluster_editing/detail/search/vertex_mover.hpp>
#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail::editing {

/// Picks one member of each cluster: that of a random vertex's source, if there is one. The other
/// clusters give up a member only by chance, so that some stay whole and can be joined.
template <class Weight>
std::vector<vertex> pick_from_each_cluster(const vertex_mover<Weight>& mover,
                                           random_source& random) {
  constexpr double chance_of_other_source = 0.5;
  const rule_set& rules = *mover.instance().rules;
  const auto sources = rules.sources(random.below(mover.graph().vertex_count()));
  const std::uint32_t source = sources.empty() ? no_vertex : random.pick(sources);
  const adjacency members = members_by_label(mover.clustering());
  std::vector<vertex> picked;
  for (const std::uint32_t cluster : members.vertices()) {
    vertex chosen = no_vertex;
    for (const vertex v : members.neighbours(cluster)) {
      if (rules.belongs_to(v, source)) chosen = v;
    }
    if (chosen == no_vertex && members.degree(cluster) > 0 &&
        (members.degree(cluster) > 1 || random.chance(chance_of_other_source)) &&
        (sources.empty() || random.chance(chance_of_other_source)))
      chosen = random.pick(members.neighbours(cluster));
    if (chosen != no_vertex) picked.push_back(chosen);
  }
  return picked;
}

/// Takes one vertex out of each of many clusters, and deals them out again by a heaviest matching,
/// in which each cluster gets at most one. Under hard rules a vertex can often enter a cluster only
/// if another leaves, and this finds the best of all such chains and cycles at once.
template <class Weight>
void reassign(vertex_mover<Weight>& mover, random_source& random, budget& limits) {
  const vertex count = mover.graph().vertex_count();
  const std::vector<vertex> picked = pick_from_each_cluster(mover, random);
  std::vector<bool> is_vacated(count);
  for (const vertex v : picked) {
    mover.put(v, alone);
    is_vacated[mover.cluster_of(v)] = true;
  }
  // The matching's vertices are the positions in `picked`, and after them the clusters.
  const auto first_cluster = static_cast<vertex>(picked.size());
  std::vector<weighted_edge<double>> offers;
  for (const vertex position : indices(picked.size())) {
    mover.weigh_options(picked[position], [&](const auto& next) {
      if (next.gain > 0 && !is_vacated[next.cluster])
        offers.push_back({position, first_cluster + next.cluster, static_cast<double>(next.gain)});
    });
  }
  const matching_function match = mover.instance().rules->match();
  for (const auto& [position, cluster] : match(first_cluster + count, offers, limits).pairs)
    mover.put(picked[position], cluster - first_cluster);
}

}  // namespace graphopt::detail::editing

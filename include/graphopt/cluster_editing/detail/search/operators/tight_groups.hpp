#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/search/threads.hpp>

namespace graphopt::detail::editing {

/// Forms groups within some of the clusters. The vertices are visited in random order, and each
/// that is still alone joins the group in its cluster that attracts it most, give or take some
/// noise.
template <class Weight>
class group_former {
 public:
  group_former(const editing_instance<Weight>& instance, random_source random)
      : instance_(&instance),
        random_(random),
        group_(singletons(instance.size())),
        records_(instance.size()) {
    for (const vertex v : instance.graph.vertices()) records_[v].mass = instance.mass(v);
  }

  /// Visits the vertices of `order`, which are whole clusters of `label`, until the budget is
  /// spent. Returns the host of each vertex.
  labels within(const labels& label, const std::vector<vertex>& order, pacer& pace) && {
    for (const vertex v : order) {
      if (records_[v].has_guests) continue;
      if (pace.spent(instance_->graph.degree(v) + vertex_work)) break;
      const vertex host = best_host(v, label);
      if (host == no_vertex) continue;
      group_[v] = host;
      records_[host].mass += instance_->mass(v);
      records_[host].has_guests = true;
    }
    return std::move(group_);
  }

 private:
  /// Up to this share is taken off each gain at random, so that each cycle tries other groups.
  static constexpr double noise = 0.8;

  struct group_record {
    Weight attraction = 0;  ///< Its pull on the vertex that is being visited, and else 0.
    mass_type<Weight> mass = 0;
    bool has_guests = false;
    bool is_nearby = false;
  };

  /// The group that `v` should join, or `no_vertex` if none gains.
  vertex best_host(vertex v, const labels& label) {
    const compact_graph<Weight>& graph = instance_->graph;
    if (nearby_.size() <= graph.degree(v)) nearby_.resize(graph.degree(v) + std::size_t{1});
    // As in `vertex_mover`, the loop has no branch, since no processor could predict one.
    std::size_t count = 0;
    const Weight* weight = graph.weights(v).data();
    const Weight premium = instance_->edge_premium();
    for (const vertex u : graph.neighbours(v)) {
      // The arcs that leave the cluster are booked to `v` itself, whose record is in the cache.
      const vertex group = label[u] == label[v] ? group_[u] : v;
      group_record& record = records_[group];
      nearby_[count] = group;
      count += std::exchange(record.is_nearby, true) ? 0 : 1;
      record.attraction += *weight++ + premium;
    }
    const Weight cost_per_mass = instance_->non_edge_cost * static_cast<Weight>(instance_->mass(v));
    vertex host = no_vertex;
    double best = 0;
    for (const vertex group : std::span(nearby_.data(), count)) {
      records_[group].is_nearby = false;
      const Weight gain = std::exchange(records_[group].attraction, 0) -
                          cost_per_mass * static_cast<Weight>(records_[group].mass);
      if (static_cast<double>(gain) <= best || group == v) continue;
      const double score = static_cast<double>(gain) * (1 - noise * random_.fraction());
      if (score <= best) continue;
      best = score;
      host = group;
    }
    return host;
  }

  const editing_instance<Weight>* instance_;
  random_source random_;
  labels group_;
  std::vector<group_record> records_;
  std::vector<vertex> nearby_;
};

/// Deals the clusters of `label` to `threads`, so that each gets about as many vertices. Returns
/// the vertices of each thread, as they come in `order`.
inline std::vector<std::vector<vertex>> deal_clusters(const labels& label,
                                                      std::vector<vertex> order, unsigned threads) {
  std::vector<std::vector<vertex>> hands(threads);
  if (threads == 1) {
    hands.front() = std::move(order);
    return hands;
  }
  std::vector<vertex> earlier(label.size() + 1);
  for (const std::uint32_t cluster : label) earlier[cluster + 1] += 1;
  std::partial_sum(earlier.begin(), earlier.end(), earlier.begin());
  const double share = threads / (2.0 * static_cast<double>(label.size()) + 1);
  for (const vertex v : order) {
    const double middle = static_cast<double>(earlier[label[v]]) + earlier[label[v] + 1];
    hands[static_cast<std::size_t>(middle * share)].push_back(v);
  }
  return hands;
}

/// Cuts the clusters of `label` into small groups that hold together well, for a multilevel cycle
/// to contract. Returns nothing if no vertex joined another.
template <class Weight>
std::optional<labels> tight_groups(const editing_instance<Weight>& instance, const labels& label,
                                   random_source& random, pacer& pace, unsigned threads) {
  threads = threads_worth(sweep_work(instance.graph), threads);
  const auto hands = deal_clusters(label, random.local_permutation(instance.size()), threads);
  const std::uint64_t seed = random();
  std::vector<labels> hosts(threads);
  std::vector<pacer> paces(threads, pace);
  split_among(threads, threads, [&](unsigned thread, index_range /*own*/) {
    pacer own = pace;
    hosts[thread] = group_former<Weight>(instance, random_source(seed, thread))
                        .within(label, hands[thread], own);
    paces[thread] = own;
  });
  const std::uint64_t before = pace.work();
  for (const pacer& each : paces) pace.spent(each.work() - before);
  for (const unsigned thread : index_range(1, threads)) {
    for (const vertex v : hands[thread]) hosts.front()[v] = hosts[thread][v];
  }
  if (std::ranges::equal(hosts.front(), instance.graph.vertices())) return std::nullopt;
  return std::move(hosts.front());
}

}  // namespace graphopt::detail::editing

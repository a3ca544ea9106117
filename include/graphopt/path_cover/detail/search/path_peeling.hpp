#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/path_cover/detail/cover_network.hpp>
#include <graphopt/path_cover/detail/search/detour_order.hpp>
#include <graphopt/path_cover/detail/search/tuning.hpp>

namespace graphopt::detail::cover {

/// Covers a set of vertices by peeling: it takes out the heaviest path, then the heaviest path of
/// the rest, and so on. Only arcs that go forward in a fixed order count, so each path is found by
/// dynamic programming as in a DAG. The order follows the strong components, and within each the
/// paths of an earlier cover.
template <class Weight>
class path_peeling {
 public:
  path_peeling(const cover_instance<Weight>& instance, const cover_network& network,
               random_source& random, pacer& pace)
      : instance_(&instance),
        network_(&network),
        random_(&random),
        pace_(&pace),
        nodes_(instance.size()) {}

  /// Returns another cover of the vertices of `freed`. If the pacer is spent, the vertices that are
  /// left keep their arcs from `freed`.
  path_list repack(path_list freed) {
    random_->shuffle(freed);
    std::vector<vertex> order;
    for (const path& members : freed) order.insert(order.end(), members.begin(), members.end());
    const auto& component = network_->strong.component;
    sort_by(order, [&](vertex v) { return component[v]; });
    draw_values(order);
    path_list paths;
    while (!order.empty() && !pace_->spent()) {
      paths.push_back(heaviest_path(order));
      for (const vertex v : paths.back()) nodes_[v].value = 0;
      std::erase_if(order, [&](vertex v) { return nodes_[v].value == 0; });
    }
    for (path& rest : stretches_of(freed, [&](vertex v) { return nodes_[v].value > 0; }))
      paths.push_back(std::move(rest));
    return paths;
  }

  /// Returns a heavier path than `main`, or one about as heavy, by taking detours through any other
  /// vertices. A pass takes O(n + m) however long the path is, and takes all the detours that fit
  /// together. It ends when the passes gain little.
  path lengthen(path main) {
    for (double enough = 0; !pace_->spent();) {
      const auto score = static_cast<double>(instance_->score(main));
      if (score <= enough) break;
      enough = tuning::least_lengthening * score;
      for (int pass = 0; pass < tuning::passes_between_checks && !pace_->spent(); ++pass) {
        const std::vector<vertex> order = order_with_detours(main, pass % 2 == 1);
        set_values(order, mean_rating(main), 1, tuning::tie_noise);
        main = heaviest_path(order);
      }
    }
    return main;
  }

 private:
  using tuning = search_tuning;

  struct node {
    double value = 0;  ///< In a repack, this is positive until a new path takes the vertex.
    double best = 0;   ///< This is the greatest value of a path that ends here.
    vertex previous = no_vertex;
  };

  [[nodiscard]] double mean_rating(const std::vector<vertex>& members) const {
    double mean = tuning::least_mean_rating;
    for (const vertex v : members)
      mean += static_cast<double>(instance_->ratings[v]) / static_cast<double>(members.size());
    return mean;
  }

  /// One more vertex adds the path's rating to the score, and its own rating times the length. Per
  /// vertex of the path, that is the mean rating plus its own.
  void set_values(const std::vector<vertex>& order, double mean, double bonus, double noise) {
    for (const vertex v : order)
      nodes_[v].value =
          static_cast<double>(instance_->ratings[v]) / mean + bonus + noise * random_->fraction();
  }

  void draw_values(const std::vector<vertex>& order) {
    const double bonus =
        tuning::least_length_bonus + tuning::length_bonus_spread * random_->fraction();
    const double noise = random_->chance(0.5) ? tuning::tie_noise : random_->fraction();
    set_values(order, mean_rating(order), bonus, noise);
  }

  /// Detours are found either from where they leave the path or from where they return to it.
  std::vector<vertex> order_with_detours(path main, bool goes_backward) {
    if (!goes_backward) return detour_order(instance_->graph, main, *random_, *pace_);
    std::reverse(main.begin(), main.end());
    std::vector<vertex> order = detour_order(network_->predecessors, main, *random_, *pace_);
    std::reverse(order.begin(), order.end());
    return order;
  }

  path heaviest_path(const std::vector<vertex>& order) {
    vertex last = order.front();
    for (const vertex place : indices(order.size())) {
      const vertex v = order[place];
      network_->predecessors.look_ahead(std::span(order).subspan(place), nodes_);
      node& at = nodes_[v];
      at.previous = no_vertex;
      double before = 0;
      for (const vertex u : network_->predecessors.neighbours(v)) {
        if (nodes_[u].best <= before) continue;
        before = nodes_[u].best;
        at.previous = u;
      }
      pace_->spent(network_->predecessors.degree(v) / 2 + 2);
      at.best = before + at.value;
      if (at.best > nodes_[last].best) last = v;
    }
    for (const vertex v : order) nodes_[v].best = 0;
    return path_to(last, [&](vertex v) { return nodes_[v].previous; });
  }

  const cover_instance<Weight>* instance_;
  const cover_network* network_;
  random_source* random_;
  pacer* pace_;
  std::vector<node> nodes_;
};

}  // namespace graphopt::detail::cover

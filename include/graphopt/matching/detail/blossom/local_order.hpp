#pragma once

// Renumbers a graph that has a geometry, so that neighbours lie close together in memory and a run
// of numbers is a compact region. The searches then stay in the cache, whatever order the user's
// vertices came in.

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/machine.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/matching/detail/arc_table.hpp>
#include <graphopt/matching/detail/primal_dual.hpp>

namespace graphopt::detail::match {

struct locality_tuning {
  /// The search's data for a patch of `patch_size` vertices fits the second-level cache.
  static constexpr size_threshold<std::size_t> patch_size = 2048;
  /// A graph is judged by `sampled_patches` patches. One with fewer is small enough as it is.
  static constexpr std::size_t sampled_patches = 3;
  /// The rim of a patch is a fifth of its size in the plane, and half of it in space. In a random
  /// graph it is larger than the patch, and no order helps.
  static constexpr double widest_rim = 0.75;
  /// A row is fetched `row_lead` vertices before its turn.
  static constexpr std::size_t row_lead = 4;
};

/// Cuts a graph into patches, each a ball around a vertex on the rim of an earlier one, and numbers
/// them one after another.
template <class Dual>
class local_order {
 public:
  explicit local_order(const arc_table<Dual>& graph) : new_name_(graph.vertex_count(), no_vertex) {
    const std::size_t sample = locality_tuning::sampled_patches * locality_tuning::patch_size;
    if (graph.vertex_count() <= sample) return;
    old_name_.reserve(graph.vertex_count());
    std::vector<vertex> seeds;
    std::size_t next_seed = 0;
    for (vertex unreached = 0; old_name_.size() < graph.vertex_count();) {
      const bool is_sample = old_name_.size() < sample;
      add_patch(graph, next_seed < seeds.size() ? seeds[next_seed++] : unreached++, seeds);
      if (is_sample && static_cast<double>(seeds.size()) >
                           locality_tuning::widest_rim * static_cast<double>(sample))
        return;
    }
    is_useful_ = true;
  }

  /// Whether the graph is large and has a geometry. If not, there is no order.
  [[nodiscard]] bool is_useful() const { return is_useful_; }

  [[nodiscard]] arc_table<Dual> renumbered(const arc_table<Dual>& graph) const {
    return {graph, old_name_, new_name_};
  }

  /// Translates a solution of the renumbered graph back.
  void restore_names(primal_dual<Dual>& state) const {
    const auto gather = [&](auto& values) {
      std::remove_reference_t<decltype(values)> moved(values.size());
      for (const vertex v : indices(values.size())) moved[v] = values[new_name_[v]];
      values = std::move(moved);
    };
    for (vertex& mate : state.mate) mate = mate == no_vertex ? no_vertex : old_name_[mate];
    gather(state.mate);
    gather(state.duals);
    gather(state.innermost);
  }

 private:
  /// Numbers a ball of vertices around `centre`, and appends those just beyond it to `rim`.
  void add_patch(const arc_table<Dual>& graph, vertex centre, std::vector<vertex>& rim) {
    const auto reach = [&](vertex v) {
      if (new_name_[v] != no_vertex) return;
      new_name_[v] = static_cast<vertex>(old_name_.size());
      old_name_.push_back(v);
      graph.prefetch_row_start(v);
    };
    std::size_t next = old_name_.size();
    const std::size_t end = next + locality_tuning::patch_size;
    for (reach(centre); next < old_name_.size() && next < end; ++next) {
      if (next + locality_tuning::row_lead < old_name_.size())
        graph.prefetch_row(old_name_[next + locality_tuning::row_lead]);
      for (const auto& arc : graph.arcs(old_name_[next])) reach(arc.head);
    }
    for (std::size_t i = next; i < old_name_.size(); ++i) {
      new_name_[old_name_[i]] = no_vertex;
      rim.push_back(old_name_[i]);
    }
    old_name_.resize(next);
  }

  std::vector<vertex> new_name_;
  std::vector<vertex> old_name_;
  bool is_useful_ = false;
};

}  // namespace graphopt::detail::match

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/path_cover/detail/proof/undirected/bag_state.hpp>
#include <graphopt/path_cover/detail/proof/undirected/elimination.hpp>
#include <graphopt/path_cover/detail/proof/undirected/linear_forest.hpp>

namespace graphopt::detail::cover {

/// Finds the fewest paths of a connected undirected graph by dynamic programming over a tree
/// decomposition. Each bag joins the tables of its children, adds the edges from its first vertex
/// to the others, and drops that vertex. The work is linear in n, and exponential in the bags.
///
/// A state is dropped once it is sure to need too many ends. So the search for one path is much
/// faster than that for any number, and faster still if only a few vertices may be ends.
class bag_programme {
 public:
  /// It looks for at most `most_paths` paths, which end only at vertices that `may_end`.
  bag_programme(const adjacency& graph, const decomposition& tree, vertex most_paths,
                std::vector<bool> may_end, work_slice& slice)
      : graph_(&graph),
        tree_(&tree),
        most_ends_(2 * most_paths),
        may_end_(std::move(may_end)),
        slice_(&slice) {}

  /// Tells whether it ran out of memory, and so shows nothing.
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

  /// Leaves `best` empty if there is no such cover.
  resumable run(path_list& best) {
    std::vector<std::vector<table>> waiting(graph_->vertex_count());
    table current;
    for (const std::vector<vertex>& bag : tree_->bags) {
      std::vector<table> children = std::move(waiting[bag.front()]);
      sort_by(children, [](const table& child) { return child.forests.size(); });
      current = {bag, {}, {partial_forest()}};
      for (table& child : children) {
        lift(child, bag);
        if (&child == &children.front()) {
          current = std::move(child);
        } else {
          co_await join(current, child);
        }
      }
      co_await drop_first(current);
      if (has_given_up_ || current.forests.empty()) co_return;
      if (bag.size() > 1) waiting[bag[1]].push_back(std::exchange(current, {}));
    }
    best = two_matching(graph_->vertex_count(), edges_along(current.forests.front().trace)).walks();
    GRAPHOPT_ASSERT(2 * best.size() == current.forests.front().ends);
  }

 private:
  using tuning = forest_tuning;
  using slot_counts = std::array<vertex, bag_state::max_slots>;

  struct table {
    std::vector<vertex> bag;
    slot_counts decided{};  ///< For each slot, the number of its edges that are decided.
    std::vector<partial_forest> forests;
  };

  /// A set of edges: the union of two earlier sets, or one of those and an edge.
  struct trace_step {
    std::uint32_t earlier = 0;
    std::uint32_t added = 0;  ///< This is another step, or with `edge_flag` an index in `edges_`.
  };
  static constexpr std::uint32_t edge_flag = std::uint32_t{1} << 31U;

  /// The forests of a table, from `first` to `last`, that have the same degree at each slot.
  struct group {
    std::uint32_t used = 0;  ///< This has a bit for each slot with an edge.
    std::uint32_t full = 0;
    vertex first = 0;
    vertex last = 0;
  };

  /// Renumbers the slots of `child` for the larger `bag`.
  static void lift(table& child, const std::vector<vertex>& bag) {
    std::vector<vertex> places;
    slot_counts decided{};
    for (const vertex v : child.bag) {
      places.push_back(static_cast<vertex>(std::find(bag.begin(), bag.end(), v) - bag.begin()));
      decided[places.back()] = child.decided[places.size() - 1];
    }
    for (partial_forest& forest : child.forests) forest.state = forest.state.moved(places);
    child.bag = bag;
    child.decided = decided;
  }

  /// Returns how many ends a slot of `degree` must become, even if it takes all its open edges.
  /// Where it may not be an end, that is more than any cover may have.
  [[nodiscard]] vertex sure_ends(const table& at, vertex slot, vertex degree) const {
    const vertex most = degree + graph_->degree(at.bag[slot]) - at.decided[slot];
    if (most >= 2) return 0;
    return may_end_[at.bag[slot]] ? 2 - most : most_ends_ + 1;
  }

  [[nodiscard]] bool is_viable(const table& at, const partial_forest& forest) const {
    std::uint64_t ends = forest.ends;
    bool has_room = false;
    bool leads_outside = false;
    for (const vertex slot : indices(at.bag.size())) {
      ends += sure_ends(at, slot, forest.state.degree(slot));
      has_room = has_room || forest.state.mate(slot) != bag_state::full;
      leads_outside = leads_outside || forest.state.mate(slot) == bag_state::outside;
    }
    // Unless a path comes in from outside, a slot with room lies on a path with two new ends.
    return ends <= most_ends_ && (!has_room || leads_outside || forest.ends + 2 <= most_ends_);
  }

  static std::vector<group> sort_into_groups(table& at) {
    std::vector<std::pair<std::pair<std::uint32_t, std::uint32_t>, partial_forest>> keyed;
    for (const partial_forest& forest : at.forests) {
      auto& [used, full] = keyed.emplace_back(std::pair(0U, 0U), forest).first;
      for (const vertex slot : indices(at.bag.size())) {
        used |= (forest.state.degree(slot) > 0 ? 1U : 0U) << slot;
        full |= (forest.state.degree(slot) > 1 ? 1U : 0U) << slot;
      }
    }
    sort_by(keyed, [](const auto& each) { return each.first; });
    std::vector<group> groups;
    for (const vertex i : indices(keyed.size())) {
      at.forests[i] = keyed[i].second;
      if (i == 0 || keyed[i].first != keyed[i - 1].first)
        groups.push_back({keyed[i].first.first, keyed[i].first.second, i});
      groups.back().last = i + 1;
    }
    return groups;
  }

  /// Returns the ends that any union of forests from `a` and `b` is sure to get at the slots.
  [[nodiscard]] std::uint64_t sure_ends(const table& at, const group& a, const group& b) const {
    std::uint64_t ends = 0;
    for (const vertex slot : indices(at.bag.size())) {
      const auto bit_of = [slot](std::uint32_t bits) { return bits >> slot & 1U; };
      ends +=
          sure_ends(at, slot, bit_of(a.used) + bit_of(a.full) + bit_of(b.used) + bit_of(b.full));
    }
    return ends;
  }

  /// Offers each union of a forest from `a` in `into` and one from `b` in `other`. Returns its
  /// tries.
  std::size_t join_groups(const table& into, const group& a, const table& other, const group& b,
                          forest_table& joined) const {
    const std::uint64_t ends = sure_ends(into, a, b);
    std::size_t tries = 1;
    for (vertex i = a.first; i < a.last && ends <= most_ends_; ++i) {
      for (const vertex j : index_range(b.first, b.last)) {
        const partial_forest& x = into.forests[i];
        const partial_forest& y = other.forests[j];
        partial_forest both{x.state, x.ends + y.ends, x.trace, y.trace};
        if (both.ends + ends > most_ends_) continue;
        ++tries;
        if (both.state.join(y.state, static_cast<vertex>(into.bag.size()))) joined.offer(both);
      }
    }
    return tries;
  }

  resumable join(table& into, table& other) {
    const auto slot_count = static_cast<vertex>(into.bag.size());
    for (const vertex slot : indices(slot_count)) into.decided[slot] += other.decided[slot];
    const std::vector<group> groups = sort_into_groups(into);
    const std::vector<group> other_groups = sort_into_groups(other);
    slice_->is_over(tuning::steps_per_state * (into.forests.size() + other.forests.size()));
    forest_table joined;
    for (const group& a : groups) {
      std::size_t tries = 0;
      for (const group& b : other_groups) {
        if (((a.full & b.used) | (a.used & b.full)) == 0)
          tries += join_groups(into, a, other, b, joined);
      }
      if (is_too_large(joined)) break;
      if (slice_->is_over(other_groups.size() / 4 + tries * tuning::steps_per_state))
        co_await resumable::pause();
    }
    into.forests = traced(std::move(joined));
  }

  /// Decides the edges from slot 0 to the other slots, one at a time, and then drops it.
  resumable drop_first(table& at) {
    const auto slot_count = static_cast<vertex>(at.bag.size());
    for (vertex slot = 1; slot < slot_count && !has_given_up_; ++slot) {
      if (!graph_->has_arc(at.bag.front(), at.bag[slot])) continue;
      ++at.decided[0];
      ++at.decided[slot];
      const auto edge = static_cast<std::uint32_t>(edges_.size()) | edge_flag;
      edges_.emplace_back(at.bag.front(), at.bag[slot]);
      forest_table extended;
      for (partial_forest forest : at.forests) {
        if (is_viable(at, forest)) extended.offer(forest);
        forest.origin = edge;
        if (forest.state.link(0, slot) && is_viable(at, forest)) extended.offer(forest);
      }
      if (slice_->is_over(2 * at.forests.size() * tuning::steps_per_state))
        co_await resumable::pause();
      at.forests = traced(std::move(extended));
    }
    const bool may_end = may_end_[at.bag.front()];
    at.bag.erase(at.bag.begin());
    std::rotate(at.decided.begin(), at.decided.begin() + 1, at.decided.end());
    forest_table rest;
    for (partial_forest forest : at.forests) {
      if (!may_end && forest.state.degree(0) < 2) continue;
      forest.ends += 2 - forest.state.degree(0);
      forest.state.drop_first(slot_count);
      if (is_viable(at, forest)) rest.offer(forest);
    }
    if (slice_->is_over(tuning::steps_per_bag + at.forests.size() * tuning::steps_per_state))
      co_await resumable::pause();
    at.forests = std::move(rest).take();
  }

  bool is_too_large(const forest_table& made) {
    has_given_up_ = has_given_up_ || made.size() > tuning::max_states ||
                    steps_.size() + made.size() > tuning::max_traces;
    return has_given_up_;
  }

  /// Records how each forest of `made` came about. Only the winners of a table are worth that.
  std::vector<partial_forest> traced(forest_table made) {
    if (is_too_large(made)) return {};
    std::vector<partial_forest> forests = std::move(made).take();
    for (partial_forest& forest : forests) {
      if (forest.origin == 0) continue;
      steps_.push_back({forest.trace, std::exchange(forest.origin, 0)});
      forest.trace = static_cast<std::uint32_t>(steps_.size() - 1);
    }
    return forests;
  }

  [[nodiscard]] std::vector<vertex_pair> edges_along(std::uint32_t trace) const {
    std::vector<vertex_pair> found;
    for (std::vector<std::uint32_t> open{trace}; !open.empty();) {
      const std::uint32_t next = open.back();
      open.pop_back();
      if ((next & edge_flag) != 0) {
        found.push_back(edges_[next ^ edge_flag]);
      } else if (next != 0) {
        open.insert(open.end(), {steps_[next].earlier, steps_[next].added});
      }
    }
    return found;
  }

  const adjacency* graph_;
  const decomposition* tree_;
  vertex most_ends_;
  std::vector<bool> may_end_;
  work_slice* slice_;
  std::vector<trace_step> steps_{trace_step()};  ///< The first step is the empty set.
  std::vector<vertex_pair> edges_;
  bool has_given_up_ = false;
};

}  // namespace graphopt::detail::cover

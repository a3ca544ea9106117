#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <vector>

#include <graphopt/cluster_editing/detail/instance.hpp>
#include <graphopt/detail/machine.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail::editing {

/// A lower bound in O(n + m) memory. A conflict is a path of edges between the ends of a pair that
/// repels, and one of its pairs must be edited. So amounts packed onto conflicts, within the cost
/// of each pair, add up to a bound. The packing is greedy, with short conflicts first.
template <class Weight>
class conflict_packing {
 public:
  /// It heeds no stop during its first `first_steps` steps.
  conflict_packing(const editing_instance<Weight>& instance, std::uint64_t first_steps,
                   budget& limits)
      : instance_(&instance),
        graph_(&instance.graph),
        pace_(pacer::deaf_for(first_steps, limits)),
        packed_(instance.size()) {}

  [[nodiscard]] bool is_finished() const { return stage_ > cycle_lengths.size(); }

  /// What the first stage has packed, once that is over.
  [[nodiscard]] std::optional<Weight> packed_on_triples() const {
    return stage_ > 0 ? std::optional(on_triples_) : std::nullopt;
  }

  /// Goes on for about `work` steps, and returns those that it took. Each stage gives every vertex
  /// a turn: the first packs triples, and the others ever longer cycles.
  std::uint64_t run(std::uint64_t work) {
    if (is_finished() || pace_.is_spent_now()) return 0;
    resize_large(used_, graph_->arc_count());
    resize_large(marks_, graph_->vertex_count());
    const std::uint64_t start = pace_.work();
    while (!is_finished() && !pace_.spent() && pace_.work() - start < work) {
      if (next_ == graph_->vertex_count()) {
        next_ = 0;
        ++stage_;
      } else if (stage_ == 0) {
        pack_triples_from(next_++);
      } else {
        pack_cycles_from(next_++, cycle_lengths[stage_ - 1]);
      }
    }
    if (is_finished()) {
      used_ = std::vector<Weight>();
      marks_ = std::vector<mark>();
    }
    return pace_.work() - start;
  }

  /// The amounts so far. Each is booked to one of its conflict's vertices, so that any union of
  /// components can add up its own bound.
  [[nodiscard]] std::vector<Weight> packed() const {
    std::vector<Weight> amounts = packed_;
    // Each floating subtraction may have left a pair a rounding error more than it had.
    if constexpr (std::is_floating_point_v<Weight>) {
      for (Weight& amount : amounts) amount *= 1 - rounding_margin;
    }
    return amounts;
  }

 private:
  /// The most attracting edges in a cycle, at each stage after the first.
  static constexpr std::array<vertex, 3> cycle_lengths{3, 5, no_vertex};
  /// The second edges that are tried after each first one, or a hub would cost its degree squared.
  static constexpr size_threshold<vertex> max_tries = 64;
  /// The steps of work in packing one triple, most of them to find the reverse arcs.
  static constexpr std::size_t triple_work = 32;
  static constexpr double rounding_margin = relative_tolerance / 10;

  /// What is known of a vertex during the turn of another, which is called the root.
  struct mark {
    std::uint64_t visit = 0;
    arc_index arc = no_vertex;  ///< The arc to it from the root, or in a path from `previous`.
    vertex previous = no_vertex;
    Weight unlisted_room = 0;  ///< The room of its pair with the root, if they have no edge.
    vertex cursor = 0;         ///< Where the last look through its row stopped.
  };

  /// What is left of the cost of the pair that `arc` joins.
  [[nodiscard]] Weight room(vertex tail, arc_index arc) const {
    return std::abs(instance_->pair_weight(tail, arc)) - used_[arc];
  }

  /// Whether the pair attracts and has room left.
  [[nodiscard]] bool attracts(vertex tail, arc_index arc) const {
    return instance_->pair_weight(tail, arc) > used_[arc];
  }

  void use(vertex tail, arc_index arc, Weight amount) {
    GRAPHOPT_INVARIANT(amount <= room(tail, arc));
    used_[arc] = amount == room(tail, arc) ? std::abs(instance_->pair_weight(tail, arc))
                                           : used_[arc] + amount;
    used_[graph_->find_arc(graph_->head(arc), tail).value_or(arc)] = used_[arc];
  }

  /// An unlisted pair belongs to its lesser end, so its room is needed only during that end's turn.
  void pack_triples_from(vertex u) {
    if (pace_.spent(graph_->degree(u))) return;
    ++visit_;
    for (const arc_index arc : graph_->arcs(u)) {
      marks_[graph_->head(arc)].visit = visit_;
      marks_[graph_->head(arc)].arc = arc;
    }
    for (const arc_index first : graph_->arcs(u)) {
      const vertex v = graph_->head(first);
      for (vertex tries = std::min<vertex>(max_tries, graph_->degree(v));
           tries > 0 && attracts(u, first) && !pace_.spent(2); --tries) {
        const arc_index second = graph_->first_arc(v) + marks_[v].cursor++ % graph_->degree(v);
        if (graph_->head(second) > u && attracts(v, second)) pack_triple(u, first, second);
      }
    }
  }

  void pack_triple(vertex u, arc_index first, arc_index second) {
    const vertex v = graph_->head(first);
    const vertex w = graph_->head(second);
    mark& end = marks_[w];
    if (end.visit != visit_)
      end = {visit_, no_vertex, no_vertex, instance_->unlisted_cost(u, w), end.cursor};
    const bool is_listed = end.arc != no_vertex;
    if (is_listed && instance_->pair_weight(u, end.arc) > 0) return;
    const Weight amount = std::min(
        {room(u, first), room(v, second), is_listed ? room(u, end.arc) : end.unlisted_room});
    if (amount <= 0) return;
    use(u, first, amount);
    use(v, second, amount);
    if (is_listed) use(u, end.arc, amount);
    end.unlisted_room -= amount;
    packed_[u] += amount;
    on_triples_ += amount;
    pace_.spent(triple_work);
  }

  /// Closes each repelling edge at `u` along one breadth-first tree, until that packs nothing.
  void pack_cycles_from(vertex u, vertex max_length) {
    const auto repels = [&](arc_index arc) {
      return graph_->head(arc) > u && instance_->pair_weight(u, arc) < 0 && room(u, arc) > 0;
    };
    const index_range arcs = graph_->arcs(u);
    for (Weight before = -1; before < packed_[u] && !pace_.spent(graph_->degree(u)) &&
                             std::any_of(arcs.begin(), arcs.end(), repels);) {
      before = packed_[u];
      search_from(u, max_length);
      for (const arc_index arc : arcs) {
        if (repels(arc) && marks_[graph_->head(arc)].visit == visit_) pack_cycle(u, arc);
      }
    }
  }

  void search_from(vertex root, vertex max_length) {
    marks_[root].visit = ++visit_;
    queue_.assign(1, root);
    for (std::size_t next = 0; max_length-- > 0 && next < queue_.size();) {
      for (const std::size_t level_end = queue_.size(); next < level_end; ++next) {
        if (pace_.spent(graph_->degree(queue_[next]) + vertex_work)) return;
        for (const arc_index arc : graph_->arcs(queue_[next])) {
          mark& reached = marks_[graph_->head(arc)];
          if (!attracts(queue_[next], arc) || reached.visit == visit_) continue;
          reached = {visit_, arc, queue_[next]};
          queue_.push_back(graph_->head(arc));
        }
      }
    }
  }

  void pack_cycle(vertex u, arc_index repelling) {
    Weight amount = room(u, repelling);
    for (vertex v = graph_->head(repelling); v != u; v = marks_[v].previous)
      amount = std::min(amount, room(marks_[v].previous, marks_[v].arc));
    if (amount <= 0) return;
    for (vertex v = graph_->head(repelling); v != u; v = marks_[v].previous)
      use(marks_[v].previous, marks_[v].arc, amount);
    use(u, repelling, amount);
    packed_[u] += amount;
  }

  const editing_instance<Weight>* instance_;
  const compact_graph<Weight>* graph_;
  pacer pace_;
  std::size_t stage_ = 0;
  vertex next_ = 0;  ///< The vertex whose turn comes next.
  std::vector<Weight> used_;
  std::vector<mark> marks_;
  std::uint64_t visit_ = 0;
  std::vector<vertex> queue_;
  std::vector<Weight> packed_;
  Weight on_triples_ = 0;
};

}  // namespace graphopt::detail::editing

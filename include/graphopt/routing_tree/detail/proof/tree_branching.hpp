#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/cutoff.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/work_slice.hpp>
#include <graphopt/routing_tree/detail/checked_tree.hpp>
#include <graphopt/routing_tree/detail/proof/completion_bound.hpp>

namespace graphopt::detail::routing {

/// Branch and bound for both objectives. It grows a tree from a root, and takes or refuses one link
/// at a time, so that it meets each tree once. A node is dropped when `completion_bound` shows that
/// nothing below it beats the incumbent. The search can pause between nodes, and take up a better
/// incumbent.
template <class Weight>
class tree_branching {
 public:
  /// It looks for trees that cost less than `incumbent`, in at most `max_nodes` nodes.
  tree_branching(const routing_instance<Weight>& instance, tree_cost<Weight> incumbent,
                 std::uint64_t max_nodes, budget& limits)
      : instance_(&instance),
        network_(instance),
        slice_(limits),
        max_nodes_(max_nodes),
        incumbent_(incumbent),
        metric_(instance.size()),
        task_(solve()) {
    for (const Weight weight : instance.graph.weights()) cutoff_.admit(weight);
  }

  tree_branching(const tree_branching&) = delete;
  tree_branching& operator=(const tree_branching&) = delete;
  ~tree_branching() = default;

  /// The graph must fit the bit sets, and no tree that beats `incumbent` may overflow.
  static bool can_take(const routing_instance<Weight>& instance,
                       const tree_cost<Weight>& incumbent) {
    const auto most_pairs = static_cast<double>(instance.cost(0, instance.size()).pairs);
    return instance.size() <= max_vertices &&
           incumbent.value() * most_pairs < static_cast<double>(overflowing_total<Weight>);
  }

  /// Goes on for about `steps`, or until the budget or the nodes run out. Returns the steps taken.
  std::uint64_t advance(std::uint64_t steps) { return slice_.resume(task_, steps); }

  /// Tells the search of a tree that costs `cost`.
  void lower_incumbent(const tree_cost<Weight>& cost) {
    if (cost.is_below(incumbent_)) incumbent_ = cost;
  }

  /// Returns the best tree that it has found since the last call, if there is one.
  std::optional<rooted_tree<Weight>> take_discovery() {
    return std::exchange(discovery_, std::nullopt);
  }

  /// Once the search has finished, no tree beats this cost.
  [[nodiscard]] tree_cost<Weight> incumbent() const { return incumbent_; }
  [[nodiscard]] bool is_finished() const { return task_.is_finished(); }
  [[nodiscard]] bool can_go_on() const { return !is_finished() && !is_out_of_nodes_; }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  static constexpr size_threshold<vertex> max_vertices = small_set::capacity;

  /// The spanning bound is a sum without cancellation, so it errs by a few hundred roundings at
  /// most.
  static constexpr double spanning_rounding = 1e-13;

  resumable solve() {
    std::vector<partial_tree> roots = root_nodes(instance_->graph, network_, instance_->spanning);
    for (partial_tree& root : roots) {
      tree_ = {root.members.first()};
      metric_.sums[tree_.root] = 0;
      metric_.total = 0;
      co_await search(root);
    }
  }

  /// Searches all completions of `tree_` that `node` allows. Taking a link is searched by
  /// recursion, and the node then goes on without that link.
  resumable search(partial_tree& node) {
    keep_if_best(node);
    while (incumbent_.total > 0 && node.propagate(network_) && !node.open.empty()) {
      if (slice_.is_over()) co_await resumable::pause();
      const double open_gap = gap(node);
      if (open_gap < 0) co_return;
      if (bound_.rule_out(network_, node, open_gap)) continue;
      is_out_of_nodes_ = nodes_ >= max_nodes_;
      while (is_out_of_nodes_) co_await resumable::pause();
      ++nodes_;
      const vertex_pair link = bound_.busiest_link(network_, node);
      // Subtracting the new distances again would lose the small ones beside a huge one.
      const std::vector<double> sums = metric_.sums;
      const double total = metric_.total;
      partial_tree child = take_link(node, link.first, link.second);
      co_await search(child);
      tree_.edges.pop_back();
      metric_.sums = sums;
      metric_.total = total;
      node.links[link.second].erase(link.first);
    }
  }

  /// Returns by how much the bound falls short of showing that nothing below `node` beats the
  /// incumbent.
  double gap(const partial_tree& node) {
    const double mean = instance_->spanning ? 0 : incumbent_.value() * (1 - relative_tolerance / 2);
    const double bound = bound_.compute(network_, node, metric_, mean);
    slice_.pace().spent(bound_.work());
    return instance_->spanning ? cutoff_.gap(bound * (1 - spanning_rounding), incumbent_.total)
                               : -bound;
  }

  /// Hangs `v` from the member `u` in `tree_` and `metric_`, and returns the node for that tree.
  partial_tree take_link(const partial_tree& node, vertex u, vertex v) {
    metric_.sums[v] = 0;
    for (const vertex member : node.members) {
      const double distance = metric_.distances(member, u) + network_.weights(u, v);
      metric_.distances.set(member, v, distance);
      metric_.sums[member] += distance * network_.masses[v];
      metric_.sums[v] += distance * network_.masses[member];
    }
    metric_.total += metric_.sums[v] * network_.masses[v];
    tree_.edges.push_back({u, v, instance_->graph.weight_between(u, v).value()});
    GRAPHOPT_INVARIANT(
        (instance_->spanning && tree_.size() < instance_->size()) ||
        instance_->cost(tree_).overflows() ||
        nearly_equal(metric_.total, static_cast<double>(instance_->cost(tree_).total)));

    partial_tree child = node;
    child.members.insert(v);
    child.open.erase(v);
    child.forced.erase(v);
    for (const vertex next : network_.neighbours[v] & child.open) child.links[next].insert(v);
    return child;
  }

  void keep_if_best(const partial_tree& node) {
    if ((instance_->spanning ? node.members : network_.around(node.members)) != network_.all)
      return;
    const tree_cost<Weight> cost = instance_->cost(tree_);
    if (!cost.is_below(incumbent_)) return;
    GRAPHOPT_INVARIANT(is_solution(*instance_, tree_));
    discovery_ = tree_;
    incumbent_ = cost;
  }

  const routing_instance<Weight>* instance_;
  small_network network_;
  work_slice slice_;
  std::uint64_t max_nodes_;
  std::uint64_t nodes_ = 0;
  bool is_out_of_nodes_ = false;
  tree_cost<Weight> incumbent_;
  std::optional<rooted_tree<Weight>> discovery_;
  rooted_tree<Weight> tree_;  ///< This is the tree of the current node.
  tree_metric metric_;
  completion_bound bound_;
  cutoff<Weight> cutoff_;
  resumable task_;
};

}  // namespace graphopt::detail::routing

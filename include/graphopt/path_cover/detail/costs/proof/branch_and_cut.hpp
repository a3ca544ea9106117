#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/path_cover/detail/costs/proof/cover_relaxation.hpp>

namespace graphopt::detail::cover {

/// Bounds a cover with costs by its relaxation, drops the arcs that reduced costs rule out, and
/// branches on the others, depth first. Its values also suggest covers to the search.
class branch_and_cut {
 public:
  /// A larger network would not be finished, and each node holds a copy of the relaxation.
  static constexpr vertex most_branching_vertices = 2000;

  /// `first_arcs` are the likeliest at each vertex. It visits at most about `most_nodes` nodes.
  branch_and_cut(const cost_network& network, std::vector<vertex_pair> first_arcs,
                 std::uint64_t most_nodes, pacer& pace)
      : network_(&network),
        root_(network),
        most_nodes_(network.size() <= most_branching_vertices ? most_nodes : 0) {
    root_.add_arcs(std::move(first_arcs), pace);
  }

  /// No cover that clearly beats the last incumbent costs less. It is `barred` if there is none.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool can_go_on() const { return !has_given_up_ && bound_ != barred; }
  [[nodiscard]] bool is_branching() const { return !open_.empty(); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<choice>& root_choices() const { return root_.choices(); }

  /// Returns the arcs by their latest values, the greatest first.
  [[nodiscard]] std::vector<vertex_pair> suggestion() const {
    const std::vector<choice>& choices =
        (open_.empty() ? root_ : open_.back().relaxation).choices();
    std::vector<std::pair<double, vertex_pair>> ranked;
    for (const choice& each : choices) {
      if (!each.is_arc()) continue;
      // An edge that is half used in both directions is used, and its direction is left open.
      const double reverse = each.reverse == no_vertex ? 0 : choices[each.reverse].value;
      const double value = each.value + reverse * (1 - negligible_value);
      ranked.push_back(
          {value > 0 ? -value : std::max(each.reduced_cost, 0.0), {each.tail, each.head}});
    }
    return sorted_arcs(std::move(ranked));
  }

  /// Returns a cover that a node has turned out to be, if there is one since the last call.
  std::optional<path_list> take_discovery() { return std::exchange(discovery_, std::nullopt); }

  /// Takes one step towards showing that no cover beats `best`. The cost of that may never rise.
  void step(const path_list& best, cover_value value, pacer& pace) {
    cutoff_ = network_->cutoff(value.cost);
    if (network_->counts_first)
      (open_.empty() ? root_ : open_.back().relaxation).limit_paths(value.paths);
    if (open_.empty()) {
      tighten_root(best, pace);
    } else {
      visit_node(pace);
    }
  }

 private:
  struct tuning {
    /// It branches only if reduced costs leave at most this many arcs for each vertex.
    static constexpr std::size_t most_arcs_a_vertex = 100;
    /// The open nodes may hold this many choices, which take about 200 MB.
    static constexpr std::size_t most_open_choices = 4'000'000;
    /// The root has stalled once `patience` rounds have closed less than `least_share` of its gap.
    static constexpr size_threshold<std::size_t> patience = 12;
    static constexpr double least_share = 0.03;
    /// If it may not branch, it gives up once `last_patience` rounds have done as little.
    static constexpr size_threshold<std::size_t> last_patience = 1000;
    /// A node gets `least_rounds`, and more while each closes `least_node_share` of its gap.
    static constexpr size_threshold<int> least_rounds = 2;
    static constexpr double least_node_share = 0.1;
    /// A value within this of 0 or 1 counts as whole.
    static constexpr double nearly_whole = 0.02;
  };

  struct node {
    cover_relaxation relaxation;
    double bound;
    int rounds = 0;
  };

  [[nodiscard]] bool rules_out(double bound) const { return bound > cutoff_; }

  [[nodiscard]] bool has_stalled(std::size_t rounds = tuning::patience) const {
    if (history_.size() <= rounds) return false;
    const double earlier = history_[history_.size() - 1 - rounds];
    return bound_ - earlier <= tuning::least_share * (cutoff_ - earlier);
  }

  void tighten_root(const path_list& best, pacer& pace) {
    // Without the incumbent's arcs the choices might allow no cover, and the duals would run away.
    if (!root_.is_complete()) root_.add_arcs(arcs_of(best), pace);
    double bound = root_.iterate(lp_, pace);
    if (root_.is_complete()) {
      drop_useless(root_, bound, pace);
    } else {
      bound = price_root(bound, pace);
    }
    bound_ = rules_out(bound) ? barred : std::max(bound_, bound);
    if (bound_ == barred) return;
    root_.renew_cuts(pace);
    history_.push_back(bound_);
    if (most_nodes_ > 0 && root_.is_complete() && has_stalled()) {
      open_.push_back({root_, bound_});
    } else {
      has_given_up_ = most_nodes_ == 0 && has_stalled(tuning::last_patience);
    }
  }

  /// Adds each vertex's best arc of negative reduced cost, or if few arcs can be of use all of
  /// those. Turns a bound for the choices into one for all arcs.
  double price_root(double bound, pacer& pace) {
    // A cover leaves each vertex by one arc at most.
    std::vector<std::pair<double, vertex>> cheapest(network_->size(), {0, no_vertex});
    root_.price_other_arcs(0, pace, [&](vertex u, vertex v, double reduced) {
      cheapest[u] = std::min(cheapest[u], {reduced, v});
    });
    std::vector<vertex_pair> arcs;
    double lost = 0;
    for (const vertex u : indices(network_->size())) {
      lost -= cheapest[u].first;
      if (cheapest[u].second != no_vertex) arcs.emplace_back(u, cheapest[u].second);
    }
    bound -= lost * (1 + network_->size() * std::numeric_limits<double>::epsilon());
    const bool is_near_best = bound >= bound_ - tuning::least_share * (cutoff_ - bound_);
    if (most_nodes_ == 0 || !is_near_best || !has_stalled() || !complete_root(bound, pace))
      root_.add_arcs(std::move(arcs), pace);
    return bound;
  }

  /// Adds all arcs that reduced costs do not rule out, unless they are too many.
  bool complete_root(double bound, pacer& pace) {
    const std::size_t most = tuning::most_arcs_a_vertex * network_->size();
    std::vector<vertex_pair> useful;
    // A cover may cost as much as the cutoff, so the margin is a little more than the difference.
    const double margin = cutoff_ - bound +
                          relative_tolerance * (std::abs(cutoff_) + std::abs(bound)) +
                          std::numeric_limits<double>::min();
    root_.price_other_arcs(margin, pace, [&](vertex u, vertex v, double /*reduced*/) {
      if (useful.size() <= most) useful.emplace_back(u, v);
    });
    if (useful.size() > most) return false;
    drop_useless(root_, bound, pace);
    root_.add_arcs(std::move(useful), pace);
    root_.declare_complete();
    return true;
  }

  void drop_useless(cover_relaxation& relaxation, double bound, pacer& pace) const {
    const auto is_useless = [&](const choice& each) {
      return !each.is_pair_forced && rules_out(bound + each.reduced_cost);
    };
    if (!rules_out(bound)) relaxation.drop_if(is_useless, pace);
  }

  void visit_node(pacer& pace) {
    node& top = open_.back();
    const double bound = top.relaxation.iterate(lp_, pace);
    const double gain = bound - top.bound;
    top.bound = std::max(top.bound, bound);
    if (rules_out(top.bound)) {
      close_node();
      return;
    }
    drop_useless(top.relaxation, bound, pace);
    top.relaxation.renew_cuts(pace);
    if (++top.rounds < tuning::least_rounds ||
        gain > tuning::least_node_share * (cutoff_ - top.bound))
      return;
    has_given_up_ = nodes_ >= most_nodes_ ||
                    open_.size() * top.relaxation.choices().size() > tuning::most_open_choices;
    if (has_given_up_) {
      open_.clear();
    } else if (const auto arc = most_doubtful_arc()) {
      branch(*arc, pace);
    } else {
      settle_leaf();
    }
  }

  void close_node() {
    open_.pop_back();
    ++nodes_;
    if (open_.empty()) bound_ = barred;
  }

  /// Whether branching on `arc` decides its edge, and leaves the direction for later.
  static bool is_open_pair(const choice& arc) {
    return arc.reverse != no_vertex && !arc.is_pair_forced;
  }

  /// Returns nothing if each vertex has just one way to go on.
  [[nodiscard]] std::optional<choice> most_doubtful_arc() const {
    const std::vector<choice>& choices = open_.back().relaxation.choices();
    std::vector<vertex> ways_on(network_->size());
    for (const choice& each : choices) {
      if (each.tail != no_vertex) ++ways_on[each.tail];
    }
    std::optional<choice> chosen;
    std::pair best(-1.0, 0.0);
    for (const choice& each : choices) {
      if (!each.is_arc() || ways_on[each.tail] == 1) continue;
      const double value = each.value + (is_open_pair(each) ? choices[each.reverse].value : 0);
      const double doubt = std::min(value, 1 - value);
      // Directions are settled last, as they often do not matter.
      const double urgency = each.is_pair_forced ? tuning::nearly_whole : 1;
      const std::pair merit(doubt > tuning::nearly_whole ? doubt * urgency : 0, value);
      if (merit <= best) continue;
      best = merit;
      chosen = each;
    }
    return chosen;
  }

  /// Splits the top node by an edge or an arc, and leaves the side that uses it on top.
  void branch(const choice& arc, pacer& pace) {
    node& without = open_.back();
    without.rounds = 0;
    node with = without;
    const auto is_decided = [&](const choice& each) {
      return (each.tail == arc.tail && each.head == arc.head) ||
             (is_open_pair(arc) && each.tail == arc.head && each.head == arc.tail);
    };
    const auto is_rival = [&](const choice& each) {
      return (each.tail == arc.tail) != (each.head == arc.head);
    };
    without.relaxation.drop_if(is_decided, pace);
    if (is_open_pair(arc)) {
      with.relaxation.force_pair(arc.tail, arc.head);
    } else {
      with.relaxation.drop_if(is_rival, pace);
    }
    open_.push_back(std::move(with));
    ++nodes_;
  }

  /// No vertex has a choice of arcs, so the node holds at most one cover.
  void settle_leaf() {
    std::vector<vertex> next(network_->size(), no_vertex);
    std::vector<bool> is_entered(network_->size());
    for (const choice& each : open_.back().relaxation.choices()) {
      if (!each.is_arc() || is_entered[each.head]) continue;
      next[each.tail] = each.head;
      is_entered[each.head] = true;
    }
    discovery_ = paths_along(next);
    close_node();
  }

  const cost_network* network_;
  cover_relaxation root_;
  std::uint64_t most_nodes_;
  unit_lp lp_;
  double cutoff_ = 0;  ///< Only a cover that costs at most this is still of interest.
  double bound_ = -barred;
  bool has_given_up_ = false;
  std::vector<double> history_;  ///< The bound after each round at the root.
  std::vector<node> open_;
  std::optional<path_list> discovery_;
  std::uint64_t nodes_ = 0;
};

}  // namespace graphopt::detail::cover

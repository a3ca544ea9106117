#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/path_cover/detail/costs/search/chain_moves.hpp>

namespace graphopt::detail::cover {

/// Lowers the cost of a cover by ejection chains, in the manner of Lin and Kernighan (1973), and
/// leaves their local optima by random chains.
class chain_search {
 public:
  chain_search(const cost_network& network, random_source& random)
      : network_(&network),
        random_(&random),
        moves_(network),
        is_waiting_(network.size()),
        scale_(network.typical_difference) {}

  [[nodiscard]] chain_moves& moves() { return moves_; }
  [[nodiscard]] path_list paths() { return forest().paths(); }

  /// Tells the search that a cover with this many paths exists.
  void expect_paths(std::size_t count) { usual_paths_ = std::min(usual_paths_, count); }

  /// Starts again from a cover.
  void load(const path_list& paths) {
    clear();
    for (const auto& [u, v] : arcs_of(paths))
      forest().join(u, moves_.link_to(u, v, forward), forward);
    begin_descent();
  }

  /// Starts again from those of `arcs`, in turn, that join two paths at a gain. A path turns round
  /// for that if it can.
  void load_greedily(const std::vector<vertex_pair>& arcs) {
    clear();
    if (has_scarce_ends()) join_greedily(arcs, true);
    join_greedily(arcs, false);
    begin_descent();
  }

  /// Makes gaining chains until there is none, or the pacer is spent.
  void descend(pacer& pace) {
    make_gains(pace);
    forest().keep_changes();
  }

  /// Makes a random chain from `v`, and descends. Keeps the result if it loses at most `allowance`.
  void perturb(vertex v, double allowance, pacer& pace) {
    expect_paths(forest().path_count());
    double change = kick({v, random_->below(2)});
    forest().for_each_changed(0, [&](vertex changed) { wake(changed); });
    change += make_gains(pace);
    while (!waiting_.empty()) next_waiting();
    if (change > allowance * scale_) forest().undo_to(0);
    forest().keep_changes();
  }

 private:
  struct tuning {
    /// A step in a treap, with its share of the work on moves, takes about `step_cost` nanoseconds.
    static constexpr std::uint64_t step_cost = 12;
    /// A chain tries this many moves at its first two depths, and then one up to `most_depth`.
    static constexpr std::array<int, 2> breadths{4, 2};
    static constexpr std::size_t most_depth = 12;
    /// A kick makes up to `most_random_moves`, and then up to `most_mending_moves` of the best.
    static constexpr std::size_t most_random_moves = 3;
    static constexpr std::size_t most_mending_moves = 8;
    /// An end is scarce if it costs less than this share of the dearest.
    static constexpr double scarce_share = 1e-3;
    /// A smaller gain, as a share of the costs that a chain has handled, may be mere rounding.
    static constexpr double rounding = 1e-13;
  };

  /// What stays the same along a chain.
  struct chain {
    vertex partner;  ///< The other end that its first cut made, or else that of its path.
    double credit;   ///< What it hopes to gain by joining two paths at last.
  };

  path_forest& forest() { return moves_.forest(); }

  void clear() {
    while (!waiting_.empty()) next_waiting();
    forest().clear();
  }

  /// Tells whether a path is far cheaper to start or end at some vertices than at others.
  [[nodiscard]] bool has_scarce_ends() const {
    const index_range all = indices(network_->size());
    return std::any_of(all.begin(), all.end(), [&](vertex v) {
      return is_scarce({v, forward}) || is_scarce({v, backward});
    });
  }

  [[nodiscard]] bool is_scarce(path_end end) const {
    const double dearest = moves_.dearest_terminal(end.way);
    return dearest > 0 && moves_.terminal_cost(end) < tuning::scarce_share * dearest;
  }

  /// What `arcs` leave is joined by any arcs, and not by candidates alone.
  void join_greedily(const std::vector<vertex_pair>& arcs, bool spares_scarce_ends) {
    for (const vertex_pair& arc : arcs) try_join(arc, spares_scarce_ends);
    std::vector<vertex_pair> others;
    for (const vertex u : indices(network_->size())) {
      if (!forest().is_end(u)) continue;
      for (const vertex v : network_->arcs[forward].neighbours(u)) {
        if (forest().is_end(v) && (u < v || !network_->is_symmetric)) others.emplace_back(u, v);
      }
    }
    for (const vertex_pair& arc : network_->by_gain(others)) try_join(arc, spares_scarce_ends);
  }

  void try_join(vertex_pair arc, bool spares_scarce_ends) {
    if (!try_arc(arc.first, arc.second, spares_scarce_ends) && network_->is_symmetric)
      try_arc(arc.second, arc.first, spares_scarce_ends);
  }

  /// To spare the scarce ends, it neither uses one up, nor joins two into a path that is complete
  /// while others may still need them. Returns whether it has joined.
  bool try_arc(vertex u, vertex v, bool spares_scarce_ends) {
    if (!forest().is_end(u) || !forest().is_end(v)) return false;
    const std::array<path_forest::place, 2> at{forest().locate(u), forest().locate(v)};
    if (at[0].root == at[1].root) return false;
    const link arc = moves_.link_to(u, v, forward);
    double change = arc.cost;
    int scarce_ends = 0;
    for (const direction way : {forward, backward}) {
      const vertex end = way == forward ? u : v;
      const direction free_way = at[way].mate[way] == no_vertex ? way : opposite(way);
      change +=
          (free_way == way ? 0 : at[way].turning_cost[way]) - moves_.terminal_cost({end, free_way});
      if (!spares_scarce_ends) continue;
      const vertex far_end = forest().end_of(end, opposite(free_way));
      if (is_scarce({end, free_way}) || (free_way != way && is_scarce({far_end, way})))
        return false;
      scarce_ends += is_scarce({far_end, opposite(way)}) ? 1 : 0;
    }
    if (change > 0 || scarce_ends == 2) return false;
    if (at[forward].mate[forward] != no_vertex) forest().turn(u);
    if (at[backward].mate[backward] != no_vertex) forest().turn(v);
    forest().join(u, arc, forward);
    return true;
  }

  void begin_descent() {
    forest().keep_changes();
    expect_paths(forest().path_count());
    for (const vertex v : random_->local_permutation(network_->size())) wake(v);
  }

  void wake(vertex v) {
    if (!is_waiting_[v]) waiting_.push_back(v);
    is_waiting_[v] = true;
  }

  vertex next_waiting() {
    const vertex v = waiting_.back();
    waiting_.pop_back();
    is_waiting_[v] = false;
    return v;
  }

  /// Returns the work since the last call.
  std::uint64_t new_work() {
    const std::uint64_t earlier = std::exchange(counted_steps_, forest().steps());
    return tuning::step_cost * (1 + counted_steps_ - earlier);
  }

  /// Returns the change of the cost.
  double make_gains(pacer& pace) {
    double change = 0;
    while (!waiting_.empty() && !pace.spent(new_work())) {
      const vertex v = next_waiting();
      for (const direction way : {forward, backward}) {
        const std::size_t mark = forest().mark();
        change += try_chains({v, way});
        forest().for_each_changed(mark, [&](vertex changed) { wake(changed); });
      }
    }
    return change;
  }

  /// Makes `tip` an end, and returns the chain that starts there with the change so far.
  std::pair<chain, double> open_chain(path_end tip) {
    const path_forest::place at = forest().locate(tip.at);
    const vertex mate = at.mate[tip.way];
    if (mate != no_vertex) {
      const double change = moves_.cutting_cost(tip.at, at, tip.way);
      forest().cut(tip.at, tip.way);
      return {{mate, moves_.terminal_cost({mate, opposite(tip.way)})}, change};
    }
    // Where paths come first, a chain hardly ever saves one, and so may only afford its first arc.
    double credit = moves_.terminal_cost(tip);
    if (network_->counts_first && forest().path_count() <= usual_paths_) {
      const auto arcs = moves_.candidates(tip.at, tip.way);
      credit = (arcs.empty() ? 0 : arcs.back().cost) + scale_ - credit;
    }
    return {{forest().end_of(tip.at, opposite(tip.way)), credit}, 0};
  }

  /// Makes a chain from `tip` that gains, if it finds one. Returns the change of the cost.
  double try_chains(path_end tip) {
    const std::size_t mark = forest().mark();
    const auto [begun, change] = open_chain(tip);
    const double magnitude = std::abs(change) + std::abs(begun.credit) + scale_;
    if (change < -tuning::rounding * magnitude) return change;
    const double reached = extend(begun, tip, change, magnitude, 0);
    if (reached == 0) forest().undo_to(mark);
    return reached;
  }

  /// What a chain would have changed if its new end cost nothing.
  [[nodiscard]] double promise_of(const chain_move& move) const {
    return move.next.at == no_vertex ? barred : move.change - moves_.terminal_cost(move.next);
  }

  /// Returns the whole change if the chain has come to a gain. Else it returns 0, and leaves the
  /// cover as it found it.
  double extend(const chain& begun, path_end tip, double change, double magnitude,
                std::size_t depth) {
    const std::size_t first = listed_.size();
    moves_.list_moves(tip, moves_.terminal_cost(tip) + begun.credit - change, begun.partner,
                      listed_);
    const auto least = [&](auto key) {
      return std::min_element(
          listed_.begin() + static_cast<std::ptrdiff_t>(first), listed_.end(),
          [&](const chain_move& a, const chain_move& b) { return key(a) < key(b); });
    };
    const auto size_of = [&](const chain_move& move) {
      return magnitude + std::abs(move.arc.cost) + std::abs(move.change) +
             std::abs(moves_.terminal_cost(tip));
    };
    double reached = 0;
    if (const auto best = least([](const chain_move& move) { return move.change; });
        best != listed_.end() && change + best->change < -tuning::rounding * size_of(*best)) {
      moves_.apply(tip, *best);
      reached = change + best->change;
    }
    const int breadth = depth < tuning::breadths.size() ? tuning::breadths[depth] : 1;
    for (int tried = 0;
         tried < breadth && depth < tuning::most_depth && reached == 0 && listed_.size() > first;
         ++tried) {
      const auto best = least([&](const chain_move& move) { return promise_of(move); });
      const chain_move move = std::exchange(*best, listed_.back());
      listed_.pop_back();
      if (move.next.at == no_vertex) break;
      const std::size_t mark = forest().mark();
      moves_.apply(tip, move);
      set_used(tip, move, true);
      reached = extend(begun, move.next, change + move.change, size_of(move), depth + 1);
      set_used(tip, move, false);
      if (reached == 0) forest().undo_to(mark);
    }
    listed_.resize(first);
    return reached;
  }

  /// A chain must not take back an arc that it has added.
  void set_used(path_end tip, const chain_move& move, bool is_used) {
    moves_.set_used(tip.at, is_used);
    moves_.set_used(move.arc.to, is_used);
  }

  /// Makes a few random moves, and then the best ones, up to the cheapest cover on that way.
  /// Returns the change of the cost.
  double kick(path_end tip) {
    const std::pair opened = open_chain(tip);
    const vertex partner = opened.first.partner;
    double change = opened.second;
    const auto random_moves = 1 + random_->below(tuning::most_random_moves);
    std::pair best(barred, std::size_t{0});
    made_.clear();
    while (tip.at != no_vertex && made_.size() < random_moves + tuning::most_mending_moves) {
      listed_.clear();
      moves_.list_moves(tip, barred, partner, listed_);
      const bool is_random = made_.size() < random_moves;
      if (made_.empty())
        std::erase_if(listed_, [&](const chain_move& move) { return move.arc.to == partner; });
      if (listed_.empty()) break;
      const chain_move move =
          is_random
              ? random_->pick(listed_)
              : *std::min_element(listed_.begin(), listed_.end(),
                                  [](const auto& a, const auto& b) { return a.change < b.change; });
      moves_.apply(tip, move);
      set_used(tip, move, true);
      made_.emplace_back(std::exchange(tip, move.next), move);
      change += move.change;
      if (is_random || change < best.first) best = {change, forest().mark()};
    }
    listed_.clear();
    for (const auto& [from, move] : made_) set_used(from, move, false);
    forest().undo_to(best.second);
    return made_.empty() ? 0 : best.first;
  }

  const cost_network* network_;
  random_source* random_;
  chain_moves moves_;
  std::vector<vertex> waiting_;  ///< Chains are still to be tried from these vertices.
  std::vector<bool> is_waiting_;
  std::vector<chain_move> listed_;  ///< Each depth of a chain has its moves after those before.
  std::vector<std::pair<path_end, chain_move>> made_;
  double scale_;
  std::size_t usual_paths_ = no_vertex;  ///< The fewest that it has had.
  std::uint64_t counted_steps_ = 0;
};

}  // namespace graphopt::detail::cover

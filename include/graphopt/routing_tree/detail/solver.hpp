#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <graphopt/detail/search/schedule.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/routing_tree/detail/blocks.hpp>
#include <graphopt/routing_tree/detail/checked_graph.hpp>
#include <graphopt/routing_tree/detail/classic/campos.hpp>
#include <graphopt/routing_tree/detail/classic/shortest_path_trees.hpp>
#include <graphopt/routing_tree/detail/needless_edges.hpp>
#include <graphopt/routing_tree/detail/part_solver.hpp>
#include <graphopt/routing_tree/detail/search/central_tree.hpp>

namespace graphopt::detail::routing {

/// The constants by which effort is shared between the search and the proof.
struct solver_tuning {
  /// The schedule counts nanoseconds. These are the nanoseconds in a step of the search.
  static constexpr std::uint64_t work_per_search_step = 4;
  /// Few graphs are proved late that are not proved early, so the search gets most of the work.
  static constexpr double proof_share = 0.2;
  /// A small graph's search is settled once it has run `settled_ratio` times the rounds that it
  /// needed for its best tree, and `settled_rounds_per_vertex` for each vertex. An exact search
  /// then gets `settled_proof_share` of the work.
  static constexpr std::uint64_t settled_ratio = 10;
  static constexpr std::uint64_t settled_rounds_per_vertex = 10;
  static constexpr double settled_proof_share = 0.7;
  /// Without a time limit the proof gets `default_proof_work`, which is a few tenths of a second.
  /// On a large graph it gets the work of `default_proof_searches` shortest-path trees, which is
  /// enough for a first bound.
  static constexpr std::uint64_t default_proof_work = 200'000'000;
  static constexpr std::uint64_t default_proof_searches = 8;
  /// Without a limit, the rounds times the vertices come to this, which takes under a second.
  static constexpr std::uint64_t default_vertex_rounds = 100'000;
  /// A small graph needs fewer rounds: `rounds_per_vertex` for each vertex, and `spare_rounds`
  /// more.
  static constexpr std::uint64_t rounds_per_vertex = 3;
  static constexpr std::uint64_t spare_rounds = 10;
  /// The search starts from the best shortest-path tree that a few milliseconds find.
  static constexpr size_threshold<std::uint64_t> opening_steps = 600'000;
  /// A block of up to `max_tiny_block` vertices gets `tiny_block_work` for a proof at once. Most
  /// are proved by it, and then take no memory.
  static constexpr size_threshold<vertex> max_tiny_block = 12;
  static constexpr size_threshold<std::uint64_t> tiny_block_work = 100'000;
  /// A part's turn at its proof is at least this long.
  static constexpr size_threshold<std::uint64_t> least_proof_turn = 50'000;
};

/// A routing tree problem as a `scheduled_solver`. A spanning tree is sought in each block apart,
/// and a dominating tree in the whole graph. The parts that are not proved yet take turns.
template <class Weight>
class routing_solver {
 public:
  /// `known` is a bound on the whole. Unless `may_branch`, the proof only raises bounds.
  routing_solver(const routing_instance<Weight>& instance, const rooted_tree<Weight>& start,
                 const tree_cost<Weight>& known, bool may_branch, budget& limits)
      : instance_(&instance), limits_(&limits), known_(known), root_(start.root) {
    if (instance.spanning) {
      split_ = split_into_blocks(instance, start);
      closed_total_ = closed_bound_ = split_.bridge_total;
      if (split_.blocks.size() == 1 && split_.bridges.empty()) split_ = {};
    }
    if (is_whole()) {
      open_.push_back(
          {nullptr, std::make_unique<solver>(instance, start, known, may_branch, limits)});
    }
    for (block<Weight>& each : split_.blocks) open_block(each, may_branch);
    take_stock();
  }

  [[nodiscard]] bool is_proved() const { return open_.empty() || cost_.meets(bound_); }
  [[nodiscard]] double gap() const { return cost_.value() - bound_.value(); }
  [[nodiscard]] std::uint64_t rounds() const { return rounds_; }

  [[nodiscard]] double proof_share() const {
    const bool is_settled = rounds_ > tuning::settled_ratio * round_of_last_gain_ &&
                            rounds_ > tuning::settled_rounds_per_vertex * instance_->size();
    return is_settled ? tuning::settled_proof_share : tuning::proof_share;
  }

  [[nodiscard]] bool can_prove() const {
    return std::any_of(open_.begin(), open_.end(),
                       [](const part& each) { return each.work->can_prove(); });
  }

  [[nodiscard]] std::uint64_t default_rounds() const {
    const std::uint64_t size = instance_->size();
    return std::clamp<std::uint64_t>(tuning::default_vertex_rounds / size, 1,
                                     tuning::spare_rounds + tuning::rounds_per_vertex * size);
  }

  /// A round is one run of the search in each open part.
  std::uint64_t search(std::uint64_t work, std::uint64_t last_round) {
    std::uint64_t done = 0;
    for (; done < work && rounds_ < last_round && !is_proved() && !limits_->spent(); ++rounds_) {
      for (const part& each : open_) {
        if (!limits_->spent()) done += each.work->search() * tuning::work_per_search_step;
      }
      take_stock();
    }
    return done;
  }

  /// Shares `work` between the open parts, in proportion to their gaps.
  std::uint64_t prove(std::uint64_t work) {
    const auto gap_of = [](const part& each) {
      return each.work->can_prove() ? each.work->cost().value() - each.work->bound().value() : 0;
    };
    double all_gaps = 0;
    for (const part& each : open_) all_gaps += gap_of(each);
    std::uint64_t done = 0;
    for (const part& each : open_) {
      if (gap_of(each) <= 0 || limits_->spent()) continue;
      const auto turn =
          static_cast<std::uint64_t>(static_cast<double>(work) * (gap_of(each) / all_gaps));
      // A small gap is the likeliest to close, so half of the work is shared equally.
      done += each.work->prove(std::max((turn + work / open_.size()) / 2,
                                        std::min<std::uint64_t>(work, tuning::least_proof_turn)));
    }
    take_stock();
    return done;
  }

  routing_outcome<Weight> finish() && {
    std::uint64_t nodes = closed_nodes_;
    for (const part& each : open_) nodes += each.work->nodes();
    return {best(), bound_, {{"iterations", rounds_}, {"nodes", nodes}}};
  }

 private:
  using tuning = solver_tuning;
  using solver = part_solver<Weight>;

  struct part {
    block<Weight>* source;  ///< It is null for the whole graph.
    std::unique_ptr<solver> work;
  };

  [[nodiscard]] bool is_whole() const { return split_.blocks.empty() && split_.bridges.empty(); }

  void open_block(block<Weight>& source, bool may_branch) {
    if (limits_->spent()) {
      closed_total_ = sum(closed_total_, source.instance.cost(source.tree).total);
      return;
    }
    part opened{&source, std::make_unique<solver>(source.instance, source.tree, tree_cost<Weight>(),
                                                  may_branch, *limits_)};
    if (source.instance.size() <= tuning::max_tiny_block)
      opened.work->prove(tuning::tiny_block_work);
    if (!close_if_proved(opened)) open_.push_back(std::move(opened));
  }

  bool close_if_proved(const part& each) {
    if (each.source == nullptr || !each.work->is_proved()) return false;
    each.source->tree = each.work->best();
    closed_total_ = sum(closed_total_, each.work->cost().total);
    closed_bound_ = sum(closed_bound_, each.work->bound().total);
    closed_nodes_ += each.work->nodes();
    return true;
  }

  static Weight sum(Weight a, Weight b) { return routing_instance<Weight>::add_paths(a, b, 1); }

  /// Closes the blocks that are proved, adds up the parts, and tells the caller of a better cost.
  void take_stock() {
    std::erase_if(open_, [this](const part& each) { return close_if_proved(each); });
    cost_ = {closed_total_};
    bound_ = {closed_bound_};
    for (const part& each : open_) {
      cost_ = {sum(cost_.total, each.work->cost().total), each.work->cost().pairs};
      bound_ = {sum(bound_.total, each.work->bound().total), each.work->bound().pairs};
    }
    if (bound_.is_below(known_)) bound_ = known_;
    const tree_cost<Weight> cost = instance_->uncapped ? true_cost(*instance_, best()) : cost_;
    if (!cost.beats(reported_)) return;
    reported_ = cost;
    round_of_last_gain_ = rounds_;
    limits_->report(cost.value(), bound_.value());
  }

  rooted_tree<Weight> best() {
    if (is_whole()) return open_.front().work->best();
    for (const part& each : open_) each.source->tree = each.work->best();
    std::vector<weighted_edge<Weight>> edges = split_.bridges;
    for (const block<Weight>& each : split_.blocks) {
      for (const auto& [u, v, weight] : each.tree.edges)
        edges.push_back({each.names[u], each.names[v], weight});
    }
    return hang_from(root_, edges, instance_->size());
  }

  const routing_instance<Weight>* instance_;
  budget* limits_;
  tree_cost<Weight> known_;
  vertex root_;
  block_split<Weight> split_;
  std::vector<part> open_;
  Weight closed_total_ = 0;  ///< This is the cost of the bridges and of the blocks that are closed.
  Weight closed_bound_ = 0;
  std::uint64_t closed_nodes_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t round_of_last_gain_ = 0;
  tree_cost<Weight> cost_;
  tree_cost<Weight> bound_;
  tree_cost<Weight> reported_{overflowing_total<Weight>};
};

/// Searches from the best of `given`, the Campos tree and the shortest-path trees from a few hubs
/// and central vertices, and proves what `effort` allows.
template <class Weight>
routing_outcome<Weight> solve(const routing_instance<Weight>& whole,
                              const std::optional<rooted_tree<Weight>>& given, proof_effort effort,
                              budget& limits) {
  using tuning = solver_tuning;
  shortest_path_trees<Weight> trees(whole, limits);
  trees.try_roots(std::max<std::uint64_t>(
      1, tuning::opening_steps / shortest_paths<Weight>::steps_for(whole.graph)));
  rooted_tree<Weight> start = given ? better_tree(whole, *given, trees.best()) : trees.best();
  const auto is_over = [&] { return whole.cost(start).meets(trees.bound()) || limits.spent(); };
  const auto reduced = is_over() ? std::nullopt : without_needless_edges(whole, start, limits);
  const routing_instance<Weight>& instance = reduced ? *reduced : whole;
  const std::uint64_t steps_per_root = shortest_paths<Weight>::steps_for(instance.graph);
  if (trees.roots_tried() < instance.size() && !is_over())
    start = central_tree(instance, std::move(start), limits);
  if (!is_over()) start = better_tree(instance, start, grow_by_campos(instance, {}).tree);
  if (is_over()) return {std::move(start), trees.bound(), {{"iterations", 0}, {"nodes", 0}}};
  routing_solver<Weight> solver(instance, start, trees.bound(), effort != proof_effort::none,
                                limits);
  // The bounds are worth their turns even to a caller who wants no exact search.
  search_and_prove(
      solver, std::max(effort, proof_effort::affordable),
      std::max(tuning::default_proof_work, tuning::default_proof_searches * steps_per_root *
                                               proof_tuning::work_per_dijkstra_step),
      limits);
  return std::move(solver).finish();
}

}  // namespace graphopt::detail::routing

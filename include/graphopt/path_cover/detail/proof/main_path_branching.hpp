#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/path_cover/detail/lucky_path.hpp>
#include <graphopt/path_cover/detail/proof/affordable_walks.hpp>
#include <graphopt/path_cover/detail/proof/cover_branching.hpp>
#include <graphopt/path_cover/detail/proof/main_path_node.hpp>
#include <graphopt/path_cover/detail/proof/path_sizes.hpp>

namespace graphopt::detail::cover {

/// Branch and bound for a team score in which one main path earns most. It decides which vertices
/// that path holds, and leaves their order, which does not affect the score, to the very end.
///
/// Between the least size of that path, by `path_sizes`, and the greatest possible one, a chord
/// bounds what it earns. A vertex off it earns at most its rating times its reach among those that
/// may be off it too. So the score is at most a sum over the vertices, which `main_path` maximises.
/// The reduced costs of that assignment shorten the reaches, which lowers the bound in turn.
template <class Weight>
class main_path_branching {
 public:
  /// It looks for covers that beat `best`, in at most `max_nodes` nodes. `can_take` must hold.
  main_path_branching(const cover_instance<Weight>& instance, const path_list& best,
                      std::uint64_t max_nodes, budget& limits)
      : instance_(&instance),
        limits_(&limits),
        slice_(limits),
        max_nodes_(max_nodes),
        incumbent_(instance.score(best)),
        scale_(instance, best),
        task_(solve()) {}

  main_path_branching(const main_path_branching&) = delete;
  main_path_branching& operator=(const main_path_branching&) = delete;
  ~main_path_branching() = default;

  /// Tells whether any better cover has a path of more than half the size of all vertices.
  static bool can_take(const cover_instance<Weight>& instance, const path_list& best) {
    return !instance.counts_paths() && instance.size() <= tuning::max_branching_vertices &&
           instance.score(best) > 0 && path_sizes(instance, best).least_main > 0;
  }

  /// Goes on for about `steps`, and returns the steps taken.
  std::uint64_t advance(std::uint64_t steps) { return slice_.resume(task_, steps); }

  std::optional<path_list> take_discovery() { return std::exchange(discovery_, std::nullopt); }
  [[nodiscard]] bool can_go_on() const { return !task_.is_finished(); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  /// Returns a score that no cover exceeds.
  [[nodiscard]] Weight bound() const {
    if (!can_go_on() && !has_given_up_) return target();
    return std::max(target(), static_cast<Weight>(root_bound_));
  }

 private:
  using tuning = proof_tuning;
  using node = main_path_node;

  /// One solution of the assignment relaxation. It points into itself, and so must not be copied.
  struct assignment {
    adjacency graph;
    std::vector<double> values;
    std::optional<main_path<double>> solved{};
    double held = 0;
  };

  /// What to do after bounding a node.
  struct verdict {
    bool is_closed = false;
    bool has_narrowed = false;  ///< The node has changed so that its bound may fall.
    path cycle{};               ///< The assignment loses much by a ban on any arc of this cycle.
    vertex surest = no_vertex;  ///< This is the open vertex whose loss would cost most.
  };

  [[nodiscard]] Weight target() const { return cover_branching<Weight>::target_for(incumbent_); }

  /// Returns by how much `bound` exceeds the least score that beats the incumbent.
  [[nodiscard]] double lead_of(double bound) const {
    return bound - static_cast<double>(target()) - (std::is_integral_v<Weight> ? 1 : 0);
  }

  /// Solves `problem`. Returns false, and gives up, if the budget is spent.
  bool assign(assignment& problem) {
    slice_.is_over(instance_->graph.arc_count() + tuning::steps_per_vertex * instance_->size());
    for (const vertex v : indices(start_.size())) {
      if (start_[v] != no_vertex && !problem.graph.has_arc(v, start_[v])) start_[v] = no_vertex;
    }
    main_path<double>& relaxation = problem.solved.emplace(problem.graph, problem.values, start_);
    const std::optional<double> held = relaxation.solve(slice_.pace());
    has_given_up_ = has_given_up_ || !held || nodes_ >= max_nodes_;
    if (has_given_up_) return false;
    ++nodes_;
    start_ = relaxation.next();
    problem.held = held.value_or(0);
    return true;
  }

  resumable solve() {
    start_.assign(instance_->size(), no_vertex);
    root_bound_ = 2 * static_cast<double>(instance_->one_path_score());
    if (assignment whole{instance_->graph, scale_.sizes}; assign(whole))
      most_main_ = std::max(scale_.least_main, whole.held * (1 + relative_tolerance));
    node root(instance_->graph, static_cast<vertex>(scale_.longest_other));
    co_await search(root, true);
  }

  /// Fills in the values of the vertices, and returns what a node's bound adds to those held.
  double appraise(const node& here, std::vector<double>& values) const {
    const double slope = scale_.unit_score * (scale_.least_main + most_main_);
    // A vertex that must be on the path pays a deposit, and gets it back if it is.
    const double deposit = tuning::deposit * scale_.unit_score;
    const auto count = static_cast<double>(instance_->size());
    double base = std::numeric_limits<double>::epsilon() * deposit * count * count -
                  scale_.unit_score * scale_.least_main * most_main_;
    for (const vertex v : instance_->graph.vertices()) {
      const double if_off = here.sides[v] == side::on
                                ? -deposit
                                : static_cast<double>(instance_->ratings[v]) * here.reach[v];
      base += if_off;
      const double value =
          std::max(slope * scale_.sizes[v] - if_off, tuning::least_main_value * scale_.unit_score);
      values.push_back(here.sides[v] == side::off ? 0 : value);
    }
    return base;
  }

  /// Bounds a node, and narrows it down by what no better cover can afford.
  verdict examine(node& here, bool is_root) {
    const adjacency others = here.other_arcs();
    const auto chains =
        heaviest_chains<vertex>(others, condensation(others), [](vertex /*v*/) { return 1; });
    slice_.is_over(tuning::steps_per_arc * others.arc_count());
    for (const vertex v : others.vertices()) here.reach[v] = std::min(here.reach[v], chains[v]);
    assignment problem{here.main_arcs(), {}};
    const double base = appraise(here, problem.values);
    if (!assign(problem) || !problem.solved) return {.is_closed = true};
    const double lead = lead_of(base + problem.held);
    if (lead < 0) return {.is_closed = true};
    if (is_root) root_bound_ = std::min(root_bound_, base + problem.held);
    verdict next = fix_vertices(here, *problem.solved, lead);
    if (next.is_closed) return next;
    if (shorten_reaches(here, others, *problem.solved, lead) > tuning::least_narrowing * lead)
      next.has_narrowed = true;
    if (!next.has_narrowed) {
      next.cycle = problem.solved->dearest_cycle(tuning::longest_branching_cycle,
                                                 tuning::least_cycle_loss * lead, slice_.pace());
    }
    return next;
  }

  /// Puts each vertex on the path whose loss would cost more than `lead`.
  verdict fix_vertices(node& here, main_path<double>& solved, double lead) {
    verdict next;
    double most = -1;
    for (const vertex v : instance_->graph.vertices()) {
      // A forfeited deposit should sink the bound. If it does not, nothing can be concluded.
      if (here.sides[v] == side::on && !solved.holds(v)) next.is_closed = has_given_up_ = true;
      if (here.sides[v] != side::open || !solved.holds(v)) continue;
      const double loss = solved.loss_without(v, lead, slice_.pace());
      if (loss > lead) {
        here.sides[v] = side::on;
        next.has_narrowed = true;
      } else if (loss > most) {
        most = loss;
        next.surest = v;
      }
    }
    return next;
  }

  /// The losses of the vertices on another path add up to at most `lead`. Returns by how much that
  /// lowers the earnings of those that the assignment leaves out.
  double shorten_reaches(node& here, const adjacency& others, const main_path<double>& solved,
                         double lead) {
    std::vector<double> losses;
    for (const vertex v : others.vertices()) losses.push_back(solved.least_loss(v));
    const std::vector<vertex> before = here.reach;
    here.reach = longest_affordable_walks(others, losses, lead * (1 + relative_tolerance), before,
                                          slice_.pace());
    double saved = 0;
    for (const vertex v : others.vertices()) {
      if (!solved.holds(v))
        saved += static_cast<double>(instance_->ratings[v]) * (before[v] - here.reach[v]);
    }
    return saved;
  }

  /// Takes a vertex off the path, or bans an arc of a cycle, by recursion. It then goes on with
  /// that vertex or arc on the path.
  resumable search(node& here, bool is_root) {
    while (!has_given_up_) {
      if (slice_.is_over()) co_await resumable::pause();
      const verdict next = examine(here, is_root);
      if (next.is_closed) co_return;
      if (next.has_narrowed) continue;
      if (next.cycle.empty() && next.surest == no_vertex) {
        // All values are positive, so no path holds these vertices and more.
        co_await complete(here);
        co_return;
      }
      for (std::size_t i = 0; i + 1 < next.cycle.size(); ++i) {
        node without = here;
        without.ban(next.cycle[i], next.cycle[i + 1]);
        co_await search(without, false);
        here.force(next.cycle[i], next.cycle[i + 1]);
      }
      if (next.cycle.empty()) {
        node without = here;
        without.sides[next.surest] = side::off;
        co_await search(without, false);
        here.sides[next.surest] = side::on;
      } else {
        here.ban(next.cycle.back(), next.cycle.front());
      }
    }
  }

  /// Returns the instance of `members`, which no arc of `arcs` leaves.
  [[nodiscard]] cover_instance<Weight> part_of(const path& members, adjacency arcs) const {
    return component_instance<Weight>({std::move(arcs), instance_->ratings}, members,
                                      places_in({members}, instance_->size()));
  }

  /// Covers the other vertices. If that beats the incumbent, it looks for an order of the path.
  resumable complete(node& here) {
    path main;
    path others;
    for (const vertex v : instance_->graph.vertices()) {
      if (here.sides[v] != side::on) here.sides[v] = side::off;
      (here.sides[v] == side::on ? main : others).push_back(v);
    }
    const cover_instance<Weight> rest = part_of(others, here.other_arcs());
    cover_branching<Weight> branching(rest, incumbent_ - instance_->score(main), max_nodes_,
                                      *limits_);
    while (!branching.is_finished() && !branching.is_out_of_nodes()) {
      if (slice_.is_over(branching.advance(tuning::first_attempt))) co_await resumable::pause();
    }
    has_given_up_ = has_given_up_ || !branching.is_finished();
    std::optional<path_list> paths = branching.take_discovery();
    if (has_given_up_ || !paths) co_return;
    // In a dense graph a plain walk mostly finds an order.
    path order = lucky_path(part_of(main, here.main_arcs()).graph).value_or(path());
    for (vertex& v : order) v = main[v];
    if (order.empty()) co_await find_order(here, order);
    if (order.empty()) co_return;
    for (path& members : *paths) {
      for (vertex& v : members) v = others[v];
    }
    paths->push_back(std::move(order));
    GRAPHOPT_INVARIANT(is_path_cover(instance_->graph, *paths));
    // The root's bound holds for the covers that beat the incumbent, and `bound` would hide a
    // fault.
    const Weight score = instance_->score(*paths);
    GRAPHOPT_ASSERT(score <= target() || !clearly_less(root_bound_, static_cast<double>(score)));
    incumbent_ = std::max(incumbent_, score);
    discovery_ = std::move(paths);
  }

  /// Covers the vertices that are on the path by one path and any cycles. Returns the shortest
  /// cycle. If there is none, it fills in `order`.
  path try_order(const node& here, path& order) {
    assignment problem{here.main_arcs(), {}};
    for (const side each : here.sides) problem.values.push_back(each == side::on ? 1 : 0);
    if (!assign(problem) || !problem.solved || problem.held < here.count_on_path()) return {};
    path cycle = problem.solved->shortest_cycle();
    for (path& members : paths_along(start_)) {
      if (cycle.empty() && here.sides[members.front()] == side::on) order = std::move(members);
    }
    return cycle;
  }

  /// Finds a path through the vertices that are on it. Some arc of each cycle must be banned.
  resumable find_order(node& here, path& order) {
    if (slice_.is_over()) co_await resumable::pause();
    const path cycle = try_order(here, order);
    for (std::size_t i = 0; i < cycle.size() && order.empty() && !has_given_up_; ++i) {
      const vertex head = cycle[(i + 1) % cycle.size()];
      node without = here;
      without.ban(cycle[i], head);
      co_await find_order(without, order);
      here.force(cycle[i], head);
    }
  }

  const cover_instance<Weight>* instance_;
  budget* limits_;
  work_slice slice_;
  std::uint64_t max_nodes_;
  std::uint64_t nodes_ = 0;
  bool has_given_up_ = false;
  Weight incumbent_;
  path_sizes scale_;
  double most_main_ = 0;  ///< No path has a greater size.
  double root_bound_ = 0;
  std::vector<vertex> start_;  ///< Each assignment starts from the arcs of the one before it.
  std::optional<path_list> discovery_;
  resumable task_;
};

}  // namespace graphopt::detail::cover

#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/dense/branch_pool.hpp>
#include <graphopt/cluster_editing/detail/proof/flow/flow_bound.hpp>
#include <graphopt/cluster_editing/detail/proof/sparse/sparse_bound.hpp>
#include <graphopt/cluster_editing/detail/proof/tiny_solver.hpp>
#include <graphopt/detail/search/size_threshold.hpp>

namespace graphopt::detail::editing {

struct part_tuning {
  /// The units of work in a step of the methods for large pieces, which read scattered memory.
  static constexpr std::uint64_t sparse_step_cost = 5;
  /// A multicut instance is relaxed as a sparse graph before it is searched as a dense one, if it
  /// has at least `least_sparse_size` vertices, and edges on at most `most_sparse_density` of its
  /// pairs.
  static constexpr size_threshold<vertex> least_sparse_size = 50;
  static constexpr double most_sparse_density = 0.15;
  /// The sparse relaxation comes to hold most of the pairs that share a cluster. It is of no use if
  /// there are more of those than `free_pairs`, plus `pairs_per_edge` for each edge.
  static constexpr size_threshold<std::size_t> free_pairs = 500'000;
  static constexpr double pairs_per_edge = 2;
  /// With more of them than this for each edge, a flow gives a good bound far sooner.
  static constexpr size_threshold<std::size_t> flow_pairs_per_edge = 5;
};

inline double pairs_in_clusters(const labels& label) {
  std::vector<vertex> size(label.size());
  double pairs = 0;
  for (const std::uint32_t cluster : label) pairs += size[cluster]++;
  return pairs;
}

/// Whether the clusters of `label` pay for far more pairs than there are edges, as communities do.
/// A large piece of that kind gets a bound from a flow, but hardly ever a proof.
template <class Weight>
bool has_vast_clusters(const editing_instance<Weight>& instance, const labels& label) {
  const auto edges = static_cast<double>(instance.graph.arc_count()) / 2;
  return instance.non_edge_cost > 0 &&
         pairs_in_clusters(label) > static_cast<double>(part_tuning::flow_pairs_per_edge) * edges;
}

/// The proof of one piece of an instance. A small piece is searched exactly. A large one is reduced
/// and bounded on its sparse graph, and wherever it falls into pieces each gets a proof of this
/// kind, so that the proofs form a tree. Clusterings travel down that tree, and bounds and better
/// clusterings travel up.
template <class Weight>
class part_proof {
 public:
  /// `whole` must outlive this. A piece that `is_reduced` has no safe merges left to find.
  part_proof(const editing_instance<Weight>& whole, piece cut_out, bool is_reduced, bool is_logged)
      : whole_(&whole), piece_(std::move(cut_out)), is_reduced_(is_reduced), log_(is_logged) {}

  [[nodiscard]] std::span<const vertex> members() const { return piece_.members; }
  [[nodiscard]] bool is_small() const {
    return members().size() <= branch_and_cut<Weight>::max_vertices;
  }

  /// Whether it has nothing left to do itself. Its `parts` may have.
  [[nodiscard]] bool is_finished() const {
    return is_started_ && !flowing_ && !relaxing_ && !branching_;
  }
  [[nodiscard]] bool is_relaxing() const { return relaxing_ != nullptr; }
  [[nodiscard]] std::span<part_proof> parts() { return parts_; }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  /// Tells whether it has found a better clustering since the last call.
  bool take_news() { return std::exchange(has_news_, false); }

  [[nodiscard]] Weight bound() const {
    if (!divided_) return bound_;
    Weight sum = divided_->paid;
    for (const part_proof& each : parts_) sum += each.bound();
    // The minimum below would hide a sum that is unsound.
    GRAPHOPT_ASSERT(instance_->precision.allows(sum, cost_inside_));
    return std::max(bound_, std::min(sum, bound_outside_));
  }

  /// Goes on for about `work` on up to `threads`, and returns the work that it did. It must have
  /// had an `exchange`. From then on it must stay where it is in memory.
  std::uint64_t advance(std::uint64_t work, unsigned threads, budget& limits) {
    const Weight before = bound();
    const auto booked = [&](std::string_view name, std::uint64_t done) {
      limits.accounts().book(name, {done, static_cast<double>(bound() - before)});
      return done;
    };
    constexpr std::uint64_t sparse = tuning::sparse_step_cost;
    if (!std::exchange(is_started_, true)) return booked("reductions", sparse * start(limits));
    if (flowing_) return booked("flow_bound", sparse * flow(work / sparse + 1, limits));
    if (relaxing_) return booked("sparse_bound", sparse * relax(work / sparse + 1, limits));
    return booked("branch_and_cut", step_cost * branch(work / step_cost + 1, threads));
  }

  /// Ends the exact search, and keeps what its open branches have found.
  void stop() {
    if (!branching_) return;
    branching_->stop();
    branch(0, 1);
  }

  /// Offers a canonical clustering of the piece, and returns the best that it knows.
  const labels& exchange(labels offered) {
    if (!is_started_) {
      label_ = std::move(offered);
    } else if (instance_) {
      adopt(std::move(offered));
    }
    if (divided_) exchange_with_parts();
    if (relaxing_) relaxing_->offer(cost_);
    if (branching_) branching_->offer(cost_);
    return label_;
  }

  /// Returns `given`, but with the rounded solution of each relaxation that is under way.
  labels suggestion(labels given) {
    if (relaxing_) return relaxing_->rounded();
    if (!divided_) return given;
    return through_parts(
        given, [](part_proof& each, labels local) { return each.suggestion(std::move(local)); });
  }

  /// Moves its steps into `log`. `names` numbers the vertices of the instance that it was cut from.
  void write(proof_log& log, std::span<const vertex> names) && {
    if (!is_started_) return;
    log.add_part(members(), position_of(piece_.joint), names);
    log.append(std::move(log_));
    const std::vector<vertex> coarse_names = divided_ ? divided_->representatives() : labels();
    for (part_proof& each : parts_) std::move(each).write(log, coarse_names);
    log.add(proof_rule::end);
  }

  /// Hands each of `parts` its share of `label`, by `visit(part, share)`, and glues together the
  /// canonical clusterings that come back. A vertex that is in no part ends up alone.
  template <class Visit>
  static labels through(std::span<part_proof> parts, const labels& label, Visit visit) {
    disjoint_sets glued(label.size());
    std::vector<vertex> first(label.size(), no_vertex);
    for (part_proof& each : parts) {
      const std::span<const vertex> members = each.members();
      labels local(members.size());
      for (const vertex v : indices(members.size())) {
        if (first[label[members[v]]] == no_vertex) first[label[members[v]]] = v;
        local[v] = first[label[members[v]]];
      }
      for (const vertex v : members) first[label[v]] = no_vertex;
      local = visit(each, std::move(local));
      for (const vertex v : indices(members.size())) glued.unite(members[v], members[local[v]]);
    }
    return std::move(glued).labels();
  }

 private:
  using tuning = part_tuning;

  template <class Visit>
  labels through_parts(const labels& label, Visit visit) {
    const contraction<Weight>& coarse = divided_->coarse;
    return canonical(coarse.expand(through(parts_, divided_->project(*instance_, label), visit)));
  }

  void exchange_with_parts() {
    labels glued = through_parts(
        label_, [](part_proof& each, labels local) { return each.exchange(std::move(local)); });
    cost_inside_ = glued == label_ ? cost_ : editing_cost(*instance_, glued);
    if (cost_inside_ >= cost_) return;
    label_ = std::move(glued);
    cost_ = cost_inside_;
  }

  [[nodiscard]] vertex position_of(vertex v) const {
    const auto found = std::lower_bound(members().begin(), members().end(), v);
    const bool is_member = found != members().end() && *found == v;
    return is_member ? static_cast<vertex>(found - members().begin()) : no_vertex;
  }

  bool adopt(labels rival) {
    if (rival == label_) return false;
    const Weight cost = editing_cost(*instance_, rival);
    if (cost >= cost_) return false;
    label_ = std::move(rival);
    cost_ = cost;
    return true;
  }

  std::uint64_t start(budget& limits) {
    instance_ = std::make_unique<editing_instance<Weight>>(induced_instance(
        *whole_, members(), [this](vertex v) { return position_of(v); },
        position_of(piece_.joint)));
    cost_ = editing_cost(*instance_, label_);
    pacer pace(limits);
    pace.spent(2 * sweep_work(instance_->graph));
    if (cost_ == 0) {
      instance_.reset();
    } else if (!log_.is_on() && tiny_solver<Weight>::takes(*instance_, members().size())) {
      solve_tiny();
    } else if (limits.allows("reductions") && should_reduce()) {
      bound_outside_ = unbounded<Weight>;
      adopt_division(reduce_sparsely(*instance_, log_, pace), true);
    } else if (limits.allows("flow_bound") && should_flow()) {
      pace.spent(flow_tuning::copying_sweeps * sweep_work(instance_->graph));
      flowing_ = std::make_unique<flow_bound<Weight>>(*instance_, cost_, limits);
    } else {
      start_relaxing(limits);
    }
    return pace.work();
  }

  void solve_tiny() {
    bound_ = tiny_solver<Weight>().solve(*instance_, singletons(instance_->size()), label_);
    label_ = canonical(std::move(label_));
    has_news_ = bound_ < cost_;
    instance_.reset();
  }

  /// The dense search has stronger rules of its own, but does not split at cut vertices.
  [[nodiscard]] bool should_reduce() const {
    return !is_reduced_ && !instance_->rules && can_merge_exactly(*instance_) &&
           (!is_small() || instance_->non_edge_cost == 0);
  }

  [[nodiscard]] bool should_relax() const {
    const auto n = static_cast<double>(instance_->size());
    const auto arcs = static_cast<double>(instance_->graph.arc_count());
    if (instance_->non_edge_cost == 0) {
      return !is_small() ||
             (n >= tuning::least_sparse_size && arcs <= tuning::most_sparse_density * n * n);
    }
    return !is_small() && pairs_in_clusters(label_) <= static_cast<double>(tuning::free_pairs) +
                                                           tuning::pairs_per_edge * arcs / 2;
  }

  /// A certificate has no step for a flow.
  [[nodiscard]] bool should_flow() const {
    return !is_small() && !log_.is_on() &&
           instance_->graph.arc_count() <= flow_tuning::most_graph_arcs &&
           has_vast_clusters(*instance_, label_);
  }

  void start_relaxing(budget& limits) {
    if (!limits.allows("sparse_bound") || !should_relax()) return start_branching(limits);
    relaxing_ = std::make_unique<sparse_bound<Weight>>(*instance_, label_, cost_, !is_small(), log_,
                                                       limits);
  }

  void start_branching(budget& limits) {
    if (!limits.allows("branch_and_cut") || !is_small()) return;
    branching_ = std::make_unique<branch_pool<Weight>>(densify(*instance_), label_,
                                                       instance_->precision, log_, limits);
  }

  void adopt_division(division<Weight> divided, bool is_reduced) {
    divided_ = std::make_unique<division<Weight>>(std::move(divided));
    for (piece& each : std::exchange(divided_->pieces, {}))
      parts_.emplace_back(divided_->coarse.instance, std::move(each), is_reduced, log_.is_on());
    const Weight before = cost_;
    exchange(label_);
    has_news_ = has_news_ || cost_ < before;
  }

  std::uint64_t flow(std::uint64_t work, budget& limits) {
    const std::uint64_t done = flowing_->run(work);
    bound_ = std::max(bound_, flowing_->bound());
    if (!flowing_->is_finished()) return done;
    flowing_.reset();
    start_relaxing(limits);
    return done;
  }

  std::uint64_t relax(std::uint64_t work, budget& limits) {
    const std::uint64_t done = relaxing_->run(work);
    bound_ = std::max(bound_, relaxing_->bound());
    if (!relaxing_->is_finished()) return done;
    bound_outside_ = relaxing_->proved_cost();
    std::optional<division<Weight>> divided = relaxing_->take_division();
    relaxing_.reset();
    if (divided) {
      adopt_division(std::move(*divided), false);
    } else if (bound_ < bound_outside_) {
      start_branching(limits);
    }
    return done;
  }

  std::uint64_t branch(std::uint64_t work, unsigned threads) {
    const std::uint64_t done = branching_->run(work, threads);
    bound_ = std::max(bound_, branching_->bound());
    labels found = branching_->take_best();
    if (!found.empty() && adopt(canonical(std::move(found)))) has_news_ = true;
    if (!branching_->is_finished()) return done;
    nodes_ = branching_->nodes();
    branching_.reset();
    return done;
  }

  const editing_instance<Weight>* whole_;
  piece piece_;
  bool is_reduced_;
  bool is_started_ = false;
  bool has_news_ = false;
  proof_log log_;
  /// It exists from the start, but is freed if the piece is solved at once.
  std::unique_ptr<editing_instance<Weight>> instance_;
  labels label_;
  Weight cost_ = 0;
  Weight bound_ = 0;
  Weight cost_inside_ = 0;    ///< The cost of a clustering that keeps to the division.
  Weight bound_outside_ = 0;  ///< It bounds the clusterings that go against the division.
  std::uint64_t nodes_ = 0;
  std::unique_ptr<flow_bound<Weight>> flowing_;
  std::unique_ptr<sparse_bound<Weight>> relaxing_;
  std::unique_ptr<branch_pool<Weight>> branching_;
  std::unique_ptr<division<Weight>> divided_;
  std::vector<part_proof> parts_;
};

}  // namespace graphopt::detail::editing

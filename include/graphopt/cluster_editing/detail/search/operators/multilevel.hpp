#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

#include <graphopt/cluster_editing/detail/contraction.hpp>
#include <graphopt/cluster_editing/detail/search/annealing.hpp>
#include <graphopt/cluster_editing/detail/search/descent.hpp>
#include <graphopt/cluster_editing/detail/search/operators/fusion.hpp>
#include <graphopt/cluster_editing/detail/search/operators/tight_groups.hpp>
#include <graphopt/cluster_editing/detail/search/temperature.hpp>

namespace graphopt::detail::editing {

/// What a multilevel cycle keeps of the changes that annealing makes to a level.
enum class annealed_level : std::uint8_t { better_patches, all };

/// How each level of a multilevel cycle is annealed.
struct level_heat {
  double share_of_lead = 0;  ///< The first temperature, as a share of the level's median lead.
  double sweeps = 0;         ///< The work, in sweeps of the level. With none it only descends.
  annealed_level keep = annealed_level::better_patches;
  double rest = 0;  ///< As in `annealing_plan`.
};

/// Multilevel refinement, which moves whole groups of vertices, and so merges and splits clusters
/// of any size.
///
/// A cycle improves the clustering by vertex moves, cuts each cluster into small groups that hold
/// together well, contracts those groups, and goes on with the coarser graph until no group forms.
/// That is the plan of the Leiden algorithm. Here each level may also be annealed, and the
/// clustering then keeps the patches that came out better. Only two levels are held at a time.
template <class Weight>
class multilevel {
 public:
  /// The passes over a large level are split among up to `threads`.
  multilevel(heat_bath& bath, random_source& random, pacer& pace, unsigned threads = 1)
      : bath_(&bath), random_(&random), pace_(&pace), threads_(threads) {}

  /// One cycle from `label`. The result is no worse, unless `heat` keeps all changes.
  labels cycle(const editing_instance<Weight>& fine, labels label, level_heat heat) {
    least_work_ = static_cast<double>(sweep_work(fine.graph)) * least_level_share;
    return climb(fine, std::move(label), 1, [&](const editing_instance<Weight>& level, labels now) {
      return refine(level, std::move(now), heat);
    });
  }

  /// A cycle in half the time, from a local optimum. It anneals nothing, and leaves the last moves
  /// of each level to the next one.
  labels quick_cycle(const editing_instance<Weight>& fine, labels label) {
    return climb(fine, std::move(label), 1, [&](const editing_instance<Weight>& level, labels now) {
      return &level == &fine ? now : hasten(level, std::move(now));
    });
  }

  /// A quick cycle from any canonical clustering. If that is mostly singletons and more cycles may
  /// follow, the coarse levels pay more for joining than they should. Later cycles readily merge
  /// two communities, but seldom split one.
  labels first_cycle(const editing_instance<Weight>& fine, labels label) {
    const bool is_strict =
        !fine.masses.empty() && share_of_leaders(label) > 0.5 && pace_->limits().iterations() != 0;
    return climb(fine, std::move(label), is_strict ? first_strictness : 1,
                 [&](const editing_instance<Weight>& level, labels now) {
                   return hasten(level, std::move(now));
                 });
  }

 private:
  /// A quick cycle descends for `hasty_sweeps` sweeps on each level.
  static constexpr std::uint64_t hasty_sweeps = 2;
  /// The factor by which the coarse levels of a first cycle raise the non-edge cost.
  static constexpr double first_strictness = 1.5;
  /// After a stop, the levels go on only while each keeps at most this share of the vertices.
  static constexpr double most_kept_after_stop = 0.85;
  /// A level is annealed as long as if it had at least this share of the first one's size. The
  /// small levels cost little, and their moves are the largest.
  static constexpr double least_level_share = 0.05;
  /// The first temperature over the last. The descent that follows does the rest.
  static constexpr double cooling_ratio = 6;

  /// The number of clusters over that of vertices. Each cluster's label must be one of its members.
  static double share_of_leaders(const labels& label) {
    double leaders = 0;
    for (const vertex v : indices(label.size())) leaders += label[v] == v ? 1 : 0;
    return leaders / static_cast<double>(label.size() + 1);
  }

  /// Lets `improve` work on each level in turn. The non-edge cost of the coarse ones is multiplied
  /// by `strictness`.
  template <class Improve>
  labels climb(const editing_instance<Weight>& fine, labels label,
               [[maybe_unused]] double strictness, Improve improve) {
    std::optional<contraction<Weight>> coarse;
    for (;;) {
      const editing_instance<Weight>& level = coarse ? coarse->instance : fine;
      label = improve(level, std::move(label));
      std::optional<labels> groups = tight_groups(level, label, *random_, *pace_, threads_);
      if (!groups || pace_->spent(sweep_work(level.graph))) break;
      if (pace_->limits().spent() && share_of_leaders(*groups) > most_kept_after_stop) break;
      contraction<Weight> next = contract(level, std::move(*groups), threads_);
      label = next.project(label);
      if (coarse) {
        next.group_of = coarse->expand(next.group_of);
      } else if constexpr (std::is_floating_point_v<Weight>) {
        next.instance.non_edge_cost *= strictness;
      }
      coarse = std::move(next);
    }
    if (coarse) label = coarse->expand(label);
    if (pace_->spent(0)) return label;
    return pace_->limits().spent() ? hasten(fine, std::move(label))
                                   : descended(fine, std::move(label), *pace_, threads_);
  }

  labels hasten(const editing_instance<Weight>& level, labels label) {
    vertex_mover<Weight> mover(level, std::move(label));
    descend(mover, *pace_, threads_, hasty_sweeps);
    return mover.clustering();
  }

  labels refine(const editing_instance<Weight>& level, labels label, level_heat heat) {
    vertex_mover<Weight> mover(level, std::move(label));
    descend(mover, *pace_);
    const double hot = heat.sweeps > 0 ? heat.share_of_lead * median_lead(mover) : 0;
    if (hot <= 0) return mover.clustering();
    vertex_mover<Weight> rival = mover;
    const double sweep = std::max(least_work_, static_cast<double>(sweep_work(level.graph)));
    anneal(rival,
           {{hot, hot / cooling_ratio}, static_cast<std::uint64_t>(heat.sweeps * sweep), heat.rest},
           *bath_, *pace_);
    descend(rival, *pace_);
    if (heat.keep == annealed_level::all) return rival.clustering();
    if (!pace_->spent(sweep_work(level.graph))) fuse(mover, rival.clustering());
    return mover.clustering();
  }

  heat_bath* bath_;
  random_source* random_;
  pacer* pace_;
  unsigned threads_;
  double least_work_ = 0;
};

}  // namespace graphopt::detail::editing

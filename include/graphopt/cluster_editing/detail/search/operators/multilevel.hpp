#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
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
  double rest = 0;  ///< As in `cooling`.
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
  multilevel(heat_bath& bath, random_source& random, pacer& pace)
      : bath_(&bath), random_(&random), pace_(&pace) {}

  /// One cycle from `label`. The result is no worse, unless `heat` keeps all changes.
  labels cycle(const editing_instance<Weight>& fine, labels label, level_heat heat) {
    least_work_ = static_cast<double>(sweep_work(fine.graph)) * least_level_share;
    std::optional<contraction<Weight>> coarse;
    for (;;) {
      const editing_instance<Weight>& level = coarse ? coarse->instance : fine;
      label = refine(level, std::move(label), heat);
      std::optional<labels> groups = tight_groups<Weight>(level, *random_).within(label, *pace_);
      if (!groups || pace_->spent(sweep_work(level.graph))) break;
      contraction<Weight> next = contract(level, std::move(*groups));
      label = next.project(label);
      if (coarse) next.group_of = coarse->expand(next.group_of);
      coarse = std::move(next);
    }
    if (coarse) label = coarse->expand(label);
    return pace_->spent(0) ? label : descended(fine, std::move(label), *pace_);
  }

 private:
  /// A level is annealed as long as if it had at least this share of the first one's size. The
  /// small levels cost little, and their moves are the largest.
  static constexpr double least_level_share = 0.05;
  /// The first temperature over the last. The descent that follows does the rest.
  static constexpr double cooling_ratio = 6;

  labels refine(const editing_instance<Weight>& level, labels label, level_heat heat) {
    vertex_mover<Weight> mover(level, std::move(label));
    descend(mover, *pace_);
    const double hot = heat.sweeps > 0 ? heat.share_of_lead * median_lead(mover) : 0;
    if (hot <= 0) return mover.clustering();
    vertex_mover<Weight> rival = mover;
    const double sweep = std::max(least_work_, static_cast<double>(sweep_work(level.graph)));
    anneal(rival,
           {hot, hot / cooling_ratio, static_cast<std::uint64_t>(heat.sweeps * sweep), heat.rest},
           *bath_, *pace_);
    descend(rival, *pace_);
    if (heat.keep == annealed_level::all) return rival.clustering();
    if (!pace_->spent(sweep_work(level.graph))) fuse(mover, rival.clustering());
    return mover.clustering();
  }

  heat_bath* bath_;
  random_source* random_;
  pacer* pace_;
  double least_work_ = 0;
};

}  // namespace graphopt::detail::editing

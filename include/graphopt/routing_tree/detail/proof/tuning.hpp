#pragma once

#include <cstddef>
#include <cstdint>

#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/detail/search/stride.hpp>

namespace graphopt::detail::routing {

/// The constants of the exact search and of the bounds. They affect what is proved in a given time,
/// and never whether a proof is sound. Work is counted in steps of about a nanosecond.
struct proof_tuning {
  /// A bound is charged `steps_per_bound` steps, and `steps_per_pair` more for each pair of an open
  /// vertex and any other. That covers propagation and the choice of a link.
  static constexpr std::size_t steps_per_bound = 150;
  static constexpr std::size_t steps_per_pair = 3;
  /// A pass over a row of a matrix is charged `steps_per_row` steps, and one more for every
  /// `entries_per_step` entries.
  static constexpr std::size_t steps_per_row = 2;
  static constexpr std::size_t entries_per_step = 3;
  /// In the choice of a link, a vertex that the bound leaves out of the tree counts this much,
  /// against 1 for one that it takes in.
  static constexpr double unused_vertex_vote = 0.1;
  /// A link's own price counts at most this much, so it only breaks ties.
  static constexpr double price_vote = 1e-3;
  /// The bound at the root is found by `root_bisections` bisections, to a thousandth of the
  /// incumbent.
  static constexpr int root_bisections = 10;
  /// The share of the anytime bound of a dominating tree, beside 1 for `tree_branching`, which may
  /// make it needless.
  static constexpr double dominating_bound_share = 0.25;

  // Landmarks.

  /// The first epoch has `first_landmarks` landmarks, and each later one `landmark_growth` times as
  /// many as the one before.
  static constexpr size_threshold<vertex> first_landmarks = 16;
  static constexpr vertex landmark_growth = 4;
  /// Beyond `most_landmarks` landmarks, the table of the pairs of cells outgrows the cache and
  /// gains little.
  static constexpr vertex most_landmarks = 1024;
  /// Landmarks delay the exact sum, so there is at most one for every `vertices_per_landmark`
  /// vertices. With equal weights the exact sum comes sooner, and the second constant applies.
  static constexpr size_threshold<vertex> vertices_per_landmark = 16;
  static constexpr size_threshold<vertex> vertices_per_unweighted_landmark = 256;

  // Detours.

  /// Its matrices take 40 bytes for each pair, and it needs a hundred steps or so to pay.
  static constexpr size_threshold<vertex> max_detour_vertices = 1200;
  static constexpr size_threshold<std::size_t> max_detour_entries = 50'000'000;
  /// Beside a step for each edge and root, these are charged for an edge, and for a pair.
  static constexpr std::size_t steps_per_sorted_edge = 60;
  static constexpr std::size_t steps_per_multiplier = 12;
  struct ascent {
    stride_plan strides;
    double least_gain;  ///< A step gains if it closes this share of the gap.
  };
  /// The root's bound is what the caller sees. A node starts from good multipliers, and had better
  /// branch than creep.
  static constexpr ascent root_ascent{{0.2, 0.002, 20}, 1e-3};
  static constexpr ascent node_ascent{{0.4, 0.08, 8}, 1e-2};
  /// The newest tree has this weight in an edge's usage.
  static constexpr double usage_decay = 0.1;
  /// For branching, an edge that every recent tree held still counts as this doubtful.
  static constexpr double least_doubt = 0.1;
  /// The newest subgradient has this weight in the direction, which damps zigzags.
  static constexpr float deflection = 0.2F;
  /// These limits, in halves of the mean distance, keep the multipliers finite beside edges of a
  /// huge weight.
  static constexpr double longest_detour = 100;
  static constexpr double longest_step = 1;
  /// The value gives up this share of the magnitude of its terms, for each of the n^2 of them.
  static constexpr double detour_rounding = 1e-15;

  // The spread of a dominating tree.

  /// The second and third landmarks lie at opposite ends of the graph.
  static constexpr int level_landmarks = 3;
  /// The tree's possible sizes are tried in ranges of one part in `sizes_per_range`.
  static constexpr vertex sizes_per_range = 24;
  /// The first balls have `first_ball` vertices, and each later round makes them `ball_growth`
  /// times as large.
  static constexpr size_threshold<vertex> first_ball = 8;
  static constexpr vertex ball_growth = 4;
};

}  // namespace graphopt::detail::routing

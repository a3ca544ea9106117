#pragma once

#include <cstdint>
#include <vector>

namespace graphopt {

/// The steps of a proof that no clustering costs less than some bound.
///
/// A proof works on a problem that it changes step by step. Its vertices are numbered from 0, and
/// once several are merged, each of their numbers names the whole group. Every pair has a weight,
/// which it costs if it attracts and is apart, or repels and is together. A pair may also be
/// forbidden. Below, x is 1 for a pair in one cluster and 0 for any other.
enum class proof_rule : std::uint8_t {
  /// `u v a b`: merges u and v. With z over all other vertices, (a + b) w(u, v) must be at least
  /// the sum of |a w(u, z) - b w(v, z)|. Then moving one to the other's cluster never loses.
  merge,
  /// `u v`: merges u and v. Their edge must weigh as much as all else that attracts them. Then a
  /// cluster of these two never loses.
  pair,
  /// `u v ...`: forbids these pairs. Each must repel by as much as all that attracts one end.
  repel,
  /// `u v ...`: forbids these pairs. All weights must be equal but for their signs, and each pair
  /// must repel and have fewer than two common neighbours.
  distant,
  /// `multiplier k centres... leaves...`: adds a multiple of the inequality
  /// x(centre-leaf pairs) - x(pairs of centres) - x(pairs of leaves) <= k, for k centres.
  partition,
  /// `multiplier u v inner...`: adds a multiple of x(path from u to v) - x(u, v) <= inner vertices.
  cycle,
  /// `multiplier centre leaves...`: adds a multiple of x(centre-leaf pairs) <= the room that the
  /// largest cluster size leaves beside the centre.
  capacity,
  /// `unit`: sums the inequalities since the last such step into a bound, by weak duality. Their
  /// multipliers count in units of `unit / 2^30`.
  bound,
  /// `u v ...`: decides these pairs as their reduced weights in the bound just before prefer. What
  /// is thereby left out costs at least that bound plus the reduced weight's magnitude.
  fix,
  /// `u v`: the steps up to the matching `end` bound the problem with u and v merged. The problem
  /// then goes on with the pair forbidden.
  branch,
  /// `k vertices...`: the steps up to the matching `end` bound the problem on these vertices, which
  /// are numbered anew in this order. They then leave, but for the one at position k if there is
  /// one, and their bound is added to that of the rest.
  part,
  /// It ends a `branch` or a `part`.
  end,
};

/// One step of a `clustering_certificate`.
struct proof_step {
  /// The number of binary places in the multipliers of the inequalities.
  static constexpr int multiplier_bits = 30;

  proof_rule rule = proof_rule::end;       ///< What the step does.
  std::vector<std::uint64_t> arguments{};  ///< They are those that its rule lists.

  /// Compares the members, in which order counts.
  bool operator==(const proof_step&) const = default;
};

/// A proof of a bound for cluster editing or modularity. Its vertices follow the order of
/// `vertices(graph)`, and must-link pairs are merged before its first step.
struct clustering_certificate {
  /// A proof is in integers. So the magnitude of a floating weight is multiplied by 2 to this
  /// power, rounded down, and capped at `ceiling`. That makes no clustering dearer.
  int exponent = 0;
  std::int64_t ceiling = 0;         ///< No magnitude is above this after the rounding.
  std::vector<proof_step> steps{};  ///< They are replayed in this order.

  /// Compares the members, in which order counts.
  bool operator==(const clustering_certificate&) const = default;
};

}  // namespace graphopt

#pragma once

// Rules that shrink an instance and keep its optimal cost, though not every optimal clustering.
// Each returns what it did, for a certificate.

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/dense/dense_instance.hpp>
#include <graphopt/cluster_editing/detail/proof/safe_merge.hpp>
#include <graphopt/detail/containers/bit_matrix.hpp>
#include <graphopt/detail/machine.hpp>

namespace graphopt::detail::editing {

/// Forbids the repelling pairs that have fewer than two common neighbours. The rule holds, and is
/// applied, only if all weights are 1 or -1 up to a common factor. In an optimum with the most
/// clusters, each vertex is adjacent to more than half of the others in its cluster. So two that
/// share one without being adjacent have two common neighbours.
template <class Weight>
std::vector<vertex_pair> forbid_distant_pairs(dense_instance<Weight>& instance) {
  bit_matrix adjacent(instance.size());
  bool is_unweighted = true;
  instance.weights.for_each_pair([&](vertex u, vertex v, Weight weight) {
    is_unweighted =
        is_unweighted && weight != 0 && std::abs(weight) == std::abs(instance.weights(0, 1));
    adjacent.set_both(u, v, weight > 0);
  });
  std::vector<vertex_pair> distant;
  if (!is_unweighted) return distant;
  instance.weights.for_each_pair([&](vertex u, vertex v, Weight weight) {
    vertex common = 0;
    for (const vertex word : indices(adjacent.words_per_row()))
      common += bit_count(adjacent.row(u)[word] & adjacent.row(v)[word]);
    if (weight > 0 || weight == dense_instance<Weight>::forbidden || common >= 2) return;
    instance.forbid(u, v);
    distant.emplace_back(u, v);
  });
  return distant;
}

/// The sum of the positive weights at each vertex.
template <class Weight>
std::vector<Weight> attractions(const dense_instance<Weight>& instance) {
  std::vector<Weight> total(instance.size());
  for (const vertex u : instance.weights.vertices()) {
    for (const Weight weight : instance.weights.row(u)) total[u] += std::max<Weight>(weight, 0);
  }
  return total;
}

/// If a pair repels by as much as all that attracts one of its ends, that end may as well be alone.
template <class Weight>
std::vector<vertex_pair> forbid_heavy_non_edges(dense_instance<Weight>& instance) {
  std::vector<vertex_pair> heavy;
  const std::vector<Weight> attraction = attractions(instance);
  instance.weights.for_each_pair([&](vertex u, vertex v, Weight weight) {
    if (weight == dense_instance<Weight>::forbidden ||
        -weight < std::min(attraction[u], attraction[v]))
      return;
    instance.forbid(u, v);
    heavy.emplace_back(u, v);
  });
  return heavy;
}

/// The pairs that no clustering cheaper than `to_beat` can afford to go against, such as one with a
/// huge weight that stands for a rule.
template <class Weight>
std::vector<vertex_pair> unaffordable_pairs(const dense_instance<Weight>& instance,
                                            Weight to_beat) {
  std::vector<vertex_pair> pairs;
  instance.weights.for_each_pair([&](vertex u, vertex v, Weight weight) {
    if (weight != 0 && weight != dense_instance<Weight>::forbidden &&
        std::abs(weight) >= to_beat - instance.paid)
      pairs.emplace_back(u, v);
  });
  return pairs;
}

/// Whether some optimum has `u` and `v` together.
///
/// Say they are apart, and either moves to the other's cluster. Weigh the two gains by
/// `u_share` and `v_share`. If the edge outweighs how much their other pairs differ, the mean gain
/// is not negative, so one of the moves loses nothing. Shares 1 and 0 are the heavy edge rule, and
/// equal rows make twins.
template <class Weight>
bool outweighs_difference(const dense_instance<Weight>& instance, vertex u, vertex v,
                          vertex u_share, vertex v_share) {
  using sum = std::conditional_t<std::is_integral_v<Weight>, wide_integer, double>;
  constexpr Weight forbidden = dense_instance<Weight>::forbidden;
  sum lead = static_cast<sum>(instance.weights(u, v)) * (u_share + v_share);
  for (vertex other = 0; other < instance.size() && lead >= 0; ++other) {
    const Weight at_u = instance.weights(u, other);
    const Weight at_v = instance.weights(v, other);
    // A vertex that is forbidden to both is in neither cluster.
    if (other == u || other == v || (at_u == forbidden && at_v == forbidden)) continue;
    if (at_u == forbidden || (at_v == forbidden && v_share > 0)) return false;
    const sum difference =
        static_cast<sum>(at_u) * u_share - (v_share > 0 ? static_cast<sum>(at_v) * v_share : 0);
    lead -= difference < 0 ? -difference : difference;
  }
  return lead >= 0;
}

/// The rule, if any, by which some optimum has the ends of the edge from `u` to `v` together.
template <class Weight>
std::optional<safe_merge> justify_merge(const dense_instance<Weight>& instance,
                                        const std::vector<Weight>& attraction, vertex u, vertex v) {
  const Weight weight = instance.weights(u, v);
  if (weight >= (attraction[u] - weight) + (attraction[v] - weight)) return safe_merge{u, v};
  // Under a largest size, the other's cluster may be full.
  if (!instance.sizes.empty()) return std::nullopt;
  for (const safe_merge& tried : {safe_merge{u, v, instance.masses[v], instance.masses[u]},
                                  safe_merge{u, v, 1, 0}, safe_merge{v, u, 1, 0}}) {
    // The rows differ by at least as much as their attractions do, which rules most edges out.
    const auto others = [&](vertex end, vertex share) {
      return static_cast<double>(attraction[end] - weight) * share;
    };
    if (std::abs(others(tried.u, tried.u_share) - others(tried.v, tried.v_share)) <=
            static_cast<double>(weight) * (tried.u_share + tried.v_share) &&
        outweighs_difference(instance, tried.u, tried.v, tried.u_share, tried.v_share))
      return tried;
  }
  return std::nullopt;
}

/// Edges whose ends some optimum has together. Each rule's proof moves only the ends of its edge,
/// so these edges, which have no end in common, can all be merged at once.
template <class Weight>
std::vector<safe_merge> find_safe_merges(const dense_instance<Weight>& instance) {
  const std::vector<Weight> attraction = attractions(instance);
  std::vector<bool> is_taken(instance.size());
  std::vector<safe_merge> merges;
  instance.weights.for_each_pair([&](vertex u, vertex v, Weight weight) {
    if (weight <= 0 || is_taken[u] || is_taken[v]) return;
    if (const auto merge = justify_merge(instance, attraction, u, v)) {
      merges.push_back(*merge);
      is_taken[u] = is_taken[v] = true;
    }
  });
  return merges;
}

}  // namespace graphopt::detail::editing

#pragma once

// The kernels of matching, as the public headers call them. They take numbered vertices, and
// depend on the weight type alone. The folder `kernels/` defines them.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <graphopt/core/errors.hpp>
#include <graphopt/core/options.hpp>
#include <graphopt/core/result.hpp>
#include <graphopt/detail/compilation.hpp>
#include <graphopt/detail/graph/edge_stream.hpp>
#include <graphopt/matching/mode.hpp>

namespace graphopt {

template <class Weight>
struct matching_certificate;
template <class Weight>
struct b_matching_certificate;

namespace detail::match {

using pair_list = std::vector<vertex_pair>;

/// The least and the greatest number of pairs of each vertex.
struct range_list {
  std::vector<vertex> least;
  std::vector<vertex> most;

  /// Throws `invalid_solution` if a vertex is in too few of the pairs.
  void require_least_loads(const pair_list& pairs) const {
    std::vector<vertex> load(least.size());
    for (const auto& [u, v] : pairs) {
      ++load[u];
      ++load[v];
    }
    for (const vertex v : indices(load.size())) {
      if (load[v] < least[v]) throw invalid_solution("vertex {} is below its least load", {v});
    }
  }
};

/// The terminals of a T-join, or nothing for the vertices of odd degree.
using terminal_list = std::optional<std::vector<vertex>>;

struct point_list {
  std::size_t count = 0;
  std::size_t dimension = 0;
  std::vector<double> coordinates;  ///< They come point by point.
};

/// It turns a squared distance into a cost, and is empty for the square root.
using distance_cost = std::function<double(double)>;

template <class Weight>
struct GRAPHOPT_DETAIL_SEAM kernels {
  using stream = edge_stream<Weight>;
  using outcome = result<pair_list, Weight>;
  using capacity_list = std::vector<vertex>;

  // These are defined in kernels/checks.hpp. `check` returns each vertex's partner, or `no_vertex`.
  static std::vector<vertex> check(const stream& edges, const pair_list& pairs);
  static Weight evaluate(const stream& edges, const pair_list& pairs, matching_mode mode);

  // These are defined in kernels/certificate.hpp and kernels/b_certificate.hpp.
  static bool proves(const stream& edges, const pair_list& pairs,
                     const matching_certificate<Weight>& certificate);
  static bool proves(const stream& edges, const capacity_list& capacities, const pair_list& pairs,
                     const b_matching_certificate<Weight>& certificate);

  // These are defined in kernels/best.hpp, kernels/exact.hpp and kernels/approximate.hpp.
  static outcome best(const stream& edges, const search_options& options, matching_mode mode);
  static outcome exact(const stream& edges, const search_options& options, matching_mode mode,
                       matching_certificate<Weight>& certificate);
  static outcome approximate(const stream& edges, const search_options& options);

  // These are defined in kernels/b_matching.hpp.
  static outcome exact(const stream& edges, const capacity_list& capacities,
                       const search_options& options, matching_mode mode,
                       b_matching_certificate<Weight>& certificate);
  static void check(const stream& edges, const capacity_list& capacities, const pair_list& pairs);
  static Weight evaluate(const stream& edges, const capacity_list& capacities,
                         const pair_list& pairs, matching_mode mode);

  // These are defined in kernels/least_loads.hpp.
  static outcome exact(const stream& edges, const range_list& range, const search_options& options,
                       matching_mode mode, b_matching_certificate<Weight>& certificate,
                       b_matching_certificate<std::int64_t>& most_pairs);
  static bool proves(const stream& edges, const range_list& range, const pair_list& pairs,
                     matching_mode mode, const b_matching_certificate<Weight>& certificate);

  // These are defined in kernels/t_join.hpp.
  static outcome join(const stream& edges, const terminal_list& terminals,
                      const search_options& options, matching_certificate<Weight>& certificate);
  static Weight evaluate_join(const stream& edges, const terminal_list& terminals,
                              const pair_list& join);
  static bool proves_join(const stream& edges, const terminal_list& terminals,
                          const pair_list& join, const matching_certificate<Weight>& certificate);

  // This is defined in kernels/points.hpp. `second` is null for one set.
  static result<pair_list, double> points(const point_list& first, const point_list* second,
                                          const search_options& options, const distance_cost& cost);

  // These are defined in kernels/classic.hpp.
  static outcome greedy(const stream& edges, const search_options& options);
  static outcome exhaustive(const stream& edges, const search_options& options);
  static outcome randomized(const stream& edges, const search_options& options);
  static outcome probabilistic_greedy(const stream& edges, const search_options& options,
                                      double exponent);
  static outcome subset_greedy(const stream& edges, const search_options& options,
                               std::uint32_t subsets);
};

}  // namespace detail::match
}  // namespace graphopt

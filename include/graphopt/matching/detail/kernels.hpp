#pragma once

// The kernels of matching, as the public headers call them. They take numbered vertices, and
// depend on the weight type alone. The folder `kernels/` defines them.

#include <cstdint>
#include <vector>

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

#pragma once

// The kernels of path cover, as the public headers call them. They take numbered vertices, and
// depend on the weight type alone. The folder `kernels/` defines them.

#include <cstdint>
#include <optional>
#include <vector>

#include <graphopt/core/options.hpp>
#include <graphopt/core/result.hpp>
#include <graphopt/detail/compilation.hpp>
#include <graphopt/detail/graph/edge_stream.hpp>

namespace graphopt::detail::cover {

using path = std::vector<vertex>;
using path_list = std::vector<path>;

/// The arcs of a graph. Their weights mean nothing.
using arc_stream = edge_stream<std::int64_t>;

/// Paths that may overlap, and vertices of which no path holds two.
struct chain_cover {
  result<path_list, std::int64_t> found;
  std::vector<vertex> antichain;
};

/// The cost of what is forbidden or does not exist. Sums of it stay finite.
inline constexpr double barred = 0x1p960;

/// What a cover pays at each vertex, beside its arcs. Any of these costs may be `barred`.
struct cover_prices {
  std::vector<double> start{};
  std::vector<double> end{};
  std::vector<double> skip{};
  bool counts_first = false;  ///< Whether fewer paths beat any cost.
  bool maximises = false;     ///< Whether the arcs' weights are gains, and so is the objective.
};

template <class Weight>
struct GRAPHOPT_DETAIL_SEAM kernels {
  /// A rating for each vertex, or nothing if the paths are to be counted.
  using rating_list = std::optional<std::vector<Weight>>;
  using outcome = result<path_list, Weight>;

  // These are defined in kernels/checks.hpp.
  static Weight evaluate(const arc_stream& arcs, rating_list ratings, const path_list& paths);

  // These are defined in kernels/search.hpp. `start` may be null.
  static outcome search(const arc_stream& arcs, rating_list ratings, const search_options& options,
                        proof_effort effort, const path_list* start);

  // These are defined in kernels/classic.hpp.
  static outcome brute_force(const arc_stream& arcs, rating_list ratings,
                             const search_options& options, vertex max_vertices);
  static outcome lookahead(const arc_stream& arcs, rating_list ratings,
                           const search_options& options, std::uint32_t steps,
                           std::uint32_t hub_degree);

  // These are defined in kernels/costs.hpp. `start` may be null.
  static Weight evaluate(const edge_stream<Weight>& arcs, const cover_prices& prices,
                         const path_list& paths);
  static outcome search(const edge_stream<Weight>& arcs, const cover_prices& prices,
                        const search_options& options, proof_effort effort, const path_list* start);

  // These are defined in kernels/overlapping.hpp.
  static chain_cover overlap(const arc_stream& arcs, const search_options& options);
  static void check_overlapping(const arc_stream& arcs, const path_list& paths);
  static bool is_antichain(const arc_stream& arcs, const std::vector<vertex>& members);
};

}  // namespace graphopt::detail::cover

#pragma once

#include <cstdint>

namespace graphopt {

/// Which matching is the best.
enum class matching_mode : std::uint8_t {
  max_weight,       ///< The heaviest of all matchings.
  max_cardinality,  ///< The heaviest of those with the most pairs.
  max_perfect,      ///< The heaviest of those that match every vertex.
  min_perfect,      ///< The lightest of those that match every vertex.
  min_cost,         ///< The lightest of those with the most pairs.
};

/// Tells whether the weights are costs, so that the lightest matching is sought.
constexpr bool minimises(matching_mode mode) {
  return mode == matching_mode::min_perfect || mode == matching_mode::min_cost;
}

/// What the exact matchings take beside the `search_options`.
struct matching_parameters {
  matching_mode mode = matching_mode::max_weight;  ///< Which matching is sought.
};

namespace detail::match {

constexpr bool is_perfect(matching_mode mode) {
  return mode == matching_mode::max_perfect || mode == matching_mode::min_perfect;
}

/// Tells whether the number of pairs comes first, and is not known in advance.
constexpr bool asks_most_pairs(matching_mode mode) {
  return mode == matching_mode::max_cardinality || mode == matching_mode::min_cost;
}

}  // namespace detail::match
}  // namespace graphopt

#pragma once

// Defines the kernels of path cover, for a program that is built with
// GRAPHOPT_SEPARATE_COMPILATION. Include this first, and in exactly one of its files.

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#define GRAPHOPT_SEPARATE_COMPILATION
#endif

#include <cstdint>

#include <graphopt/path_cover/detail/kernels/checks.hpp>
#include <graphopt/path_cover/detail/kernels/classic.hpp>
#include <graphopt/path_cover/detail/kernels/costs.hpp>
#include <graphopt/path_cover/detail/kernels/overlapping.hpp>
#include <graphopt/path_cover/detail/kernels/search.hpp>

// Bounds need matchings. They are compiled here too, unless the build has them from matching.hpp.
#ifndef GRAPHOPT_DETAIL_LINKS_MATCHING
#include <graphopt/matching/detail/kernels/assignment.hpp>
#include <graphopt/matching/detail/kernels/b_matching.hpp>
#include <graphopt/matching/detail/kernels/best.hpp>
#endif

namespace graphopt::detail::cover {

template struct kernels<std::int64_t>;
template struct kernels<double>;

}  // namespace graphopt::detail::cover

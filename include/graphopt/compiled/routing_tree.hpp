#pragma once

// Defines the kernels of the routing trees, for a program that is built with
// GRAPHOPT_SEPARATE_COMPILATION. Include this first, and in exactly one of its files.

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#define GRAPHOPT_SEPARATE_COMPILATION
#endif

#include <cstdint>

#include <graphopt/routing_tree/detail/kernels/checks.hpp>
#include <graphopt/routing_tree/detail/kernels/classic.hpp>
#include <graphopt/routing_tree/detail/kernels/search.hpp>

namespace graphopt::detail::routing {

template struct kernels<std::int64_t, false>;
template struct kernels<std::int64_t, true>;
template struct kernels<double, false>;
template struct kernels<double, true>;

}  // namespace graphopt::detail::routing

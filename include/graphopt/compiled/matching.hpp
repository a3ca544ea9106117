#pragma once

// Defines the kernels of matching, for a program that is built with
// GRAPHOPT_SEPARATE_COMPILATION. Include this first, and in exactly one of its files.

#ifndef GRAPHOPT_SEPARATE_COMPILATION
#define GRAPHOPT_SEPARATE_COMPILATION
#endif

#include <cstdint>

#include <graphopt/matching/detail/kernels/approximate.hpp>
#include <graphopt/matching/detail/kernels/assignment.hpp>
#include <graphopt/matching/detail/kernels/b_certificate.hpp>
#include <graphopt/matching/detail/kernels/b_matching.hpp>
#include <graphopt/matching/detail/kernels/best.hpp>
#include <graphopt/matching/detail/kernels/certificate.hpp>
#include <graphopt/matching/detail/kernels/checks.hpp>
#include <graphopt/matching/detail/kernels/classic.hpp>
#include <graphopt/matching/detail/kernels/exact.hpp>
#include <graphopt/matching/detail/kernels/least_loads.hpp>
#include <graphopt/matching/detail/kernels/points.hpp>
#include <graphopt/matching/detail/kernels/t_join.hpp>

namespace graphopt::detail::match {

template struct kernels<std::int64_t>;
template struct kernels<double>;

}  // namespace graphopt::detail::match

template struct graphopt::detail::assign::kernels<std::int64_t>;
template struct graphopt::detail::assign::kernels<double>;

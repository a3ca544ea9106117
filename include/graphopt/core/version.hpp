#pragma once

// NOLINTBEGIN(modernize-macro-to-enum): the preprocessor must be able to test these.

/// The first of the three numbers of the library's version.
#define GRAPHOPT_VERSION_MAJOR 1
/// The second, which rises when something is added.
#define GRAPHOPT_VERSION_MINOR 2
/// The third, which rises when something is only corrected.
#define GRAPHOPT_VERSION_PATCH 0

// NOLINTEND(modernize-macro-to-enum)

/// The version as one number for `#if`, such as 10200 for 1.2.0. Earlier versions define none.
#define GRAPHOPT_VERSION \
  (GRAPHOPT_VERSION_MAJOR * 10000 + GRAPHOPT_VERSION_MINOR * 100 + GRAPHOPT_VERSION_PATCH)

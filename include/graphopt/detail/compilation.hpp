#pragma once

// The library is header-only unless GRAPHOPT_SEPARATE_COMPILATION is defined. Then the public
// headers only declare the kernels and the readers, and the headers in graphopt/compiled/ define
// them.

/// Marks all that is compiled separately. The debug mode of libstdc++ changes the layout of every
/// container, so it must change these names too: a mixture then fails to link, and does not crash.
#ifdef _GLIBCXX_DEBUG
#define GRAPHOPT_DETAIL_SEAM [[gnu::abi_tag("debug_containers")]]
#else
#define GRAPHOPT_DETAIL_SEAM
#endif

/// Starts the declaration of a function that is compiled separately, and is no template.
#ifdef GRAPHOPT_SEPARATE_COMPILATION
#define GRAPHOPT_DETAIL_COMPILED GRAPHOPT_DETAIL_SEAM
#else
#define GRAPHOPT_DETAIL_COMPILED GRAPHOPT_DETAIL_SEAM inline
#endif

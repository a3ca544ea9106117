# The kernels as the tests link them, and what makes a build of the tests quick.

# Tests keep their assertions, check every index, and can lower the solvers' thresholds.
add_library(graphopt-checks INTERFACE)
target_compile_options(graphopt-checks INTERFACE -UNDEBUG)
target_compile_definitions(graphopt-checks INTERFACE _GLIBCXX_ASSERTIONS GRAPHOPT_CHECK_INVARIANTS
                                                     GRAPHOPT_DETAIL_LOWERS_THRESHOLDS)

# GCC compiles a fifth faster without its garbage collector and its two slowest analyses.
target_compile_options(graphopt-checks INTERFACE
                       $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1500000 -fno-tree-pta -fno-ipa-modref>)

# Half of the time for a small file goes into other libraries' headers, so those are precompiled for
# each level of optimisation. That hides a forgotten include, which .ci/run finds by other means.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
foreach(level O0 O1)
  add_library(graphopt-prelude-${level} OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
  target_link_libraries(graphopt-prelude-${level} PRIVATE graphopt::graphopt graphopt-checks)
  target_compile_options(graphopt-prelude-${level} PRIVATE -${level})
  target_precompile_headers(graphopt-prelude-${level} PRIVATE
    <algorithm> <atomic> <chrono> <cmath> <filesystem> <functional> <iostream> <map> <mutex> <numeric>
    <optional> <span> <sstream> <thread> <unordered_map> <variant> <boost/graph/adjacency_list.hpp>
    <boost/random/uniform_int_distribution.hpp>)
endforeach()

# Compiles the targets that follow with the checks, at the level O0 or O1. The latter takes half the
# time of O2, and is for those that run for long.
function(graphopt_compile_checked level)
  foreach(target IN LISTS ARGN)
    target_link_libraries(${target} PRIVATE graphopt-checks)
    target_compile_options(${target} PRIVATE -${level})
    target_precompile_headers(${target} REUSE_FROM graphopt-prelude-${level})
  endforeach()
endfunction()

graphopt_add_kernels(graphopt-checked ${PROJECT_SOURCE_DIR}/include graphopt-checks)
list(TRANSFORM _graphopt_parts PREPEND graphopt-checked- OUTPUT_VARIABLE checked_kernels)
set_target_properties(${checked_kernels} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
graphopt_compile_checked(O1 ${checked_kernels})
add_library(graphopt-checked INTERFACE)
target_link_libraries(graphopt-checked INTERFACE ${checked_kernels})

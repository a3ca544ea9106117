# Tests keep their assertions, check every index, and can lower the solvers' thresholds.
add_library(graphopt-checks INTERFACE)
target_compile_options(graphopt-checks INTERFACE -UNDEBUG)
target_compile_definitions(graphopt-checks INTERFACE _GLIBCXX_ASSERTIONS GRAPHOPT_CHECK_INVARIANTS
                                                     GRAPHOPT_DETAIL_LOWERS_THRESHOLDS)

# The kernels with those checks. -O1 halves the time to compile them.
graphopt_add_kernels(graphopt-checked ${PROJECT_SOURCE_DIR}/include graphopt-checks)
add_library(graphopt-checked INTERFACE)
foreach(part IN LISTS _graphopt_parts)
  get_target_property(options graphopt-checked-${part} COMPILE_OPTIONS)
  list(FILTER options EXCLUDE REGEX -O2)
  set_target_properties(graphopt-checked-${part} PROPERTIES COMPILE_OPTIONS "${options};-O1" POSITION_INDEPENDENT_CODE OFF)
  target_link_libraries(graphopt-checked INTERFACE graphopt-checked-${part})
endforeach()

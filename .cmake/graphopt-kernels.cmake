set(_graphopt_parts cluster_editing path_cover readers matching routing_tree)

# Adds a static library PREFIX-PART for each problem and for the readers, from the headers in
# INCLUDE_DIR. They are built in the project that links them, with its compiler, and only if it does.
# Further arguments are libraries that they pass on.
function(graphopt_add_kernels prefix include_dir)
  foreach(part IN LISTS _graphopt_parts)
    set(library ${prefix}-${part})
    add_library(${library} STATIC EXCLUDE_FROM_ALL ${include_dir}/graphopt/compiled/${part}.cpp)
    set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_SCAN_FOR_MODULES OFF)
    target_compile_definitions(${library} PUBLIC GRAPHOPT_SEPARATE_COMPILATION PRIVATE GRAPHOPT_DETAIL_LINKS_MATCHING)
    target_link_libraries(${library} PUBLIC graphopt::graphopt ${ARGN})
    # MSVC refuses to optimise beside the run-time checks of its debug builds.
    if(NOT MSVC)
      target_compile_options(${library} PRIVATE $<$<NOT:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>>:-O2>)
    endif()
  endforeach()
  target_link_libraries(${prefix}-cluster_editing PUBLIC ${prefix}-matching)
  target_link_libraries(${prefix}-path_cover PUBLIC ${prefix}-matching)
endfunction()

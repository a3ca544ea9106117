# The seeded mutation test runs the same checks as the fuzzers.
add_library(graphopt-fuzz-targets STATIC certificates.cpp targets.cpp)
target_link_libraries(graphopt-fuzz-targets PUBLIC graphopt-checked PRIVATE graphopt-optional-readers)
set_target_properties(graphopt-fuzz-targets PROPERTIES UNITY_BUILD ON)

if(GRAPHOPT_BUILD_FUZZERS)
  foreach(library fuzz-targets checked-readers checked-matching checked-cluster_editing)
    target_compile_options(graphopt-${library} PRIVATE -fsanitize=fuzzer-no-link)
    set_target_properties(graphopt-${library} PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
  endforeach()
  target_compile_options(graphopt-fuzz-targets PRIVATE -O1)
  add_custom_target(fuzzers)
  foreach(parser detect table rating-matrix counted ewd dimacs metis matrix-market steinlib tsplib
                 gml graphml dot ratings native matrix adjacency-list pajek gexf json gzip
                 certificate cluster-tables)
    add_executable(fuzz-${parser} main.cpp)
    target_compile_definitions(fuzz-${parser} PRIVATE GRAPHOPT_FUZZ_TARGET="${parser}")
    target_link_options(fuzz-${parser} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(fuzz-${parser} PRIVATE graphopt-fuzz-targets)
    add_dependencies(fuzzers fuzz-${parser})
  endforeach()
else()
  graphopt_compile_checked(O0 graphopt-fuzz-targets)
endif()

find_package(benchmark CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp ablation/*.cpp gauntlet/*.cpp matching/*.cpp)
add_executable(graphopt-bench ${sources})
target_include_directories(graphopt-bench PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
list(TRANSFORM _graphopt_parts PREPEND ${kernels}- OUTPUT_VARIABLE libraries)
target_link_libraries(graphopt-bench PRIVATE ${libraries} graphopt-peers benchmark::benchmark)
# As one file it compiles several times faster, but is inlined differently. So that is only for a build
# that times nothing.
if(CMAKE_BUILD_TYPE STREQUAL "None")
  set_target_properties(graphopt-bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

# igraph is optional: without it, the benchmark leaves out its comparison with Leiden.
find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(GRAPHOPT_IGRAPH IMPORTED_TARGET igraph>=0.10 igraph<0.11)
endif()
if(GRAPHOPT_IGRAPH_FOUND)
  add_library(graphopt-igraph STATIC peers/igraph_leiden.cpp)
  target_link_libraries(graphopt-igraph PRIVATE PkgConfig::GRAPHOPT_IGRAPH)
  target_compile_definitions(graphopt-igraph INTERFACE GRAPHOPT_HAS_IGRAPH)
  target_link_libraries(graphopt-bench PRIVATE graphopt-igraph)
endif()

# So is SuiteSparse, whose maximum transversal is the peer for matrices without weights.
find_library(GRAPHOPT_BTF_LIBRARY btf)
find_path(GRAPHOPT_BTF_INCLUDE suitesparse/btf.h)
if(GRAPHOPT_BTF_LIBRARY AND GRAPHOPT_BTF_INCLUDE)
  target_include_directories(graphopt-bench SYSTEM PRIVATE ${GRAPHOPT_BTF_INCLUDE})
  target_compile_definitions(graphopt-bench PRIVATE GRAPHOPT_HAS_BTF)
  target_link_libraries(graphopt-bench PRIVATE ${GRAPHOPT_BTF_LIBRARY})
endif()

if(GRAPHOPT_WITH_MPI)
  add_executable(graphopt-bench-ranks mpi/ranks.cpp)
  target_link_libraries(graphopt-bench-ranks PRIVATE graphopt::mpi ${libraries})
endif()

find_package(benchmark CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp gauntlet/*.cpp matching/*.cpp)
add_executable(graphopt-bench ${sources})
target_include_directories(graphopt-bench PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
list(TRANSFORM _graphopt_parts PREPEND ${kernels}- OUTPUT_VARIABLE libraries)
target_link_libraries(graphopt-bench PRIVATE ${libraries} graphopt-peers benchmark::benchmark)
# As one file it compiles several times faster, but is inlined differently. So that is only for a build
# that times nothing.
if(CMAKE_BUILD_TYPE STREQUAL "None")
  set_target_properties(graphopt-bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

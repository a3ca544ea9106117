find_package(CLI11 CONFIG REQUIRED)

add_library(graphopt-cli STATIC cli/batch.cpp cli/command_line.cpp cli/input.cpp cli/output.cpp
                                cli/questions.cpp cli/report.cpp cli/terminal.cpp)
target_link_libraries(graphopt-cli PUBLIC ${kernels}-readers PRIVATE CLI11::CLI11 graphopt-optional-readers)
# Parsing a command line needs no speed, and CLI11 is slow to optimise.
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

foreach(problem path-cover matching cluster-editing routing-tree)
  string(REPLACE "-" "_" source ${problem})
  add_executable(graphopt-${problem} ${source}.cpp)
  target_link_libraries(graphopt-${problem} PRIVATE graphopt-cli ${kernels}-${source})
  install(TARGETS graphopt-${problem})
endforeach()
if(kernels STREQUAL "graphopt-checked")
  graphopt_compile_checked(O0 graphopt-cli graphopt-path-cover graphopt-matching graphopt-cluster-editing graphopt-routing-tree)
endif()

if(GRAPHOPT_WITH_MPI)
  add_executable(graphopt-mpi-clusters mpi_clusters.cpp)
  target_link_libraries(graphopt-mpi-clusters PRIVATE graphopt::mpi ${kernels}-cluster_editing ${kernels}-readers)
endif()

# The manual's programs. Each ends in a comment that says what it prints, and is a test of that.
if(GRAPHOPT_BUILD_TESTS)
  file(GLOB snippets CONFIGURE_DEPENDS snippets/*.cpp)
  foreach(source ${snippets})
    get_filename_component(name ${source} NAME_WE)
    add_executable(snippet-${name} ${source})
    graphopt_compile_checked(O0 snippet-${name})
    target_link_libraries(snippet-${name} PRIVATE graphopt-checked)
    add_test(NAME snippet-${name} COMMAND snippet-${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(REGEX REPLACE ".*// Prints:\n" "" expected "${text}")
    string(REPLACE "// " "" expected "${expected}")
    set_tests_properties(snippet-${name} PROPERTIES PASS_REGULAR_EXPRESSION "^${expected}$")
  endforeach()
endif()

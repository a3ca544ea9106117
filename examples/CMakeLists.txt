find_package(CLI11 CONFIG REQUIRED)

add_library(graphopt-cli STATIC cli/batch.cpp cli/command_line.cpp cli/input.cpp cli/output.cpp
                                cli/questions.cpp cli/report.cpp cli/terminal.cpp)
target_link_libraries(graphopt-cli PUBLIC graphopt::graphopt PRIVATE CLI11::CLI11 graphopt-optional-readers)
target_compile_definitions(graphopt-cli PRIVATE GRAPHOPT_VERSION="${PROJECT_VERSION}")
# Parsing a command line needs no speed, and CLI11 is slow to optimise.
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

foreach(problem path-cover matching cluster-editing routing-tree)
  string(REPLACE "-" "_" source ${problem})
  add_executable(graphopt-${problem} ${source}.cpp)
  target_link_libraries(graphopt-${problem} PRIVATE graphopt-cli)
  install(TARGETS graphopt-${problem})
endforeach()

if(GRAPHOPT_WITH_MPI)
  add_executable(graphopt-mpi-clusters mpi_clusters.cpp)
  target_link_libraries(graphopt-mpi-clusters PRIVATE graphopt::mpi)
endif()

# The manual's programs. Each ends in a comment that says what it prints, and is a test of that. They
# are compiled as one file, so that each solver is instantiated once. There `int main()` turns into a
# function with the program's name, which the first argument selects.
if(GRAPHOPT_BUILD_TESTS)
  file(GLOB snippets CONFIGURE_DEPENDS snippets/*.cpp)
  # Boost's disjoint sets do not compile after its reverse_graph.hpp, which its strong components include.
  set(programs "#include <boost/pending/disjoint_sets.hpp>\n")
  foreach(source ${snippets})
    get_filename_component(name ${source} NAME_WE)
    string(APPEND programs "#define main() before_${name}(); void ${name}()\n#include \"${source}\"\n#undef main\n")
    string(APPEND calls "  if (name == \"${name}\") ${name}();\n")
    add_test(NAME snippet-${name} COMMAND snippets ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(REGEX REPLACE ".*// Prints:\n" "" expected "${text}")
    string(REPLACE "// " "" expected "${expected}")
    set_tests_properties(snippet-${name} PROPERTIES PASS_REGULAR_EXPRESSION "^${expected}$")
  endforeach()
  file(CONFIGURE OUTPUT snippets.cpp CONTENT [[
@programs@
int main(int argc, char** argv) try {
  const std::string name = argv[argc - 1];
@calls@} catch (const std::exception& fault) {
  std::cerr << fault.what() << '\n';
  return 1;
}
]] @ONLY)
  add_executable(snippets ${CMAKE_CURRENT_BINARY_DIR}/snippets.cpp)
  target_compile_options(snippets PRIVATE -O0)
  target_link_libraries(snippets PRIVATE graphopt::graphopt)
endif()

find_package(doctest CONFIG REQUIRED)

add_library(graphopt-test-main OBJECT support/main.cpp)
target_include_directories(graphopt-test-main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(graphopt-test-main PUBLIC GRAPHOPT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(graphopt-test-main PUBLIC graphopt::graphopt graphopt-checks doctest::doctest)

# One program for each folder of tests. It is compiled as one file, so that the headers are read only
# once. The files of a folder therefore need distinct names for their helpers.
function(graphopt_add_tests area)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
  add_executable(test-${area} ${sources})
  set_target_properties(test-${area} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(test-${area} PRIVATE graphopt-test-main ${ARGN})
  add_test(NAME ${area} COMMAND test-${area})
endfunction()

# These use the library header-only, so that its kernels are compiled with the flag. The flag also
# reaches the linker, which makes the processor flush the smallest numbers to zero. They take the
# longest to compile, and so come first.
graphopt_add_tests(fast_math)
target_compile_options(test-fast_math PRIVATE -O1 -ffast-math)
target_link_options(test-fast_math PRIVATE -ffast-math)

add_subdirectory(fuzz)

graphopt_add_tests(core)
graphopt_add_tests(matching graphopt-checked-matching graphopt-peers)
graphopt_add_tests(cluster_editing graphopt-checked-cluster_editing)
graphopt_add_tests(routing_tree graphopt-checked-routing_tree)
graphopt_add_tests(path_cover graphopt-checked-path_cover)
graphopt_add_tests(io graphopt-checked graphopt-fuzz-targets graphopt-optional-readers)
graphopt_add_tests(api graphopt-checked)
graphopt_add_tests(compat graphopt-checked graphopt-optional-readers)
target_sources(test-compat PRIVATE compat/1.1/additions.cpp)
set_tests_properties(core matching cluster_editing routing_tree path_cover PROPERTIES LABELS threaded)

graphopt_compile_checked(O1 test-matching test-cluster_editing test-routing_tree test-path_cover)
graphopt_compile_checked(O0 test-core test-io test-api test-compat)

list(TRANSFORM Boost_INCLUDE_DIRS PREPEND -idirafter OUTPUT_VARIABLE boost_flags)
add_test(NAME compat-headers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compat/1.1/headers ${CMAKE_CXX_COMPILER}
                                     -I${PROJECT_SOURCE_DIR}/include ${boost_flags})
# It is the longest test, and its cost makes it start first.
set_tests_properties(compat-headers PROPERTIES LABELS package COST 100)

if(GRAPHOPT_BUILD_EXAMPLES)
  add_test(NAME compat-drivers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compat/drivers ${PROJECT_BINARY_DIR}/examples)
  add_test(NAME compat-drivers-1.1 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compat/1.1/drivers ${PROJECT_BINARY_DIR}/examples)
  graphopt_add_tests(drivers)
  graphopt_compile_checked(O0 test-drivers)
  target_compile_definitions(test-drivers PRIVATE GRAPHOPT_DRIVER_DIR="${PROJECT_BINARY_DIR}/examples")
  # Debian's Python modules are for the system's interpreter, which may not be the first on the path.
  find_program(GRAPHOPT_PYTHON python3 HINTS /usr/bin)
  add_test(NAME public-rows COMMAND ${GRAPHOPT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/drivers/public_rows.py
                                    ${PROJECT_BINARY_DIR}/examples)
  if(GRAPHOPT_WITH_DOT AND GRAPHOPT_WITH_JSON AND GRAPHOPT_WITH_GZIP)
    add_test(NAME other-tools COMMAND ${GRAPHOPT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/drivers/other_tools.py
                                      ${PROJECT_BINARY_DIR}/examples)
    set_tests_properties(other-tools PROPERTIES SKIP_REGULAR_EXPRESSION "No module named;No such file or directory: 'gvpr'")
  endif()
endif()

if(GRAPHOPT_WITH_MPI)
  # Open MPI otherwise refuses to run as root, or with more ranks than cores.
  set(mpi_environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
                      OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_btl=self,vader OMPI_MCA_plm_rsh_agent=false)
  set(on_two_ranks ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2)
  add_executable(test-compat-mpi compat/mpi/ranks.cpp)
  target_link_libraries(test-compat-mpi PRIVATE graphopt::mpi graphopt-checked)
  add_test(NAME compat-mpi COMMAND ${on_two_ranks} $<TARGET_FILE:test-compat-mpi>)
  file(GLOB mpi_sources CONFIGURE_DEPENDS mpi/*.cpp)
  add_executable(test-mpi ${mpi_sources})
  target_link_libraries(test-mpi PRIVATE graphopt::mpi graphopt-checked doctest::doctest)
  add_test(NAME mpi COMMAND ${on_two_ranks} $<TARGET_FILE:test-mpi>)
  set_tests_properties(mpi compat-mpi PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 300)
  if(GRAPHOPT_BUILD_EXAMPLES)
    set(example ${on_two_ranks} $<TARGET_FILE:graphopt-mpi-clusters> 5)
    set(friends ${PROJECT_SOURCE_DIR}/examples/data/friends.txt)
    add_test(NAME mpi-one-file COMMAND ${example} ${friends})
    add_test(NAME mpi-batch COMMAND ${example} ${friends} ${CMAKE_CURRENT_SOURCE_DIR}/data/ring.hcp ${friends})
    set_tests_properties(mpi-one-file PROPERTIES PASS_REGULAR_EXPRESSION "friends.txt: cost 6, optimal")
    set_tests_properties(mpi-batch PROPERTIES PASS_REGULAR_EXPRESSION "cost 6, [^\n]*\n[^\n]*ring.hcp: cost 2, [^\n]*\n[^\n]*cost 6,")
    set_tests_properties(mpi-one-file mpi-batch PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 300)
  endif()
endif()

set(routes find_package add_subdirectory FetchContent pkg-config include own-boost bare-boost compiled own-kernels)
if(GRAPHOPT_BUILD_EXAMPLES)
  find_program(GRAPHOPT_DPKG dpkg-deb)
  list(APPEND routes TGZ)
  if(GRAPHOPT_DPKG)
    list(APPEND routes DEB)
  endif()
endif()
foreach(route ${routes})
  # The other routes through CMake end in one of these two.
  set(readers OFF)
  if(route MATCHES "find_package|add_subdirectory" AND GRAPHOPT_WITH_DOT AND GRAPHOPT_WITH_JSON AND GRAPHOPT_WITH_GZIP)
    set(readers ON)
  endif()
  add_test(NAME package-${route} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/routes ${route}
                                         ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER} ${readers})
  set_tests_properties(package-${route} PROPERTIES LABELS package)
  if(NOT route MATCHES "add_subdirectory|FetchContent|include|boost|own-kernels")
    set_tests_properties(package-${route} PROPERTIES RESOURCE_LOCK install_manifest)
  endif()
endforeach()

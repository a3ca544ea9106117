include(CMakePackageConfigHelpers)

# Inside another project these rules run only if it sets GRAPHOPT_INSTALL, or installs the component
# graphopt. They still exist, so that it can export a library which links this one.
if(NOT PROJECT_IS_TOP_LEVEL AND NOT GRAPHOPT_INSTALL)
  set(on_request COMPONENT graphopt EXCLUDE_FROM_ALL)
else()
  set(on_request "")
endif()
# Including GNUInstallDirs would fill the cache of that project.
if(NOT CMAKE_INSTALL_INCLUDEDIR)
  set(CMAKE_INSTALL_INCLUDEDIR include)
endif()
if(NOT CMAKE_INSTALL_DATADIR)
  set(CMAKE_INSTALL_DATADIR share)
endif()
set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/graphopt)

install(DIRECTORY include/graphopt DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${on_request})
install(TARGETS graphopt EXPORT graphopt-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS graphopt-compiled EXPORT graphopt-targets)
install(EXPORT graphopt-targets NAMESPACE graphopt:: DESTINATION ${config_dir} ${on_request})

# Each component has an export of its own, so that its libraries are looked for only by those
# who ask for it.
foreach(target graphopt-dot graphopt-json graphopt-gzip graphopt-mpi)
  if(TARGET ${target})
    install(TARGETS ${target} EXPORT ${target}-targets)
    install(EXPORT ${target}-targets NAMESPACE graphopt:: DESTINATION ${config_dir} ${on_request})
  endif()
endforeach()

write_basic_package_version_file(graphopt-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/graphopt-config.cmake .cmake/graphopt-boost.cmake .cmake/graphopt-kernels.cmake
              ${PROJECT_BINARY_DIR}/graphopt-config-version.cmake DESTINATION ${config_dir} ${on_request})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN reference EXCLUDE)

list(TRANSFORM _graphopt_parts REPLACE ".+" "\${includedir}/graphopt/compiled/\\0.cpp" OUTPUT_VARIABLE kernel_sources)
list(JOIN kernel_sources " " kernel_sources)
file(RELATIVE_PATH include_from_pkgconfig
     ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(.cmake/graphopt.pc.in graphopt.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/graphopt.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The graphopt maintainers")
set(CPACK_PACKAGE_VENDOR graphopt)
set(CPACK_PACKAGE_DESCRIPTION "A header-only C++20 library, with a command-line solver for each problem.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74) | libboost1.81-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ${GRAPHOPT_BUILD_EXAMPLES})
include(CPack)

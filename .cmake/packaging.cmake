include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/graphopt)

install(DIRECTORY include/graphopt TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN reference EXCLUDE)

# Each component has an export of its own, so that its libraries are looked for only by those
# who ask for it.
foreach(target graphopt graphopt-dot graphopt-json graphopt-gzip graphopt-mpi)
  if(TARGET ${target})
    install(TARGETS ${target} EXPORT ${target}-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(EXPORT ${target}-targets NAMESPACE graphopt:: DESTINATION ${config_dir})
  endif()
endforeach()

write_basic_package_version_file(graphopt-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/graphopt-config.cmake ${PROJECT_BINARY_DIR}/graphopt-config-version.cmake
        DESTINATION ${config_dir})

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

# Makes sure that there is a target Boost::headers. It takes the one that the project already has, or
# that of BoostConfig.cmake, or else makes one for headers that come without any CMake files.
if(NOT TARGET Boost::headers)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
if(NOT TARGET Boost::headers)
  find_path(Boost_INCLUDE_DIR boost/graph/graph_traits.hpp HINTS ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT
            PATH_SUFFIXES include)
  if(EXISTS ${Boost_INCLUDE_DIR}/boost/version.hpp)
    file(STRINGS ${Boost_INCLUDE_DIR}/boost/version.hpp _graphopt_boost REGEX "^#define BOOST_VERSION ")
    string(REGEX MATCH "[0-9]+" _graphopt_boost "${_graphopt_boost}")
    if(_graphopt_boost GREATER_EQUAL 107400)
      add_library(Boost::headers INTERFACE IMPORTED)
      target_include_directories(Boost::headers INTERFACE ${Boost_INCLUDE_DIR})
    endif()
    unset(_graphopt_boost)
  endif()
endif()
set(_graphopt_no_boost "graphopt needs the headers of Boost 1.74 or later: install them, or set Boost_ROOT")

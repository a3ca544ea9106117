cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)
find_package(graphopt CONFIG REQUIRED)

add_library(header-only-part OBJECT ../header_only.cpp)
target_link_libraries(header-only-part PRIVATE graphopt::graphopt)
add_executable(compiled ../all_parts.cpp)
target_link_libraries(compiled PRIVATE graphopt::compiled header-only-part)

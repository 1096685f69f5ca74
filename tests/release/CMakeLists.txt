# A project of its own, which scripts/package builds against the installed library.
# The program was written against release 0.1.0, and uses each of its header paths and names. Do not bring it up to date.
cmake_minimum_required(VERSION 3.21)
project(release LANGUAGES CXX)
find_package(epochal REQUIRED)

add_executable(release main.cpp basics.cpp tables.cpp runs.cpp)
target_link_libraries(release PRIVATE epochal::epochal)
target_compile_options(release PRIVATE -Wall -Wextra -Werror)

# Every installed header compiles alone, and with no header of Kokkos. The examples cover the one that needs them.
get_target_property(header_dir epochal::epochal INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB_RECURSE headers RELATIVE ${header_dir} ${header_dir}/*.hpp)
list(REMOVE_ITEM headers epochal_views.hpp)
foreach(header IN LISTS headers)
  file(CONFIGURE OUTPUT alone/${header}.cpp CONTENT "#include <${header}>\n")
  target_sources(release PRIVATE ${PROJECT_BINARY_DIR}/alone/${header}.cpp)
endforeach()

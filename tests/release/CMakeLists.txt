# A project of its own, which scripts/package builds against the installed library.
# Its programs were written against past releases. Do not bring them up to date. The first uses each of the header paths
# and names of release 0.1.0.
cmake_minimum_required(VERSION 3.21)
project(release LANGUAGES CXX)
find_package(epochal 0.1 REQUIRED)

add_executable(release main.cpp basics.cpp tables.cpp runs.cpp)
target_link_libraries(release PRIVATE epochal::epochal)
target_compile_options(release PRIVATE -Wall -Wextra -Werror)

add_executable(walls_and_views views/walls_and_views.cpp)
target_link_libraries(walls_and_views PRIVATE epochal::views)

# Every installed header compiles alone. Only those for Views get the headers of Kokkos.
get_target_property(header_dir epochal::epochal INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB_RECURSE headers RELATIVE ${header_dir} ${header_dir}/*.hpp)
foreach(header IN LISTS headers)
  file(CONFIGURE OUTPUT alone/${header}.cpp CONTENT "#include <${header}>\n")
  if(header MATCHES views)
    list(APPEND on_views ${PROJECT_BINARY_DIR}/alone/${header}.cpp)
  else()
    target_sources(release PRIVATE ${PROJECT_BINARY_DIR}/alone/${header}.cpp)
  endif()
endforeach()
if(on_views)
  add_library(views_alone OBJECT ${on_views})
  target_link_libraries(views_alone PRIVATE epochal::views)
endif()

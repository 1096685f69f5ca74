target_sources(epochal_kernels PRIVATE collision_plan.cpp)

# The installed package has a target of the same name.
add_library(epochal_views INTERFACE)
add_library(epochal::views ALIAS epochal_views)
target_link_libraries(epochal_views INTERFACE epochal Kokkos::kokkos)

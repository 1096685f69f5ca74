# The installed headers. The others are not part of the library's interface.
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/epochal)

# epochal.hpp and all that it includes.
foreach(header epochal.hpp
        core/device.hpp core/errors.hpp core/matrix.hpp core/portable.hpp core/quadrature.hpp core/units.hpp
        velocity/modes.hpp mesh/communicator.hpp mesh/grid.hpp mesh/ranks.hpp mesh/spacing.hpp
        tables/angular.hpp tables/coefficients.hpp tables/collision_tables.hpp tables/linear_operators.hpp
        tables/model.hpp tables/reduced_table.hpp tables/regime.hpp
        problem/boundaries.hpp problem/bulk_values.hpp problem/problem.hpp problem/scheme_traits.hpp
        problem/species_data.hpp schemes/table.hpp
        simulation/results.hpp simulation/simulation.hpp input/input.hpp)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES src/${header} DESTINATION ${header_dir}/${folder})
endforeach()

# For programs that use Kokkos themselves. They must compile against the very Kokkos that the library holds.
install(FILES src/epochal_views.hpp DESTINATION ${header_dir})
install(FILES src/views/collision_plan.hpp DESTINATION ${header_dir}/views)
if(EPOCHAL_BUNDLE_KOKKOS)
  get_target_property(kokkos_headers Kokkos::kokkoscore INTERFACE_INCLUDE_DIRECTORIES)
  install(DIRECTORY ${kokkos_headers}/ DESTINATION ${CMAKE_INSTALL_LIBDIR}/epochal/include
          REGEX "/Kokkos(Kernels|Batched|Blas|Sparse|Graph)[^/]*$" EXCLUDE)
endif()

# Keeps a path of an earlier release working, as a header that includes the present ones.
function(epochal_forward old)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"\\0\"\n")
  string(JOIN "" includes ${ARGN})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/forwarding/${old} CONTENT "#pragma once\n\n${includes}")
  get_filename_component(folder ${old} DIRECTORY)
  install(FILES ${PROJECT_BINARY_DIR}/forwarding/${old} DESTINATION ${header_dir}/${folder})
endfunction()

epochal_forward(collision/angular.hpp tables/angular.hpp)
epochal_forward(collision/coefficients.hpp tables/coefficients.hpp)
epochal_forward(collision/model.hpp tables/model.hpp)
epochal_forward(collision/reduced_table.hpp tables/reduced_table.hpp)
epochal_forward(collision/tables.hpp tables/collision_tables.hpp)
epochal_forward(penalty/operators.hpp tables/linear_operators.hpp)
epochal_forward(schemes/problem.hpp schemes/table.hpp)
epochal_forward(schemes/results.hpp simulation/results.hpp)
epochal_forward(schemes/simulation.hpp simulation/simulation.hpp)
epochal_forward(state/species_data.hpp problem/species_data.hpp)

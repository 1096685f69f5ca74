epochal_kernel_objects(epochal_kernels
  core/device.cpp core/field.cpp core/timing.cpp
  velocity/basis.cpp
  mesh/halo.cpp mesh/mesh.cpp mesh/reduce.cpp
  state/forces.cpp state/initial.cpp
  collision/collisions.cpp
  penalty/paper_penalties.cpp penalty/sweep.cpp
  moments/combine.cpp moments/frames.cpp moments/observables.cpp moments/vitals.cpp
  transport/electric_field.cpp transport/fixed_frame.cpp transport/fluid.cpp transport/transport.cpp
  schemes/ap.cpp schemes/examiner.cpp schemes/four_fields.cpp schemes/limit.cpp schemes/newton.cpp
  schemes/paper.cpp schemes/runge_kutta.cpp schemes/scheme.cpp schemes/simulation.cpp
  schemes/snapshot.cpp schemes/step_control.cpp schemes/unpenalised.cpp
  benchmark/peaks.cpp)

epochal_host_objects(epochal_numerics
  core/matrix.cpp core/quadrature.cpp core/text.cpp core/units.cpp
  velocity/harmonics.cpp velocity/modes.cpp
  mesh/grid.cpp mesh/ranks.cpp
  state/species_data.cpp
  collision/angular.cpp collision/coefficients.cpp collision/panel_plan.cpp collision/plain_sum.cpp
  collision/reduced_table.cpp collision/tables.cpp collision/tile_plan.cpp
  penalty/operators.cpp
  schemes/footprint.cpp schemes/forecast.cpp schemes/problem.cpp schemes/step_limit.cpp)
target_link_libraries(epochal_numerics PRIVATE Eigen3::Eigen)

epochal_host_objects(epochal_input
  input/document.cpp input/expression.cpp input/input.cpp input/keys.cpp input/neutrality.cpp
  input/reader.cpp input/sections.cpp input/species.cpp input/text_file.cpp)
target_link_libraries(epochal_input PRIVATE tomlplusplus::tomlplusplus PkgConfig::muparser)

epochal_host_objects(epochal_studies
  output/checkpoint.cpp output/fields_file.cpp output/files.cpp output/folder.cpp output/history.cpp output/series.cpp
  ensemble/batch.cpp ensemble/collocation.cpp ensemble/ensemble_output.cpp
  verification/cases.cpp verification/coefficient_checks.cpp verification/exact_checks.cpp
  verification/scheme_checks.cpp verification/suite.cpp
  benchmark/cases.cpp benchmark/work.cpp)

# The only sources that differ between builds with and without MPI.
epochal_host_objects(epochal_ranks output/hdf5_file.cpp mesh/ranks_$<IF:$<BOOL:${EPOCHAL_MPI}>,mpi,serial>.cpp)
target_compile_definitions(epochal_ranks PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_libraries(epochal_ranks PRIVATE ${epochal_io_libraries})

add_library(epochal STATIC $<TARGET_OBJECTS:epochal_kernels> $<TARGET_OBJECTS:epochal_numerics>
            $<TARGET_OBJECTS:epochal_input> $<TARGET_OBJECTS:epochal_studies> $<TARGET_OBJECTS:epochal_ranks>)
add_library(epochal::epochal ALIAS epochal)
target_compile_features(epochal PUBLIC cxx_std_17)
target_include_directories(epochal INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/epochal>)
target_link_libraries(epochal PRIVATE $<BUILD_INTERFACE:Kokkos::kokkos> $<INSTALL_INTERFACE:epochal::kokkos>
                      fmt::fmt tomlplusplus::tomlplusplus PkgConfig::muparser ${epochal_io_libraries})

set(version_source ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
add_custom_target(epochal_version BYPRODUCTS ${version_source} COMMENT "Noting the commit"
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${version_source} -DVERSION=${PROJECT_VERSION}
          -DCOMMIT=${EPOCHAL_COMMIT} -DBUILD_TYPE=$<CONFIG> -DCPU=${EPOCHAL_CPU} -DKERNELS=${KokkosKernels_VERSION}
          -P ${PROJECT_SOURCE_DIR}/cmake/Version.cmake VERBATIM)

epochal_host_objects(epochal_app
  app/bench.cpp app/check.cpp app/coefficients.cpp app/console.cpp app/ensemble.cpp app/info.cpp app/ledger.cpp
  app/machine.cpp app/main.cpp app/memory.cpp app/record.cpp app/resume.cpp app/run.cpp app/runner.cpp app/signals.cpp
  app/verify.cpp ${version_source})
set_source_files_properties(${version_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(epochal_app PRIVATE CLI11::CLI11)
add_dependencies(epochal_app epochal_version)

add_executable(epochal_program $<TARGET_OBJECTS:epochal_app>)
target_link_libraries(epochal_program PRIVATE epochal)
set_target_properties(epochal_program PROPERTIES OUTPUT_NAME epochal RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

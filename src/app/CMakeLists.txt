set(version_source ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
add_custom_target(epochal_version BYPRODUCTS ${version_source} COMMENT "Noting the commit"
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${version_source} -DVERSION=${PROJECT_VERSION}
          -DCOMMIT=${EPOCHAL_COMMIT} -DBUILD_TYPE=$<CONFIG> -DCPU=${EPOCHAL_CPU} -DKERNELS=${KokkosKernels_VERSION}
          -P ${PROJECT_SOURCE_DIR}/cmake/Version.cmake VERBATIM)

file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/epochal)
configure_file(folders.hpp.in folders.hpp @ONLY)

epochal_host_objects(epochal_app
  bench.cpp check.cpp coefficients.cpp console.cpp converge.cpp ensemble.cpp failure.cpp info.cpp kokkos_flags.cpp
  machine.cpp main.cpp memory.cpp placement.cpp record.cpp resume.cpp resumed_input.cpp run.cpp run_log.cpp runner.cpp
  shipped.cpp signals.cpp stored_input.cpp verify.cpp ${version_source})
target_include_directories(epochal_app PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
set_source_files_properties(${version_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(epochal_app PRIVATE CLI11::CLI11)
add_dependencies(epochal_app epochal_version)

add_executable(epochal_program $<TARGET_OBJECTS:epochal_app>)
target_link_libraries(epochal_program PRIVATE epochal)
set_target_properties(epochal_program PROPERTIES OUTPUT_NAME epochal RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

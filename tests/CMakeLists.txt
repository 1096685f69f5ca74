find_package(GTest REQUIRED)
include(GoogleTest)

epochal_host_objects(epochal_host_tests
  main.cpp core/quadrature_test.cpp core/thread_mapping_test.cpp
  velocity/modes_test.cpp mesh/grid_test.cpp state/initial_test.cpp
  collision/angular_test.cpp collision/properties_test.cpp transport/flows_test.cpp transport/geometry_test.cpp
  schemes/ap_test.cpp schemes/paper_test.cpp schemes/step_control_test.cpp input/forms_test.cpp
  input/refusals_test.cpp output/schedule_test.cpp ensemble/collocation_test.cpp verification/suite_test.cpp
  benchmark/cases_test.cpp)
# A header and not a definition, whose quotes Kokkos's launcher for nvcc would strip.
file(CONFIGURE OUTPUT source_dir.hpp CONTENT "#define EPOCHAL_SOURCE_DIR R\"path(@PROJECT_SOURCE_DIR@)path\"\n" @ONLY)
epochal_kernel_objects(epochal_kernel_tests core/tools_test.cpp mesh/reduce_test.cpp)
foreach(objects epochal_host_tests epochal_kernel_tests)
  target_include_directories(${objects} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${objects} PRIVATE GTest::gmock)
endforeach()
target_compile_options(epochal_host_tests PRIVATE -O0)

add_executable(epochal_tests $<TARGET_OBJECTS:epochal_host_tests> $<TARGET_OBJECTS:epochal_kernel_tests>)
target_link_libraries(epochal_tests PRIVATE epochal GTest::gmock)
gtest_discover_tests(epochal_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60)

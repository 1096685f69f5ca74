# The oracles share no code with epochal and see no Kokkos, so a plain CPU build is the only one that gains from them.
if(NOT kokkos_device STREQUAL "CPU" OR EPOCHAL_GPU_MAPPING OR CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  return()
endif()

add_library(dsmc_solver STATIC dsmc/collisions.cpp dsmc/flow.cpp dsmc/sampler.cpp dsmc/settings.cpp dsmc/simulation.cpp)
target_link_libraries(dsmc_solver PUBLIC Eigen3::Eigen)
target_include_directories(dsmc_solver PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

add_executable(dsmc dsmc/main.cpp)
target_link_libraries(dsmc PRIVATE dsmc_solver CLI11::CLI11 fmt::fmt)
set_target_properties(dsmc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(dsmc_tests dsmc/dsmc_test.cpp)
target_link_libraries(dsmc_tests PRIVATE dsmc_solver GTest::gmock GTest::gtest_main)
gtest_discover_tests(dsmc_tests DISCOVERY_MODE PRE_TEST)

foreach(target dsmc_solver dsmc dsmc_tests)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${EPOCHAL_UNITY})
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${EPOCHAL_WERROR}>:-Werror>
                         $<IF:$<STREQUAL:${target},dsmc_solver>,-O2,-O0>)
endforeach()

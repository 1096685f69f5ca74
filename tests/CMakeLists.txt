find_package(GTest REQUIRED)
include(GoogleTest)

# Every AREA/NAME_test.cpp is a test. Those that include Kokkos are named NAME_kernel_test.cpp.
file(GLOB host_tests CONFIGURE_DEPENDS */*_test.cpp)
file(GLOB kernel_tests CONFIGURE_DEPENDS */*_kernel_test.cpp)
list(REMOVE_ITEM host_tests ${kernel_tests})
list(FILTER host_tests EXCLUDE REGEX "/(emulator|oracles)/[^/]*$")  # Programs of their own
epochal_host_objects(epochal_host_tests main.cpp ${host_tests})
# A header and not a definition, whose quotes Kokkos's launcher for nvcc would strip.
file(CONFIGURE OUTPUT source_dir.hpp CONTENT "#define EPOCHAL_SOURCE_DIR R\"path(@PROJECT_SOURCE_DIR@)path\"\n" @ONLY)
epochal_kernel_objects(epochal_kernel_tests ${kernel_tests})
foreach(objects epochal_host_tests epochal_kernel_tests)
  target_include_directories(${objects} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${objects} PRIVATE GTest::gmock)
endforeach()
target_compile_options(epochal_host_tests PRIVATE -O0)

# An integral over eight dimensions, which needs optimising.
epochal_host_objects(epochal_weak_form collision/weak_form.cpp)
target_include_directories(epochal_weak_form PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(epochal_weak_form PRIVATE Eigen3::Eigen)
target_compile_options(epochal_weak_form PRIVATE -O2)

add_executable(epochal_tests $<TARGET_OBJECTS:epochal_host_tests> $<TARGET_OBJECTS:epochal_kernel_tests>
               $<TARGET_OBJECTS:epochal_weak_form>)
target_link_libraries(epochal_tests PRIVATE epochal GTest::gmock)
gtest_discover_tests(epochal_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60)

# scripts/package links and runs this. Here it meets every back end's compiler, and clang-tidy.
epochal_kernel_objects(epochal_release_views release/views/walls_and_views.cpp)

add_subdirectory(oracles)
add_subdirectory(app)

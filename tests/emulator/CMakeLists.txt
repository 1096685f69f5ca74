# A stand-in for libcudart that interprets PTX. scripts/emulate builds and uses it.
cmake_minimum_required(VERSION 3.21)
project(emulator LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(CUDAToolkit REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(unpackers REQUIRED IMPORTED_TARGET libzstd liblz4)

# A program asks for the library and its calls by the true library's version, which for all of CUDA 11 is 11.0.
set(runtime_version ${CUDAToolkit_VERSION_MAJOR})
if(runtime_version LESS 12)
  string(APPEND runtime_version .0)
endif()

set(interpreter access.cpp atomic.cpp collective.cpp conversion.cpp floating_point.cpp integer.cpp logic.cpp warp.cpp)
set(decoder decoder.cpp fat_binary.cpp instruction.cpp kernel.cpp lexer.cpp module.cpp symbols.cpp)
set(runtime device.cpp kokkos_labels.cpp launch.cpp memory.cpp report.cpp runtime_device.cpp runtime_launch.cpp
    runtime_memory.cpp shadow.cpp)
add_library(cudart SHARED ${interpreter} ${decoder} ${runtime})
foreach(group interpreter decoder runtime)
  set_source_files_properties(${${group}} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_target_properties(cudart PROPERTIES SOVERSION ${runtime_version} UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(cudart SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
target_link_libraries(cudart PRIVATE fmt::fmt nlohmann_json::nlohmann_json PkgConfig::unpackers)
# Each PTX instruction rounds by itself, so the host must fuse none.
target_compile_options(cudart PRIVATE -O2 -ftree-vectorize -march=native -ffp-contract=off -fno-math-errno -fwrapv
                       -fno-semantic-interposition -Wall -Wextra -Werror)

file(CONFIGURE OUTPUT exports.map
     CONTENT "libcudart.so.@runtime_version@ { global: cuda*; __cuda*; kokkosp_*; local: *; };\n" @ONLY)
target_link_options(cudart PRIVATE -Wl,--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)

add_library(cuda SHARED driver.cpp)
set_target_properties(cuda PROPERTIES SOVERSION 1 UNITY_BUILD ON)
target_include_directories(cuda SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
add_dependencies(cudart cuda)

# The programs that test the stand-in. They link the true library, as epochal does.
foreach(program planted arithmetic)
  add_custom_command(OUTPUT ${program} DEPENDS ${program}.cu VERBATIM
    COMMAND ${CUDAToolkit_NVCC_EXECUTABLE} -std=c++17 -arch=compute_80 -cudart shared --extended-lambda
            ${CMAKE_CURRENT_SOURCE_DIR}/${program}.cu -o ${program})
endforeach()
add_custom_target(test_programs DEPENDS planted arithmetic)

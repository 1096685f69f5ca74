# A stand-in for HIP's runtime that checks launches and executes none. scripts/dry-run builds and uses it.
cmake_minimum_required(VERSION 3.21)
project(dry_run LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(hip_headers hip/hip_runtime_api.h HINTS ENV ROCM_PATH ENV HIP_PATH /opt/rocm PATH_SUFFIXES include REQUIRED)

add_library(dry_run SHARED code_object.cpp kernels.cpp runtime.cpp)
set_target_properties(dry_run PROPERTIES UNITY_BUILD ON)
target_include_directories(dry_run SYSTEM PRIVATE ${hip_headers})
target_compile_definitions(dry_run PRIVATE __HIP_PLATFORM_AMD__)
target_link_libraries(dry_run PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
target_compile_options(dry_run PRIVATE -O1 -Wall -Wextra -Werror)

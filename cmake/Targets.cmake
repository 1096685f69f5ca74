# Sources are compiled in two kinds of object library. Those with kernels see Kokkos and no other
# third-party header; the rest never see Kokkos. So nvcc has only the kernels to digest.

if(CMAKE_CXX_COMPILER_ID STREQUAL IntelLLVM)
  add_compile_options(-fp-model=precise -Wno-overriding-option)  # Its default arithmetic is unsafe.
endif()
if(kokkos_device STREQUAL SYCL)
  add_link_options(-fsycl-device-code-split=per_kernel)  # So that a start compiles only the kernels that it launches.
endif()

function(epochal_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ${EPOCHAL_UNITY} UNITY_BUILD_BATCH_SIZE 20)
  target_compile_options(${name} PRIVATE -Wall -Wextra $<$<BOOL:${EPOCHAL_WERROR}>:-Werror>)
endfunction()

function(epochal_host_objects name)
  epochal_objects(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
  if(CMAKE_CXX_COMPILER MATCHES hipcc)
    # As plain C++, and with no search for a GPU.
    set_property(TARGET ${name} PROPERTY CXX_COMPILER_LAUNCHER
                 env HIP_COMPILE_CXX_AS_HIP=0 HCC_AMDGPU_TARGET=gfx000 ${CMAKE_CXX_COMPILER_LAUNCHER})
  endif()
  if(NOT name STREQUAL epochal_numerics)  # Only the tables repay the time that optimising takes.
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1> $<$<CONFIG:Sanitize>:-O0>)
  else()
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O2>)
  endif()
endfunction()

function(epochal_kernel_objects name)
  epochal_objects(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE Kokkos::kokkos Kokkos::kokkoskernels)
  target_compile_definitions(${name} PRIVATE $<$<BOOL:${EPOCHAL_GPU_MAPPING}>:EPOCHAL_GPU_MAPPING>)
  target_compile_options(${name} PRIVATE -fno-math-errno -ffp-contract=fast)
  # In unrolled kernels these checks take minutes to compile, and what they find would crash or trip the address sanitizer.
  target_compile_options(${name} PRIVATE $<$<CONFIG:Sanitize>:-fno-sanitize=null,alignment,pointer-overflow,object-size>)
  if(CUDA IN_LIST Kokkos_DEVICES)
    # Kokkos's own launcher, which sends these to nvcc, is blinded by a second one such as ccache.
    set_property(TARGET ${name} PROPERTY CXX_COMPILER_LAUNCHER "")
  endif()
  if(EPOCHAL_CPU)
    target_compile_options(${name} PRIVATE -march=${EPOCHAL_CPU})
  endif()
endfunction()

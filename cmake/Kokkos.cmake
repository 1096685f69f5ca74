# Finds Kokkos and KokkosKernels, and sets kokkos_device to where the kernels will run: CPU, CUDA, HIP or SYCL.

if(NOT "${EPOCHAL_DEVICE}" MATCHES "^(CPU|CUDA|HIP|SYCL)?$")
  message(FATAL_ERROR "EPOCHAL_DEVICE is CPU, CUDA, HIP, SYCL or empty, not '${EPOCHAL_DEVICE}'")
endif()

find_package(Kokkos)
if(NOT Kokkos_FOUND)
  message(FATAL_ERROR "No Kokkos was found. Set Kokkos_ROOT to the prefix of yours, or unset it and let scripts/build make one.")
endif()
if(Kokkos_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "epochal needs Kokkos 3.4 or later, not ${Kokkos_VERSION}")
endif()

# Kokkos runs kernels on its GPU back end if it has one, whatever else it has.
set(kokkos_device CPU)
foreach(back_end IN LISTS Kokkos_DEVICES)
  if(back_end MATCHES "^(CUDA|HIP|SYCL)$")
    set(kokkos_device ${back_end})
  elseif(NOT back_end MATCHES "^(SERIAL|OPENMP|THREADS|PTHREAD|HPX)$")
    message(FATAL_ERROR "The Kokkos in ${Kokkos_DIR} is built for ${back_end}, for which epochal has no mapping of "
                        "threads. Set Kokkos_ROOT to one for OpenMP, CUDA, HIP or SYCL.")
  endif()
endforeach()
if(EPOCHAL_DEVICE AND NOT kokkos_device STREQUAL EPOCHAL_DEVICE)
  message(FATAL_ERROR "This build is for ${EPOCHAL_DEVICE}, but the Kokkos in ${Kokkos_DIR} would give a program for "
                      "${kokkos_device}: its back ends are ${Kokkos_DEVICES}. Set Kokkos_ROOT to one for "
                      "${EPOCHAL_DEVICE}, or unset it and let scripts/build make one.")
endif()

find_package(KokkosKernels HINTS ${Kokkos_DIR}/../KokkosKernels)
if(NOT KokkosKernels_FOUND)
  message(FATAL_ERROR "No KokkosKernels was found. Build its BATCHED and BLAS components against the Kokkos in "
                      "${Kokkos_DIR}, and set KokkosKernels_ROOT to its prefix.")
endif()
if(NOT TARGET Kokkos::kokkoskernels)  # Its name within Trilinos
  add_library(Kokkos::kokkoskernels INTERFACE IMPORTED)
  target_link_libraries(Kokkos::kokkoskernels INTERFACE KokkosKernels::kokkoskernels)
endif()

# Configures only if this machine has Kokkos for DEVICE, and KokkosKernels. The set-up script asks.
cmake_minimum_required(VERSION 3.21)
project(probe LANGUAGES CXX)
find_package(Kokkos REQUIRED)
find_package(KokkosKernels REQUIRED)
if(NOT DEVICE IN_LIST Kokkos_DEVICES)
  message(FATAL_ERROR "this Kokkos has no ${DEVICE} back end")
endif()

# Configures only if this machine has a parallel Kokkos for EPOCHAL_DEVICE, and KokkosKernels. The set-up script asks.
cmake_minimum_required(VERSION 3.21)
project(probe LANGUAGES CXX)
include(../Kokkos.cmake)
if(kokkos_device STREQUAL "CPU" AND NOT OPENMP IN_LIST Kokkos_DEVICES)
  message(FATAL_ERROR "this Kokkos has no OpenMP back end")
endif()

#include "core/device.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/pack.hpp"
#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#endif

namespace epochal {
namespace {

#if KOKKOS_VERSION < 30700
const std::string own_threads_flag = "--kokkos-threads=", other_threads_flag = "--kokkos-num-threads=";
#else
const std::string own_threads_flag = "--kokkos-num-threads=", other_threads_flag = "--kokkos-threads=";
#endif

std::string compiler_name() {
#if defined(__NVCC__)
  return "nvcc " + std::to_string(__CUDACC_VER_MAJOR__) + "." + std::to_string(__CUDACC_VER_MINOR__);
#elif defined(__clang__)
  return __VERSION__;
#else
  return "g++ " __VERSION__;
#endif
}

}  // namespace

Device::Device(std::vector<std::string> flags, [[maybe_unused]] double modes) {
#if defined(EPOCHAL_SIMD) && defined(KOKKOS_ENABLE_OPENMP)
  const auto sets_threads = [](const std::string& flag) { return flag.find("threads") != std::string::npos; };
  const double useful = std::ceil(modes / tuning::modes_per_thread);
  if (useful < omp_get_max_threads() && std::getenv("OMP_NUM_THREADS") == nullptr &&
      std::none_of(flags.begin(), flags.end(), sets_threads))
    flags.push_back(own_threads_flag + std::to_string(static_cast<int>(useful)));
#endif
  // Version 3 prints its warnings on standard output, where they would spoil a JSON record.
  flags.insert(flags.begin(), {"epochal", "--kokkos-disable-warnings"});
  std::vector<char*> words;
  for (std::string& flag : flags) {
    if (flag.rfind(other_threads_flag, 0) == 0) flag.replace(0, other_threads_flag.size(), own_threads_flag);
    words.push_back(flag.data());
  }
  int count = static_cast<int>(words.size());
  words.push_back(nullptr);
  Kokkos::initialize(count, words.data());
}

Device::~Device() { Kokkos::finalize(); }

Backend backend() {
  const std::string version = std::to_string(KOKKOS_VERSION / 10000) + "." +
                              std::to_string(KOKKOS_VERSION / 100 % 100) + "." + std::to_string(KOKKOS_VERSION % 100);
  const bool gpu = !Kokkos::SpaceAccessibility<Kokkos::DefaultExecutionSpace, Kokkos::HostSpace>::accessible;
  return {Kokkos::DefaultExecutionSpace::name(), version, compiler_name(), pack_width, gpu};
}

DeviceFacts device_facts() {
  DeviceFacts facts{static_cast<int>(Kokkos::DefaultExecutionSpace().concurrency()), "", 0};
#ifdef EPOCHAL_GPU
  facts.gpu_name = present_gpu().name;
  facts.gpu_free_bytes = static_cast<double>(free_gpu_bytes());
#endif
  return facts;
}

void declare_metadata(const std::string& key, const std::string& value) { Kokkos::Tools::declareMetadata(key, value); }

Index resident_teams() {
#if defined(EPOCHAL_GPU)
  return Index{tuning::teams_per_multiprocessor} * present_gpu().multiprocessors;
#elif defined(KOKKOS_ENABLE_OPENMP)
  return omp_get_max_threads();
#else
  return 1;
#endif
}

double scratch_bytes(Index cells, int rows) {
  return static_cast<double>(lesser(packs_for(cells), resident_teams())) * rows * pack_width * sizeof(double);
}

}  // namespace epochal

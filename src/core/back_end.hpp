// All that differs among the back ends. Any other file asks only whether it is built for a GPU, or for SIMD.
#pragma once

#include <Kokkos_Core.hpp>
#include <string>

// There are three mappings of threads onto cells: a GPU's, a CPU's with a pack of cells in each SIMD register, and the
// GPU's on a CPU's threads, for tests.
#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP) || defined(KOKKOS_ENABLE_SYCL)
#define EPOCHAL_GPU
#endif
#if !defined(EPOCHAL_GPU) && !defined(EPOCHAL_GPU_MAPPING)
#define EPOCHAL_SIMD
#endif

// Marks a loop that a GPU's compiler is not to unroll, since it would spill registers.
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__) || defined(__SYCL_DEVICE_ONLY__)
#define EPOCHAL_ROLLED _Pragma("unroll 1")
#else
#define EPOCHAL_ROLLED
#endif

namespace epochal {

/// The cells in a pack: a warp, a wavefront or a SIMD register. A wider pack wastes more lanes on a small mesh.
#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_SYCL)
constexpr int pack_width = 32;
#elif defined(KOKKOS_ENABLE_HIP)
constexpr int pack_width = 64;
#elif defined(EPOCHAL_SIMD) && defined(__AVX512F__)
constexpr int pack_width = 8;
#elif defined(EPOCHAL_SIMD) && defined(__AVX__)
constexpr int pack_width = 4;
#else
constexpr int pack_width = 2;
#endif

/// Makes a value new to the compiler each time. With a thread's rank, nvcc would otherwise hold the first addresses of
/// all loops at once, and spill them.
KOKKOS_FORCEINLINE_FUNCTION unsigned opaque(unsigned value) {
#ifdef __CUDA_ARCH__
  asm volatile("" : "+r"(value));
#endif
  return value;
}

/// Kokkos 4.2 to 4.4 allocate with cudaMallocAsync by default, and some MPIs crash when they send from such memory.
#ifdef KOKKOS_ENABLE_IMPL_CUDA_MALLOC_ASYNC
constexpr bool memory_suits_mpi = false;
#else
constexpr bool memory_suits_mpi = true;
#endif

/// What a GPU reports of itself. Where there is none, these values of an A100 stand.
struct Gpu {
  std::string name = "unknown";
  int multiprocessors = 108;
  /// The bytes of shared memory that a multiprocessor has, that one team may take, and that the system adds to each.
  std::size_t shared_bytes = 164 << 10, team_bytes = 48 << 10, system_bytes = 1 << 10;
};

// For each GPU back end: the present Gpu; its free memory, or zero; and what tells an instance from any other.
#if defined(KOKKOS_ENABLE_CUDA)
inline Gpu present_gpu() {
  int device = 0;
  cudaDeviceProp p{};
  if (cudaGetDevice(&device) != cudaSuccess || cudaGetDeviceProperties(&p, device) != cudaSuccess) return {};
  return {p.name, p.multiProcessorCount, p.sharedMemPerMultiprocessor, p.sharedMemPerBlock,
          p.reservedSharedMemPerBlock};
}

inline std::size_t free_gpu_bytes() {
  std::size_t available = 0, total = 0;
  return cudaMemGetInfo(&available, &total) == cudaSuccess ? available : 0;
}

inline const void* stream_of(const Kokkos::DefaultExecutionSpace& space) { return space.cuda_stream(); }
#elif defined(KOKKOS_ENABLE_HIP)
inline Gpu present_gpu() {
  int device = 0;
  hipDeviceProp_t p{};
  if (hipGetDevice(&device) != hipSuccess || hipGetDeviceProperties(&p, device) != hipSuccess) return {};
  return {p.name, p.multiProcessorCount, p.maxSharedMemoryPerMultiProcessor, p.sharedMemPerBlock, 0};
}

inline std::size_t free_gpu_bytes() {
  std::size_t available = 0, total = 0;
  return hipMemGetInfo(&available, &total) == hipSuccess ? available : 0;
}

inline const void* stream_of(const Kokkos::DefaultExecutionSpace& space) { return space.hip_stream(); }
#elif defined(KOKKOS_ENABLE_SYCL)
inline Gpu present_gpu() {
  if (!Kokkos::is_initialized()) return {};
  namespace info = sycl::info::device;
  const sycl::device device = Kokkos::DefaultExecutionSpace().sycl_queue().get_device();
  const std::size_t local = device.get_info<info::local_mem_size>();
  return {device.get_info<info::name>(), static_cast<int>(device.get_info<info::max_compute_units>()), local, local, 0};
}

/// Standard SYCL tells only the total.
inline std::size_t free_gpu_bytes() {
  return Kokkos::DefaultExecutionSpace().sycl_queue().get_device().get_info<sycl::info::device::global_mem_size>();
}

inline const void* stream_of(const Kokkos::DefaultExecutionSpace& space) { return &space.sycl_queue(); }
#endif

}  // namespace epochal

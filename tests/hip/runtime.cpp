// The calls of HIP's runtime that epochal and Kokkos make. The GPU's memory is the host's, and stays zero where a
// kernel would have written.
#include <hip/hip_runtime_api.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "kernels.hpp"

using dry_run::Mi100;

namespace {

struct Configuration {
  dim3 grid, block;
  size_t shared_bytes;
  hipStream_t stream;
} configuration;

hipError_t allocate(void** pointer, size_t bytes) {
  *pointer = std::calloc(bytes + 1, 1);
  return *pointer != nullptr ? hipSuccess : hipErrorOutOfMemory;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
extern "C" {

// hipcc generates the calls with two underscores. The arguments that are left out here are not needed.
void** __hipRegisterFatBinary(void* fat_binary) { return static_cast<void**>(fat_binary); }
void __hipUnregisterFatBinary() {}
void __hipRegisterVar() {}
void __hipRegisterFunction(void** handle, const void* function, char* /*address*/, const char* symbol) {
  dry_run::register_kernel(function, handle, symbol);
}

hipError_t __hipPushCallConfiguration(dim3 grid, dim3 block, size_t shared_bytes, hipStream_t stream) {
  configuration = {grid, block, shared_bytes, stream};
  return hipSuccess;
}

hipError_t __hipPopCallConfiguration(dim3* grid, dim3* block, size_t* shared_bytes, hipStream_t* stream) {
  *grid = configuration.grid, *block = configuration.block;
  *shared_bytes = configuration.shared_bytes, *stream = configuration.stream;
  return hipSuccess;
}

hipError_t hipLaunchKernel(const void* function, dim3 grid, dim3 block, void** /*arguments*/, size_t shared_bytes,
                           hipStream_t /*stream*/) {
  dry_run::launch(function, size_t{grid.x} * grid.y * grid.z, size_t{block.x} * block.y * block.z, shared_bytes);
  return hipSuccess;
}

hipError_t hipFuncGetAttributes(hipFuncAttributes* attributes, const void* function) {
  const nlohmann::json& metadata = dry_run::metadata_of(function);
  *attributes = {};
  attributes->numRegs = metadata.at(".vgpr_count");
  attributes->maxThreadsPerBlock = metadata.at(".max_flat_workgroup_size");
  attributes->sharedSizeBytes = metadata.at(".group_segment_fixed_size");
  attributes->localSizeBytes = metadata.at(".private_segment_fixed_size");
  return hipSuccess;
}

hipError_t hipGetDeviceProperties(hipDeviceProp_t* properties, int /*index*/) {
  hipDeviceProp_t& p = *properties = {};
  std::snprintf(p.name, sizeof(p.name), "a dry run, posing as an AMD MI100");
  std::snprintf(p.gcnArchName, sizeof(p.gcnArchName), "gfx908");
  p.major = 9;
  p.totalGlobalMem = Mi100::memory_bytes;
  p.multiProcessorCount = Mi100::compute_units;
  p.warpSize = Mi100::wavefront;
  p.maxThreadsPerMultiProcessor = Mi100::threads_each;
  p.sharedMemPerBlock = p.maxSharedMemoryPerMultiProcessor = Mi100::shared_bytes;
  p.regsPerBlock = 64 << 10;
  p.maxThreadsPerBlock = p.maxThreadsDim[0] = p.maxThreadsDim[1] = p.maxThreadsDim[2] = 1024;
  p.maxGridSize[0] = p.maxGridSize[1] = p.maxGridSize[2] = INT_MAX;
  return hipSuccess;
}

hipError_t hipGetDeviceCount(int* count) { return *count = 1, hipSuccess; }
hipError_t hipGetDevice(int* index) { return *index = 0, hipSuccess; }
hipError_t hipSetDevice(int /*index*/) { return hipSuccess; }
hipError_t hipGetLastError() { return hipSuccess; }
hipError_t hipDeviceSynchronize() { return hipSuccess; }
hipError_t hipStreamCreate(hipStream_t* stream) { return allocate(reinterpret_cast<void**>(stream), 0); }
hipError_t hipStreamDestroy(hipStream_t stream) { return hipFree(stream); }
hipError_t hipStreamSynchronize(hipStream_t /*stream*/) { return hipSuccess; }

hipError_t hipMemGetInfo(size_t* available, size_t* total) {
  *available = *total = Mi100::memory_bytes;
  return hipSuccess;
}

hipError_t hipMalloc(void** pointer, size_t bytes) { return allocate(pointer, bytes); }
hipError_t hipHostMalloc(void** pointer, size_t bytes, unsigned /*flags*/) { return allocate(pointer, bytes); }
hipError_t hipFree(void* pointer) { return std::free(pointer), hipSuccess; }
hipError_t hipHostFree(void* pointer) { return hipFree(pointer); }
hipError_t hipMemset(void* to, int value, size_t bytes) { return std::memset(to, value, bytes), hipSuccess; }

hipError_t hipMemcpy(void* to, const void* from, size_t bytes, hipMemcpyKind /*kind*/) {
  return std::memmove(to, from, bytes), hipSuccess;
}

hipError_t hipMemcpyAsync(void* to, const void* from, size_t bytes, hipMemcpyKind kind, hipStream_t /*stream*/) {
  return hipMemcpy(to, from, bytes, kind);
}

hipError_t hipMemcpyToSymbol(const void* /*symbol*/, const void* /*from*/, size_t /*bytes*/, size_t /*offset*/,
                             hipMemcpyKind /*kind*/) {
  return hipSuccess;
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

// The runtime's calls for the device, its streams, events and errors. Any call that the stand-in lacks is left
// undefined, so the dynamic linker stops the program with its name when it is made.
#include <cuda_runtime_api.h>

#include <climits>
#include <cstdio>
#include <utility>

#include "device.hpp"
#include "fault.hpp"

namespace {

/// Streams and events need no state, but each must have a handle of its own.
template <class Handle>
cudaError_t create(Handle* handle) {
  *handle = reinterpret_cast<Handle>(new char);
  return cudaSuccess;
}

cudaError_t destroy(void* handle) {
  delete static_cast<char*>(handle);
  return cudaSuccess;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

cudaError_t cudaGetDeviceCount(int* count) { return *count = 1, cudaSuccess; }
cudaError_t cudaGetDevice(int* index) { return *index = 0, cudaSuccess; }
cudaError_t cudaSetDevice(int index) { return index == 0 ? cudaSuccess : cudaErrorInvalidDevice; }
cudaError_t cudaDeviceSynchronize() { return cudaSuccess; }

cudaError_t cudaDeviceSetCacheConfig(cudaFuncCache cache) {
  if (cache != cudaFuncCachePreferNone) ++emulator::device().cache_preferences;
  return cudaSuccess;
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*index*/) {
  const emulator::Gpu& gpu = emulator::gpu();
  cudaDeviceProp& p = *properties = {};
  std::snprintf(p.name, sizeof(p.name), "a PTX interpreter, posing as an NVIDIA %s", gpu.name);
  p.major = gpu.architecture / 10;
  p.minor = gpu.architecture % 10;
  p.totalGlobalMem = gpu.memory_bytes;
  p.totalConstMem = 64 << 10;
  p.multiProcessorCount = gpu.multiprocessors;
  p.maxThreadsPerMultiProcessor = gpu.threads_each;
  p.maxBlocksPerMultiProcessor = gpu.blocks_each;
  p.sharedMemPerMultiprocessor = gpu.shared_bytes_each;
  p.sharedMemPerBlock = emulator::Entry::default_shared_bytes;
  p.sharedMemPerBlockOptin = gpu.most_shared_bytes();
  p.reservedSharedMemPerBlock = gpu.shared_bytes_each - gpu.most_shared_bytes();
  p.regsPerBlock = p.regsPerMultiprocessor = 64 << 10;
  p.warpSize = emulator::warp_size;
  p.maxThreadsPerBlock = p.maxThreadsDim[0] = p.maxThreadsDim[1] = 1024;
  p.maxThreadsDim[2] = 64;
  p.maxGridSize[0] = INT_MAX;
  p.maxGridSize[1] = p.maxGridSize[2] = 65535;
  p.unifiedAddressing = p.managedMemory = p.concurrentManagedAccess = 1;
  return cudaSuccess;
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int /*index*/) {
  if (attribute != cudaDevAttrConcurrentManagedAccess && attribute != cudaDevAttrMemoryPoolsSupported)
    emulator::stop(
        fmt::format("unknown call of cudaDeviceGetAttribute, for attribute {}", static_cast<int>(attribute)));
  return *value = 1, cudaSuccess;
}

cudaError_t cudaStreamCreate(cudaStream_t* stream) { return create(stream); }
cudaError_t cudaStreamDestroy(cudaStream_t stream) { return destroy(stream); }
cudaError_t cudaStreamSynchronize(cudaStream_t /*stream*/) { return cudaSuccess; }
cudaError_t cudaEventCreate(cudaEvent_t* event) { return create(event); }
cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned /*flags*/) { return create(event); }
cudaError_t cudaEventDestroy(cudaEvent_t event) { return destroy(event); }
cudaError_t cudaEventRecord(cudaEvent_t /*event*/, cudaStream_t /*stream*/) { return cudaSuccess; }
cudaError_t cudaEventSynchronize(cudaEvent_t /*event*/) { return cudaSuccess; }

cudaError_t cudaPeekAtLastError() { return static_cast<cudaError_t>(emulator::device().last_error); }
cudaError_t cudaGetLastError() { return static_cast<cudaError_t>(std::exchange(emulator::device().last_error, 0)); }

const char* cudaGetErrorString(cudaError_t error) {
  return error == cudaSuccess ? "no error" : error == cudaErrorMemoryAllocation ? "out of memory" : "invalid argument";
}

const char* cudaGetErrorName(cudaError_t error) { return cudaGetErrorString(error); }

}  // extern "C"
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

// The runtime's calls that register and launch kernels. nvcc generates the calls of those with two underscores.
#include <cuda_runtime_api.h>

#include "device.hpp"
#include "fault.hpp"

using emulator::device;

namespace {

struct Configuration {
  dim3 grid, block;
  size_t shared_bytes;
  cudaStream_t stream;
};

/// A stack, since the arguments of one launch may hold another.
std::vector<Configuration>& configurations() {
  static auto& stack = *new std::vector<Configuration>;
  return stack;
}

emulator::Entry& entry_of(const void* function) {
  const auto found = device().entries.find(function);
  if (found == device().entries.end()) emulator::stop("the program names a kernel that it has not registered");
  return found->second;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
extern "C" {

void** __cudaRegisterFatBinary(void* fat_binary) { return static_cast<void**>(fat_binary); }
void __cudaRegisterFatBinaryEnd(void** /*handle*/) {}
void __cudaUnregisterFatBinary(void** /*handle*/) {}
char __cudaInitModule(void** /*handle*/) { return 1; }

// These two have further arguments, which the PTX repeats.
void __cudaRegisterFunction(void** handle, const char* function, char* /*address*/, const char* symbol) {
  device().entries.try_emplace(function, handle, symbol);
}

void __cudaRegisterVar(void** handle, char* variable, char* /*address*/, const char* symbol) {
  device().variables[variable] = {handle, symbol};
}

unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, size_t shared_bytes, cudaStream_t stream) {
  configurations().push_back({grid, block, shared_bytes, stream});
  return 0;
}

cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, size_t* shared_bytes, cudaStream_t* stream) {
  const Configuration last = configurations().back();
  configurations().pop_back();
  *grid = last.grid, *block = last.block, *shared_bytes = last.shared_bytes, *stream = last.stream;
  return cudaSuccess;
}

cudaError_t cudaLaunchKernel(const void* function, dim3 grid, dim3 block, void** arguments, size_t shared_bytes,
                             cudaStream_t /*stream*/) {
  entry_of(function).launch({grid.x, grid.y, grid.z}, {block.x, block.y, block.z}, shared_bytes, arguments,
                            device().labels.empty() ? "" : device().labels.back());
  return cudaSuccess;
}

cudaError_t __cudaGetKernel(const void** kernel, const void* function) {
  *kernel = function;
  return cudaSuccess;
}

cudaError_t __cudaLaunchKernel(const void* kernel, dim3 grid, dim3 block, void** arguments, size_t shared_bytes,
                               cudaStream_t stream) {
  return cudaLaunchKernel(kernel, grid, block, arguments, shared_bytes, stream);
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, const void* function) {
  emulator::Entry& entry = entry_of(function);
  *attributes = {};
  attributes->numRegs = 32;  // PTX does not tell. So few limit no block's size.
  attributes->maxThreadsPerBlock = static_cast<int>(entry.most_threads());
  attributes->sharedSizeBytes = entry.kernel().static_shared_bytes;
  attributes->localSizeBytes = entry.kernel().frame->size;
  attributes->maxDynamicSharedSizeBytes =
      static_cast<int>(emulator::Entry::default_shared_bytes - attributes->sharedSizeBytes);
  attributes->ptxVersion = attributes->binaryVersion = emulator::gpu().architecture;
  return cudaSuccess;
}

cudaError_t cudaFuncSetAttribute(const void* function, cudaFuncAttribute attribute, int value) {
  if (attribute != cudaFuncAttributeMaxDynamicSharedMemorySize) return cudaSuccess;
  emulator::Entry& entry = entry_of(function);
  if (value + entry.kernel().static_shared_bytes > emulator::gpu().most_shared_bytes()) return cudaErrorInvalidValue;
  entry.allowed_dynamic_bytes = value;
  return cudaSuccess;
}

cudaError_t cudaFuncSetCacheConfig(const void* /*function*/, cudaFuncCache cache) {
  return cudaDeviceSetCacheConfig(cache);
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

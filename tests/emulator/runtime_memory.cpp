// The runtime's calls that allocate, copy and set memory.
#include <cuda_runtime_api.h>

#include <algorithm>
#include <span>

#include "device.hpp"
#include "fault.hpp"

namespace emulator {
namespace {

/// One end of a copy.
struct Span {
  Region* region = nullptr;  ///< Null in memory that the host sees
  std::byte* bytes = nullptr;
  std::span<Stamp> written;
};

Span span_of(const void* pointer, std::size_t count, const char* call) {
  const auto address = reinterpret_cast<Address>(pointer);
  Region* region = region_near(address);
  if (region == nullptr || region->host_sees) return {nullptr, static_cast<std::byte*>(const_cast<void*>(pointer)), {}};
  const std::size_t offset = address - region->address;
  if (offset > region->size || count > region->size - offset)
    stop(fmt::format("{}\n  in {}", describe_stray(address, count), call));
  Stamp* stamps = region->written.get();
  return {
      region, region->bytes + offset, {stamps + offset / word_bytes, stamps + (offset + count - 1) / word_bytes + 1}};
}

cudaError_t copy(void* destination, const void* source, std::size_t count, cudaMemcpyKind kind) {
  if (count == 0) return cudaSuccess;
  const Span to = span_of(destination, count, "cudaMemcpy"), from = span_of(source, count, "cudaMemcpy");
  if ((to.region != nullptr && (kind == cudaMemcpyDeviceToHost || kind == cudaMemcpyHostToHost)) ||
      (from.region != nullptr && (kind == cudaMemcpyHostToDevice || kind == cudaMemcpyHostToHost)))
    stop("the host touched device memory, through a cudaMemcpy of the wrong direction");
  if (from.region != nullptr && to.region == nullptr && std::count(from.written.begin(), from.written.end(), 0) > 0)
    stop(fmt::format("a read of memory never written: {} is copied to the host", from.region->name));
  // Within the device, what was never written stays so.
  for (std::size_t word = 0; word < to.written.size(); ++word)
    to.written[word] = word < from.written.size() && from.written[word] == 0 ? 0 : before_all_launches;
  std::memmove(to.bytes, from.bytes, count);
  if (to.region != nullptr && to.region->is_table)
    to.region->sealed = from.region == nullptr && to.bytes + count == to.region->bytes + to.region->size &&
                        count == to.region->size - to.region->header;
  return cudaSuccess;
}

void* address_of_variable(const void* variable, std::size_t offset) {
  const auto found = device().variables.find(variable);
  if (found == device().variables.end()) stop("the program names a variable that it has not registered");
  const Region* region = module_of(found->second.fat_binary).variables.at(found->second.symbol);
  return reinterpret_cast<void*>(region->address + offset);  // NOLINT(performance-no-int-to-ptr)
}

cudaError_t hand_out(void** pointer, const Region& region) {
  *pointer = reinterpret_cast<void*>(region.address);  // NOLINT(performance-no-int-to-ptr)
  return cudaSuccess;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

cudaError_t cudaMalloc(void** pointer, size_t size) {
  Device& state = device();
  if (size > gpu().memory_bytes - state.used_bytes) {
    *pointer = nullptr;
    state.last_error = cudaErrorMemoryAllocation;
    return cudaErrorMemoryAllocation;
  }
  state.used_bytes += size;
  state.peak_bytes = std::max(state.peak_bytes, state.used_bytes);
  return hand_out(pointer, allocate(Space::global, size, "an allocation"));
}

cudaError_t cudaFree(void* pointer) {
  if (pointer == nullptr) return cudaSuccess;
  Region* region = region_near(reinterpret_cast<Address>(pointer));
  if (region == nullptr || region->freed || region->address != reinterpret_cast<Address>(pointer))
    stop("the program frees what is not allocated");
  if (!region->host_sees) device().used_bytes -= region->size;
  release(*region);
  return cudaSuccess;
}

cudaError_t cudaMallocAsync(void** pointer, size_t size, cudaStream_t /*stream*/) { return cudaMalloc(pointer, size); }
cudaError_t cudaFreeAsync(void* pointer, cudaStream_t /*stream*/) { return cudaFree(pointer); }
cudaError_t cudaMallocHost(void** pointer, size_t size) { return hand_out(pointer, allocate_for_both(size)); }
cudaError_t cudaHostAlloc(void** pointer, size_t size, unsigned /*flags*/) { return cudaMallocHost(pointer, size); }
cudaError_t cudaMallocManaged(void** pointer, size_t size, unsigned /*flags*/) { return cudaMallocHost(pointer, size); }
cudaError_t cudaFreeHost(void* pointer) { return cudaFree(pointer); }

cudaError_t cudaMemGetInfo(size_t* available, size_t* total) {
  *total = gpu().memory_bytes;
  *available = *total - device().used_bytes;
  return cudaSuccess;
}

cudaError_t cudaPointerGetAttributes(cudaPointerAttributes* attributes, const void* pointer) {
  const Region* region = region_near(reinterpret_cast<Address>(pointer));
  *attributes = {};
  if (region != nullptr) attributes->type = region->host_sees ? cudaMemoryTypeHost : cudaMemoryTypeDevice;
  return cudaSuccess;
}

cudaError_t cudaMemcpy(void* to, const void* from, size_t count, cudaMemcpyKind kind) {
  return copy(to, from, count, kind);
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, size_t count, cudaMemcpyKind kind, cudaStream_t /*stream*/) {
  return copy(to, from, count, kind);
}

cudaError_t cudaMemcpyToSymbol(const void* to, const void* from, size_t count, size_t offset, cudaMemcpyKind kind) {
  return copy(address_of_variable(to, offset), from, count, kind);
}

cudaError_t cudaMemcpyToSymbolAsync(const void* to, const void* from, size_t count, size_t offset, cudaMemcpyKind kind,
                                    cudaStream_t /*stream*/) {
  return cudaMemcpyToSymbol(to, from, count, offset, kind);
}

cudaError_t cudaMemset(void* pointer, int value, size_t count) {
  if (count == 0) return cudaSuccess;
  const Span span = span_of(pointer, count, "cudaMemset");
  std::fill(span.written.begin(), span.written.end(), before_all_launches);
  std::memset(span.bytes, value, count);
  return cudaSuccess;
}

cudaError_t cudaMemsetAsync(void* pointer, int value, size_t count, cudaStream_t /*stream*/) {
  return cudaMemset(pointer, value, count);
}

}  // extern "C"
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

}  // namespace emulator

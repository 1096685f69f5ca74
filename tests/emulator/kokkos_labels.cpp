// The stand-in is a Kokkos tool too. That is how it learns the labels of kernels and Views.
#include "device.hpp"

using emulator::device;

extern "C" {

void kokkosp_begin_parallel_for(const char* label, std::uint32_t /*device*/, std::uint64_t* /*id*/) {
  device().labels.emplace_back(label);
}

void kokkosp_end_parallel_for(std::uint64_t /*id*/) { device().labels.pop_back(); }

[[gnu::alias("kokkosp_begin_parallel_for")]] void kokkosp_begin_parallel_reduce(const char*, std::uint32_t,
                                                                                std::uint64_t*);
[[gnu::alias("kokkosp_begin_parallel_for")]] void kokkosp_begin_parallel_scan(const char*, std::uint32_t,
                                                                              std::uint64_t*);
[[gnu::alias("kokkosp_end_parallel_for")]] void kokkosp_end_parallel_reduce(std::uint64_t);
[[gnu::alias("kokkosp_end_parallel_for")]] void kokkosp_end_parallel_scan(std::uint64_t);

struct SpaceHandle {
  char name[64];
};

/// `size` leaves out the header that Kokkos puts first.
void kokkosp_allocate_data(SpaceHandle /*space*/, const char* label, const void* pointer, std::uint64_t size) {
  const auto address = reinterpret_cast<emulator::Address>(pointer);
  emulator::Region* region = emulator::region_near(address);
  if (region == nullptr || region->address != address || size > region->size) return;
  region->name = label;
  region->header = region->size - size;
  if (region->name.ends_with("::scratch") || region->name.ends_with("TeamScratchMemory"))
    region->space = emulator::Space::scratch;
  region->is_table = region->name.ends_with("::table");
}

}  // extern "C"

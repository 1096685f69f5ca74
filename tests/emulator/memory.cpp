#include "memory.hpp"

#include <sys/mman.h>

#include <csignal>
#include <map>

#include "fault.hpp"

namespace emulator {
namespace {

constexpr Address reserved_bytes = Address{1} << 45, shared_window_bytes = Address{1} << 32;
constexpr Address global_gap = 1 << 24, shared_gap = 1 << 18;

struct AddressSpace {
  AddressSpace();
  bool contains(Address address) const { return address - base < reserved_bytes; }

  Address base, next_shared, next_global;
  std::map<Address, Region> device, pinned;
};

/// Never destroyed: programs free memory in their own static destructors.
AddressSpace& address_space() {
  static auto& space = *new AddressSpace;
  return space;
}

void on_segmentation_fault(int signal, siginfo_t* info, void* /*context*/) {
  const auto address = reinterpret_cast<Address>(info->si_addr);
  if (address_space().contains(address)) {
    const Region* region = region_near(address);
    stop("the host touched device memory, in " + (region != nullptr ? region->name : "no allocation"));
  }
  std::signal(signal, SIG_DFL);
}

AddressSpace::AddressSpace() {
  void* range = mmap(nullptr, reserved_bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (range == MAP_FAILED) stop("cannot reserve addresses for the device: lift `ulimit -v`");
  base = reinterpret_cast<Address>(range);
  next_shared = base + shared_gap;
  next_global = base + shared_window_bytes + global_gap;
  struct sigaction action = {};
  action.sa_sigaction = on_segmentation_fault;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGSEGV, &action, nullptr);
}

template <class T>
Region::Buffer<T> zeros(std::size_t count) {
  Region::Buffer<T> buffer(static_cast<T*>(std::calloc(count + 1, sizeof(T))));
  if (!buffer) stop(fmt::format("the host has no room for {} bytes of the device's", count * sizeof(T)));
  return buffer;
}

Region make_region(Space space, std::size_t size, std::size_t spare, std::string name) {
  Region region;
  region.size = size;
  region.space = space;
  region.storage = zeros<std::byte>(size + spare);
  region.bytes = region.storage.get();
  region.written = zeros<Stamp>(size / word_bytes);
  region.read = zeros<Stamp>(size / word_bytes);
  region.words = size / word_bytes + 1;
  region.name = std::move(name);
  return region;
}

Region* last_from(std::map<Address, Region>& regions, Address address) {
  const auto after = regions.upper_bound(address);
  return after == regions.begin() ? nullptr : &std::prev(after)->second;
}

}  // namespace

Address shared_window() { return address_space().base; }

Region& allocate(Space space, std::size_t size, std::string name) {
  AddressSpace& all = address_space();
  Address& next = space == Space::shared ? all.next_shared : all.next_global;
  const Address gap = space == Space::shared ? shared_gap : global_gap;
  Region& region = all.device[next] = make_region(space, size, 0, std::move(name));
  region.address = next;
  next += (size / gap + 2) * gap;
  if (!all.contains(all.next_global) || all.next_shared - all.base > shared_window_bytes)
    stop("the device's addresses are used up");
  return region;
}

Region& allocate_for_both(std::size_t size) {
  constexpr Address alignment = 256;
  Region region = make_region(Space::global, size, alignment, "pinned memory");
  region.bytes += -reinterpret_cast<Address>(region.bytes) % alignment;
  const auto address = reinterpret_cast<Address>(region.bytes);
  region.address = address;
  region.host_sees = true;
  return address_space().pinned[address] = std::move(region);
}

void release(Region& region) {
  region.size = region.words = 0;
  region.freed = true;
  region.written.reset();
  region.read.reset();
  // Pinned memory is kept, so that the host's allocator does not hand out its addresses again.
  if (!region.host_sees) region.storage.reset();
}

void for_each_region(void (*visit)(Region&)) {
  for (auto* regions : {&address_space().device, &address_space().pinned})
    for (auto& [address, region] : *regions) visit(region);
}

Region* region_near(Address address) {
  AddressSpace& all = address_space();
  if (!all.contains(address)) {
    Region* region = last_from(all.pinned, address);
    return region != nullptr && address - region->address <= region->size ? region : nullptr;
  }
  const Address gap = address - all.base < shared_window_bytes ? shared_gap : global_gap, middle = address + gap / 2;
  Region* region = last_from(all.device, middle);
  return region != nullptr && (region->freed || middle - region->address < region->size + gap) ? region : nullptr;
}

std::string describe_stray(Address address, std::size_t count) {
  const Region* region = region_near(address);
  if (region == nullptr) return fmt::format("out of bounds: address {:#x} is not in the device's memory", address);
  if (region->freed) return fmt::format("out of bounds: {} has been freed", region->name);
  return fmt::format("out of bounds: {} bytes at offset {} of {}, which has {}", count,
                     static_cast<std::int64_t>(address - region->address - region->header), region->name,
                     region->size - region->header);
}

}  // namespace emulator

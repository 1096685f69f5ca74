// The device's address space. Its addresses lie in a range that the host may not touch, with a wide gap after each
// region, and none is used twice. So a stray access, or one after cudaFree, falls in no region.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <string>

#include "lanes.hpp"

namespace emulator {

/// PTX's state spaces. Scratch is global memory that holds nothing from one block to the next.
enum class Space { global, scratch, shared, local, constant, parameter, generic };
constexpr const char* space_names[] = {"global", "scratch", "shared", "local", "constant", "parameter", "generic"};

/// When a word was last written or read: see shadow.hpp.
using Stamp = std::uint32_t;
constexpr std::size_t word_bytes = 4;

struct Region {
  struct Free {
    void operator()(void* buffer) const { std::free(buffer); }
  };
  /// From calloc, whose pages cost nothing until they are touched.
  template <class T>
  using Buffer = std::unique_ptr<T[], Free>;

  Address address = 0;
  std::size_t size = 0;
  std::size_t header = 0;  ///< The bytes that Kokkos keeps before a View's values
  Space space = Space::global;
  bool is_table = false;  ///< Global memory that all cells share, which is counted with the constants
  bool sealed = false;    ///< A table that the host has filled. Kernels may not write to it, so reads need no stamps
  bool host_sees = false, freed = false;
  std::byte* bytes = nullptr;  ///< Where the host keeps the contents, within `storage`
  Buffer<std::byte> storage;
  Buffer<Stamp> written, read;
  std::size_t words =
      0;  ///< How many stamps of each kind there are. Dynamic shared memory has more than its size needs
  std::string name;

  /// Whether a kernel may touch all of these bytes.
  bool holds(Address first, std::size_t count) const {
    const Address offset = first - address;
    return offset >= header && offset < size && count <= size - offset;
  }
};

/// The generic address of shared address 0. Those of the other spaces are generic as they stand.
Address shared_window();

Region& allocate(Space space, std::size_t size, std::string name);

/// Pinned or managed memory, whose address is a true one.
Region& allocate_for_both(std::size_t size);

void release(Region& region);

void for_each_region(void (*visit)(Region&));

/// The region in which an address lies, or from which it has strayed. Null for the host's own memory.
Region* region_near(Address address);

/// Says where an access went that no region holds.
std::string describe_stray(Address address, std::size_t count);

}  // namespace emulator

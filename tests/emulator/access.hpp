#pragma once

#include "warp.hpp"

namespace emulator {

/// The generic address that an operation names in one lane.
inline Address address_of(const Warp& warp, const Op& op, int lane) {
  const Address address = warp[op.in[0]][lane] + op.offset;
  return op.space == Space::shared ? shared_window() + static_cast<std::uint32_t>(address) : address;
}

/// Finds the region of an access and keeps it in the operation, or throws.
void locate_anew(const Op& op, Address address, std::size_t count, std::size_t alignment);

/// The region that holds `count` bytes from an address on.
inline Region& locate(const Op& op, Address address, std::size_t count, std::size_t alignment) {
  if (op.region == nullptr || !op.region->holds(address, count) || address % alignment != 0)
    locate_anew(op, address, count, alignment);
  return *op.region;
}

/// Counts a request whose lanes may lie anywhere.
void count_scattered(Traffic& traffic, const Warp& warp, const Op& op, std::size_t size);

}  // namespace emulator

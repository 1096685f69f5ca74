// A register holds 64 bits for each lane of a warp, whatever its type. A predicate is the lowest bit.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <type_traits>

// Before a loop whose result may share a register with its operands: each lane reads only its own.
#ifdef __clang__
#define EMULATOR_INDEPENDENT_LANES _Pragma("clang loop vectorize(assume_safety)")
#else
#define EMULATOR_INDEPENDENT_LANES _Pragma("GCC ivdep") _Pragma("GCC unroll 8")
#endif

namespace emulator {

using Bits = std::uint64_t;
using Address = std::uint64_t;

/// A set of lanes.
using Mask = std::uint32_t;

constexpr int warp_size = 32;
constexpr Mask all_lanes = ~Mask{0};

/// Where a team has four cells, four lanes go the same way.
constexpr int quad = 4;
constexpr Mask first_of_quads = 0x11111111;

struct alignas(64) Lanes : std::array<Bits, warp_size> {};

template <class T>
T from_bits(Bits bits) {
  if constexpr (std::is_same_v<T, double>) {
    return std::bit_cast<double>(bits);
  } else if constexpr (std::is_same_v<T, float>) {
    return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  } else if constexpr (std::is_same_v<T, bool>) {
    return (bits & 1) != 0;
  } else {
    return static_cast<T>(bits);
  }
}

/// A signed value is extended, since PTX lets a load or a conversion fill a wider register.
template <class T>
Bits to_bits(T value) {
  if constexpr (std::is_same_v<T, double>) {
    return std::bit_cast<Bits>(value);
  } else if constexpr (std::is_same_v<T, float>) {
    return std::bit_cast<std::uint32_t>(value);
  } else {
    return static_cast<Bits>(value);
  }
}

inline Mask true_lanes(const Lanes& predicate) {
  Bits mask = 0;
  for (Bits lane = 0; lane < warp_size; ++lane) mask |= (predicate[lane] & 1) << lane;
  return static_cast<Mask>(mask);
}

template <class Body>
void for_each_lane(Mask mask, const Body& body) {
  for (; mask != 0; mask &= mask - 1) body(std::countr_zero(mask));
}

/// Calls body(first lane) for each quad with a lane in the mask.
template <class Body>
void for_each_quad(Mask mask, const Body& body) {
  for_each_lane((mask | mask >> 1 | mask >> 2 | mask >> 3) & first_of_quads, body);
}

inline bool is_whole_quads(Mask mask) { return (mask & first_of_quads) * 15 == mask; }

}  // namespace emulator

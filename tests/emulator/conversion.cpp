// Conversions between types, and between the addresses of a space and generic ones.
#include <cmath>
#include <limits>

#include "instruction.hpp"

namespace emulator {
namespace {

/// A whole number as an integer, which saturates, or as a floating-point number.
template <class To, class From>
To from_whole(From whole) {
  using Limits = std::numeric_limits<To>;
  if constexpr (std::is_integral_v<To>) {
    if (std::isnan(whole))
      return sizeof(From) == 8 || sizeof(To) == 8 ? static_cast<To>(1ULL << (8 * sizeof(To) - 1)) : 0;
    if (whole <= static_cast<From>(Limits::min())) return Limits::min();
    if (whole >= static_cast<From>(Limits::max())) return Limits::max();
  }
  return static_cast<To>(whole);
}

template <class To, class From>
Handler converter(const std::string& name) {
  if constexpr (std::is_floating_point_v<From>) {
    if (name == "cvt.rni") return each([](From a) { return from_whole<To>(std::nearbyint(a)); });
    if (name == "cvt.rzi") return each([](From a) { return from_whole<To>(std::trunc(a)); });
    if (name == "cvt.rmi") return each([](From a) { return from_whole<To>(std::floor(a)); });
    if (name == "cvt.rpi") return each([](From a) { return from_whole<To>(std::ceil(a)); });
    if constexpr (std::is_floating_point_v<To>)
      if (name == "cvt.sat") return each([](From a) { return static_cast<To>(a > 1 ? 1 : a > 0 ? a : 0); });
  }
  if constexpr (std::is_floating_point_v<To> || std::is_integral_v<From>)
    if (name == "cvt") return each([](From a) { return static_cast<To>(a); });
  return nullptr;
}

template <bool to_generic>
void convert_shared_address(Warp& warp, const Op& op) {
  const Address window = shared_window();
  const Lanes& from = warp[op.in[0]];
  warp.set(op.out[0], [&](int lane) { return to_generic ? window + from[lane] : from[lane] - window; });
}

void is_in_space(Warp& warp, const Op& op) {
  warp.set(op.out[0], [&](int lane) {
    const Region* region = region_near(warp[op.in[0]][lane]);
    return (region == nullptr || region->space == Space::scratch ? Space::global : region->space) == op.space;
  });
}

}  // namespace

Handler conversion_handler(const Instruction& instruction) {
  const std::string& name = instruction.name;
  if (name == "isspacep") return is_in_space;
  if (name == "cvta" || name == "cvta.to") {
    if (instruction.space != Space::shared) return each([](Address a) { return a; });
    return name == "cvta" ? convert_shared_address<true> : convert_shared_address<false>;
  }
  return for_number(instruction.type, [&]<class To>(To) {
    return for_number(instruction.source_type, [&]<class From>(From) { return converter<To, From>(name); });
  });
}

}  // namespace emulator

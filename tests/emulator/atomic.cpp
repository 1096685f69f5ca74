// Atomic operations, lane after lane, and fences.
#include <algorithm>

#include "access.hpp"
#include "fault.hpp"
#include "instruction.hpp"

namespace emulator {
namespace {

/// The handler that replaces a value in memory by change(old, b, c), and returns the old one.
template <class T, bool compare_and_swap = false, class Change>
Handler atomically(Change /*change*/) {
  return [](Warp& warp, const Op& op) {
    std::array<T, warp_size> old = {};
    for_each_lane(warp.mask(), [&](int lane) {
      const Address address = address_of(warp, op, lane);
      Region& region = locate(op, address, sizeof(T), sizeof(T));
      if (region.space >= Space::local) throw Fault("an atomic operation on {}", region.name);
      const std::size_t offset = address - region.address;
      warp.block().clock.update(region, offset, sizeof(T), compare_and_swap);
      std::memcpy(&old[lane], region.bytes + offset, sizeof(T));
      const T value = Change{}(old[lane], from_bits<T>(warp[op.in[1]][lane]), from_bits<T>(warp[op.in[2]][lane]));
      std::memcpy(region.bytes + offset, &value, sizeof(T));
    });
    count_scattered(warp.block().counts.stores[static_cast<int>(op.region->space)], warp, op, sizeof(T));
    warp.set(op.out[0], [&](int lane) { return to_bits(old[lane]); });
  };
}

template <class T>
Handler atomic_of(std::string_view operation) {
  if (operation == "add") return atomically<T>([](T old, T b, T) { return old + b; });
  if constexpr (std::is_integral_v<T>) {
    static const Handlers handlers = {
        {"min", atomically<T>([](T old, T b, T) { return std::min(old, b); })},
        {"max", atomically<T>([](T old, T b, T) { return std::max(old, b); })},
        {"and", atomically<T>([](T old, T b, T) { return old & b; })},
        {"or", atomically<T>([](T old, T b, T) { return old | b; })},
        {"xor", atomically<T>([](T old, T b, T) { return old ^ b; })},
        {"inc", atomically<T>([](T old, T b, T) { return old >= b ? 0 : old + 1; })},
        {"dec", atomically<T>([](T old, T b, T) { return old == 0 || old > b ? b : old - 1; })},
        {"exch", atomically<T>([](T, T b, T) { return b; })},
        {"cas", atomically<T, true>([](T old, T b, T c) { return old == b ? c : old; })},
    };
    return look_up(handlers, operation);
  }
  return nullptr;
}

}  // namespace

Handler atomic_handler(const Instruction& instruction) {
  const std::string_view name = instruction.name;
  if (name == "membar" || name == "fence") return [](Warp& warp, const Op&) { warp.block().clock.note_fence(); };
  if (!name.starts_with("atom.") && !name.starts_with("red.")) return nullptr;
  return for_type<std::uint32_t, std::uint64_t, std::int32_t, std::int64_t, float, double>(
      instruction.type, [&]<class T>(T) { return atomic_of<T>(name.substr(name.find('.') + 1)); });
}

}  // namespace emulator

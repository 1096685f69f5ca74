// From an instruction's name to the function that runs it. Each family of instructions has a file, with a table.
#pragma once

#include <map>
#include <string>
#include <utility>

#include "warp.hpp"

namespace emulator {

/// `.b32` counts as `.u32`, and so on.
enum class Type { none, pred, u8, u16, u32, u64, s8, s16, s32, s64, f32, f64 };

struct Instruction {
  /// Takes `ld.global.nc.v2.f64` apart. A modifier that it does not know stays in the name, which no table then has.
  explicit Instruction(std::string_view opcode);

  std::string name;  ///< Such as `mul.wide`: without types, space, rounding, and hints that change no result here
  Type type = Type::none, source_type = Type::none;
  Space space = Space::generic;
  int rounding;  ///< As for fesetround
  std::vector<Slot> results, operands;
  Slot carry = 0;

  /// Whether the first operand of the text is a result.
  bool has_result() const;

  /// Fills in an operation's slots and its handler. If there is none, the operation stops the run when it is reached.
  void bind(Op& op) const;
};

// Each returns null for an instruction that is not of its family.
Handler floating_point_handler(const Instruction& instruction);
Handler integer_handler(const Instruction& instruction, Op& op);
Handler logic_handler(const Instruction& instruction);
Handler conversion_handler(const Instruction& instruction);
Handler access_handler(const Instruction& instruction);
Handler atomic_handler(const Instruction& instruction);
Handler collective_handler(const Instruction& instruction, Op& op);

using Handlers = std::map<std::string_view, Handler>;

inline Handler look_up(const Handlers& handlers, std::string_view name) {
  const auto found = handlers.find(name);
  return found == handlers.end() ? nullptr : found->second;
}

/// Returns choose(T{}) for the T among `Allowed` that `type` names, or null.
template <class... Allowed, class Choose>
Handler for_type(Type type, const Choose& choose) {
  Handler handler = nullptr;
  const auto attempt = [&]<class T>(T value, Type named) {
    if constexpr ((std::is_same_v<T, Allowed> || ...))
      if (type == named) handler = choose(value);
  };
  attempt(bool{}, Type::pred);
  attempt(std::uint8_t{}, Type::u8), attempt(std::uint16_t{}, Type::u16);
  attempt(std::uint32_t{}, Type::u32), attempt(std::uint64_t{}, Type::u64);
  attempt(std::int8_t{}, Type::s8), attempt(std::int16_t{}, Type::s16);
  attempt(std::int32_t{}, Type::s32), attempt(std::int64_t{}, Type::s64);
  attempt(float{}, Type::f32), attempt(double{}, Type::f64);
  return handler;
}

template <class... More, class Choose>
Handler for_integer_or(Type type, const Choose& choose) {
  return for_type<std::uint16_t, std::uint32_t, std::uint64_t, std::int16_t, std::int32_t, std::int64_t, More...>(
      type, choose);
}

template <class Choose>
Handler for_number(Type type, const Choose& choose) {
  return for_integer_or<std::uint8_t, std::int8_t, float, double>(type, choose);
}

template <class Formula, class Result, class... Operands, std::size_t... index>
constexpr Handler lanewise(Result (Formula::*)(Operands...) const, std::index_sequence<index...>) {
  return [](Warp& warp, const Op& op) {
    const Bits* const operands[] = {warp[op.in[index]].data()...};
    warp.set(op.out[0], [&](int lane) { return to_bits(Formula{}(from_bits<Operands>(operands[index][lane])...)); });
  };
}

template <class Formula, class Result, class... Operands>
constexpr Handler lanewise(Result (Formula::*call)(Operands...) const) {
  return lanewise(call, std::index_sequence_for<Operands...>());
}

/// The handler that applies a lambda in each lane. The lambda must not trap on the stale values of idle lanes.
template <class Formula>
constexpr Handler each(Formula /*formula*/) {
  return lanewise(&Formula::operator());
}

}  // namespace emulator

// Moves, selections, and operations on bits.
#include <algorithm>

#include "instruction.hpp"

namespace emulator {
namespace {

using Word = std::uint32_t;

template <class T>
constexpr Word width_of = 8 * sizeof(T);

template <class T>
T shift_right(T a, Word count) {
  if (count < width_of<T>) return static_cast<T>(a >> count);
  return static_cast<T>(std::is_signed_v<T> ? a >> (width_of<T> - 1) : 0);
}

Bits lowest_bits(Word count) { return count >= 64 ? ~Bits{0} : (Bits{1} << count) - 1; }

template <class T>
T extract_field(T a, Word first, Word length) {
  const Bits mask = lowest_bits(length), field = to_bits(shift_right(a, first)) & mask;
  const bool negative = std::is_signed_v<T> && length > 0 && (field >> std::min(length - 1, 63U) & 1) != 0;
  return static_cast<T>(negative ? field | ~mask : field);
}

template <class T>
T insert_field(T field, T into, Word first, Word length) {
  if (first >= width_of<T>) return into;
  const Bits mask = lowest_bits(length) << first;
  return static_cast<T>((to_bits(into) & ~mask) | (to_bits(field) << first & mask));
}

/// The place of the highest bit that is not a sign, or -1.
template <class T>
Word highest_bit(T a) {
  return static_cast<Word>(std::bit_width(to_bits(std::cmp_less(a, 0) ? static_cast<T>(~a) : a))) - 1;
}

template <class T>
T reverse_bits(T a) {
  Bits reversed = 0;
  for (Word bit = 0; bit < width_of<T>; ++bit) reversed = reversed << 1 | (to_bits(a) >> bit & 1);
  return static_cast<T>(reversed);
}

Bits joined(Word low, Word high) { return Bits{high} << 32 | low; }

Word permute_bytes(Word low, Word high, Word selectors) {
  Word result = 0;
  for (int place = 0; place < 4; ++place, selectors >>= 4) {
    const Word byte = joined(low, high) >> 8 * (selectors & 7) & 0xff;
    result |= ((selectors & 8) != 0 ? (byte >> 7) * 0xff : byte) << 8 * place;
  }
  return result;
}

/// These do the same to every type, since a register's upper bits mean nothing.
const Handlers untyped_handlers = {
    {"mov", each([](Bits a) { return a; })},
    {"selp", each([](Bits a, Bits b, Bits first) { return b ^ ((a ^ b) & -(first & 1)); })},
    {"and", each([](Bits a, Bits b) { return a & b; })},
    {"or", each([](Bits a, Bits b) { return a | b; })},
    {"xor", each([](Bits a, Bits b) { return a ^ b; })},
    {"not", each([](Bits a) { return ~a; })},
    {"shl", each([](Bits a, Bits count) { return a << (count & 63) & -Bits{(count & 0xffffffc0) == 0}; })},
    {"prmt", each([](Word a, Word b, Word c) { return permute_bytes(a, b, c); })},
    {"shf.l.wrap", each([](Word a, Word b, Word n) { return joined(a, b) << (n & 31) >> 32; })},
    {"shf.r.wrap", each([](Word a, Word b, Word n) { return joined(a, b) >> (n & 31); })},
    {"shf.l.clamp", each([](Word a, Word b, Word n) { return joined(a, b) << std::min(n, 32U) >> 32; })},
    {"shf.r.clamp", each([](Word a, Word b, Word n) { return joined(a, b) >> std::min(n, 32U); })},
};

template <class T>
const Handlers bit_handlers = {
    {"shr", each([](T a, Word count) { return shift_right(a, count); })},
    {"cnot", each([](T a) { return a == 0; })},
    {"popc", each([](std::make_unsigned_t<T> a) { return std::popcount(a); })},
    {"clz", each([](std::make_unsigned_t<T> a) { return std::countl_zero(a); })},
    {"brev", each([](T a) { return reverse_bits(a); })},
    {"bfind", each([](T a) { return highest_bit(a); })},
    {"bfind.shiftamt", each([](T a) { return highest_bit(a) == ~0U ? ~0U : width_of<T> - 1 - highest_bit(a); })},
    {"bfe", each([](T a, std::uint8_t first, std::uint8_t length) { return extract_field(a, first, length); })},
    {"bfi", each([](T a, T b, std::uint8_t first, std::uint8_t length) { return insert_field(a, b, first, length); })},
};

/// `mov.b64 whole, {low, high}`
template <class T, int parts>
void pack(Warp& warp, const Op& op) {
  constexpr Word width = width_of<T> / parts;
  warp.set(op.out[0], [&](int lane) {
    Bits whole = 0;
    for (int part = 0; part < parts; ++part) whole |= (warp[op.in[part]][lane] & lowest_bits(width)) << part * width;
    return whole;
  });
}

/// `mov.b64 {low, high}, whole`
template <class T, int parts>
void unpack(Warp& warp, const Op& op) {
  const Lanes& whole = warp[op.in[0]];
  for (int part = 0; part < parts; ++part)
    warp.set(op.out[part], [&](int lane) { return whole[lane] >> part * width_of<T> / parts; });
}

}  // namespace

Handler logic_handler(const Instruction& instruction) {
  const std::size_t results = instruction.results.size(), operands = instruction.operands.size();
  if (instruction.name == "mov" && results + operands > 2)
    return for_type<std::uint32_t, std::uint64_t>(instruction.type, [&]<class T>(T) -> Handler {
      if (results == 1) return operands == 2 ? pack<T, 2> : pack<T, 4>;
      return results == 2 ? unpack<T, 2> : unpack<T, 4>;
    });
  if (const Handler handler = look_up(untyped_handlers, instruction.name)) return handler;
  return for_integer_or(instruction.type, [&]<class T>(T) { return look_up(bit_handlers<T>, instruction.name); });
}

}  // namespace emulator

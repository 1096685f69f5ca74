// Integer arithmetic, which wraps around: this is compiled with -fwrapv.
#include <algorithm>

#include "instruction.hpp"

namespace emulator {
namespace {

/// Wide enough for a product of two T.
template <class T>
using Wide = std::conditional_t<sizeof(T) == 8, std::conditional_t<std::is_signed_v<T>, __int128_t, __uint128_t>,
                                std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>>;

template <class T>
Wide<T> wide_product(T a, T b) {
  return static_cast<Wide<T>>(a) * b;
}

template <class T>
T high_product(T a, T b) {
  return static_cast<T>(wide_product(a, b) >> 8 * sizeof(T));
}

/// PTX leaves the result of a division by zero open, and the host must not trap.
template <class T>
T quotient(T a, T b) {
  if (b == 0) return static_cast<T>(-1);
  return static_cast<T>(std::is_signed_v<T> && b == static_cast<T>(-1) ? -a : a / b);
}

template <class T>
const Handlers integer_handlers = {
    {"add", each([](T a, T b) -> T { return a + b; })},
    {"sub", each([](T a, T b) -> T { return a - b; })},
    {"neg", each([](T a) -> T { return -a; })},
    {"abs", each([](T a) -> T { return a > 0 ? a : -a; })},
    {"min", each([](T a, T b) { return std::min(a, b); })},
    {"max", each([](T a, T b) { return std::max(a, b); })},
    {"mul.lo", each([](T a, T b) -> T { return a * b; })},
    {"mul.hi", each([](T a, T b) { return high_product(a, b); })},
    {"mul.wide", each([](T a, T b) { return wide_product(a, b); })},
    {"mad.lo", each([](T a, T b, T c) -> T { return a * b + c; })},
    {"mad.hi", each([](T a, T b, T c) -> T { return high_product(a, b) + c; })},
    {"mad.wide", each([](T a, T b, Wide<T> c) { return wide_product(a, b) + c; })},
    {"div", each([](T a, T b) { return quotient(a, b); })},
    {"rem", each([](T a, T b) -> T { return a - quotient(a, b) * b; })},
    {"setp.eq", each([](T a, T b) { return a == b; })},
    {"setp.ne", each([](T a, T b) { return a != b; })},
    {"setp.lt", each([](T a, T b) { return a < b; })},
    {"setp.le", each([](T a, T b) { return a <= b; })},
    {"setp.gt", each([](T a, T b) { return a > b; })},
    {"setp.ge", each([](T a, T b) { return a >= b; })},
};

enum class Chain { add, subtract, low_product, high_product };

/// A link in a sum of several words. The carry comes in through in[3] and leaves through out[1], where those are set.
template <class T, Chain chain>
void with_carry(Warp& warp, const Op& op) {
  std::array<__uint128_t, warp_size> sums = {};
  for_each_lane(warp.mask(), [&](int lane) {
    const auto operand = [&](int index) { return from_bits<T>(warp[op.in[index]][lane]); };
    const __uint128_t a = operand(0), b = operand(1), carry = op.in[3] != 0 ? operand(3) : 0;
    const T product = static_cast<T>(chain == Chain::low_product ? a * b : a * b >> 8 * sizeof(T));
    sums[lane] = chain == Chain::add        ? a + b + carry
                 : chain == Chain::subtract ? a - b - carry
                                            : carry + product + operand(2);
  });
  warp.set(op.out[0], [&](int lane) { return static_cast<T>(sums[lane]); });
  warp.set(op.out[1], [&](int lane) { return static_cast<Bits>(sums[lane] >> 8 * sizeof(T)) & 1; });
}

template <class T>
const Handlers carry_handlers = {{"add", with_carry<T, Chain::add>},
                                 {"sub", with_carry<T, Chain::subtract>},
                                 {"mad.lo", with_carry<T, Chain::low_product>},
                                 {"mad.hi", with_carry<T, Chain::high_product>}};

}  // namespace

Handler integer_handler(const Instruction& instruction, Op& op) {
  if (instruction.results.size() != 1) return nullptr;
  std::string name = instruction.name;
  const bool takes_carry = name.starts_with("addc") || name.starts_with("subc") || name.starts_with("madc");
  const bool gives_carry = name.ends_with(".cc");
  if (!takes_carry && !gives_carry)
    return for_integer_or(instruction.type, [&]<class T>(T) { return look_up(integer_handlers<T>, name); });
  if (takes_carry) name.erase(3, 1), op.in[3] = instruction.carry;
  if (gives_carry) name.resize(name.size() - 3), op.out[1] = instruction.carry;
  return for_type<std::uint32_t, std::uint64_t>(instruction.type,
                                                [&]<class T>(T) { return look_up(carry_handlers<T>, name); });
}

}  // namespace emulator

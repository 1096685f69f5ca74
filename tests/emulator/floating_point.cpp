// Arithmetic on floats and doubles. nvcc builds exp, log, pow, erfc and the rest from these.
#include <cmath>

#include "instruction.hpp"

namespace emulator {
namespace {

template <class T>
void multiply_add(Warp& warp, const Op& op) {
  if (std::is_same_v<T, double>) warp.block().counts.multiply_adds += std::popcount(warp.mask());
  constexpr Handler run = each([](T a, T b, T c) { return std::fma(a, b, c); });
  run(warp, op);
}

template <class T>
const Handlers floating_point_handlers = {
    {"add", each([](T a, T b) { return a + b; })},
    {"sub", each([](T a, T b) { return a - b; })},
    {"mul", each([](T a, T b) { return a * b; })},
    {"div", each([](T a, T b) { return a / b; })},
    {"fma", multiply_add<T>},
    {"mad", multiply_add<T>},
    {"neg", each([](T a) { return -a; })},
    {"abs", each([](T a) { return std::fabs(a); })},
    // A NaN loses to a number, and -0 is less than +0.
    {"min", each([](T a, T b) { return a < b || std::isnan(b) || (a == b && std::signbit(a)) ? a : b; })},
    {"max", each([](T a, T b) { return a > b || std::isnan(b) || (a == b && std::signbit(b)) ? a : b; })},
    {"copysign", each([](T sign, T size) { return std::copysign(size, sign); })},
    {"rcp", each([](T a) { return 1 / a; })},
    {"sqrt", each([](T a) { return std::sqrt(a); })},
    {"rsqrt", each([](T a) { return 1 / std::sqrt(a); })},
    {"ex2", each([](T a) { return std::exp2(a); })},
    {"lg2", each([](T a) { return std::log2(a); })},
    {"sin", each([](T a) { return std::sin(a); })},
    {"cos", each([](T a) { return std::cos(a); })},
    {"tanh", each([](T a) { return std::tanh(a); })},
    {"testp.finite", each([](T a) { return std::isfinite(a); })},
    {"testp.infinite", each([](T a) { return std::isinf(a); })},
    {"testp.number", each([](T a) { return !std::isnan(a); })},
    {"testp.notanumber", each([](T a) { return std::isnan(a); })},
    {"setp.eq", each([](T a, T b) { return a == b; })},
    {"setp.ne", each([](T a, T b) { return std::islessgreater(a, b); })},
    {"setp.lt", each([](T a, T b) { return a < b; })},
    {"setp.le", each([](T a, T b) { return a <= b; })},
    {"setp.gt", each([](T a, T b) { return a > b; })},
    {"setp.ge", each([](T a, T b) { return a >= b; })},
    {"setp.equ", each([](T a, T b) { return !std::islessgreater(a, b); })},
    {"setp.neu", each([](T a, T b) { return a != b; })},
    {"setp.ltu", each([](T a, T b) { return !(a >= b); })},
    {"setp.leu", each([](T a, T b) { return !(a > b); })},
    {"setp.gtu", each([](T a, T b) { return !(a <= b); })},
    {"setp.geu", each([](T a, T b) { return !(a < b); })},
    {"setp.num", each([](T a, T b) { return !std::isunordered(a, b); })},
    {"setp.nan", each([](T a, T b) { return std::isunordered(a, b); })},
};

}  // namespace

Handler floating_point_handler(const Instruction& instruction) {
  if (instruction.results.size() != 1) return nullptr;
  return for_type<float, double>(instruction.type,
                                 [&]<class T>(T) { return look_up(floating_point_handlers<T>, instruction.name); });
}

}  // namespace emulator

#include "instruction.hpp"

#include <algorithm>
#include <cfenv>
#include <set>

#include "fault.hpp"

namespace emulator {
namespace {

template <class Value>
using Modifiers = std::map<std::string_view, Value>;

const Modifiers<Type> type_modifiers = {
    {"pred", Type::pred}, {"b8", Type::u8},   {"b16", Type::u16}, {"b32", Type::u32}, {"b64", Type::u64},
    {"u8", Type::u8},     {"u16", Type::u16}, {"u32", Type::u32}, {"u64", Type::u64}, {"s8", Type::s8},
    {"s16", Type::s16},   {"s32", Type::s32}, {"s64", Type::s64}, {"f32", Type::f32}, {"f64", Type::f64}};
const Modifiers<Space> space_modifiers = {{"global", Space::global},
                                          {"shared", Space::shared},
                                          {"local", Space::local},
                                          {"const", Space::constant},
                                          {"param", Space::parameter}};
const Modifiers<int> rounding_modifiers = {
    {"rn", FE_TONEAREST}, {"rz", FE_TOWARDZERO}, {"rm", FE_DOWNWARD}, {"rp", FE_UPWARD}};

/// Memory is sequentially consistent here and has no caches. What a GPU approximates is computed in full, subnormals
/// included. The length of a vector shows in the operands.
const std::set<std::string_view> hints = {"volatile", "weak", "relaxed", "acquire", "release", "acq_rel", "sc",
                                          "cta",      "gpu",  "gl",      "sys",     "nc",      "ca",      "cg",
                                          "cs",       "lu",   "cv",      "wb",      "wt",      "approx",  "full",
                                          "ftz",      "uni",  "sync",    "aligned", "v2",      "v4"};

template <int rounding>
void run_rounded(Warp& warp, const Op& op) {
  std::fesetround(rounding);
  op.unrounded(warp, op);
  std::fesetround(FE_TONEAREST);
}

void refuse_instruction(Warp& /*warp*/, const Op& op) {
  const std::string_view text = op.text.substr(op.text.starts_with('@') ? op.text.find(' ') + 1 : 0);
  throw Fault("unknown instruction {}", text.substr(0, text.find_first_of(" \t")));
}

}  // namespace

Instruction::Instruction(std::string_view opcode) : rounding(FE_TONEAREST) {
  while (!opcode.empty()) {
    const std::string_view part = opcode.substr(0, opcode.find('.'));
    opcode.remove_prefix(std::min(part.size() + 1, opcode.size()));
    if (type_modifiers.contains(part)) {
      (type == Type::none ? type : source_type) = type_modifiers.at(part);
    } else if (space_modifiers.contains(part)) {
      space = space_modifiers.at(part);
    } else if (rounding_modifiers.contains(part)) {
      rounding = rounding_modifiers.at(part);
    } else if (!hints.contains(part)) {
      name.append(name.empty() ? "" : ".").append(part);
    }
  }
}

bool Instruction::has_result() const {
  if (name.starts_with("bar")) return name.find(".red") != std::string::npos;
  return name != "st" && !name.starts_with("red.") && name != "nanosleep";
}

void Instruction::bind(Op& op) const {
  op.space = space;
  op.run = refuse_instruction;
  if (results.size() > op.out.size() || operands.size() > op.in.size()) return;
  std::copy(results.begin(), results.end(), op.out.begin());
  std::copy(operands.begin(), operands.end(), op.in.begin());
  for (const Handler handler :
       {floating_point_handler(*this), integer_handler(*this, op), logic_handler(*this), conversion_handler(*this),
        access_handler(*this), atomic_handler(*this), collective_handler(*this, op)})
    if (handler != nullptr) op.run = handler;
  if (rounding == FE_TONEAREST) return;
  op.unrounded = op.run;
  op.run = rounding == FE_TOWARDZERO ? run_rounded<FE_TOWARDZERO>
           : rounding == FE_DOWNWARD ? run_rounded<FE_DOWNWARD>
                                     : run_rounded<FE_UPWARD>;
}

}  // namespace emulator

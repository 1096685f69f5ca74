// A kernel as it is run: one array of operations, with every call inlined and every operand a slot in the warp's
// registers. Constants and special registers have slots too, so an operation need not ask what its operands are.
#pragma once

#include <string_view>
#include <vector>

#include "memory.hpp"

namespace emulator {

class Warp;
struct Op;
using Handler = void (*)(Warp&, const Op&);

/// Slot 0 stands for no operand, and takes the results that nobody wants.
using Slot = std::int32_t;

enum class Flow : std::uint8_t {
  next,
  branch,
  exit,
  meet,     ///< Waits for the lanes in `members`
  barrier,  ///< Waits for the block
};

struct Op {
  Handler run = nullptr;
  int rank = 0;  ///< Of the parts of a warp that has diverged, that at the lowest rank runs first.
  Slot guard = 0;
  Flow flow = Flow::next;
  bool guard_negated = false;
  Space space = Space::generic;
  std::array<Slot, 4> out = {};
  std::array<Slot, 5> in = {};
  Slot members = 0;
  int target = 0;
  std::int64_t offset = 0;           ///< Added to the address in in[0]
  mutable Region* region = nullptr;  ///< That of the last access, which is most often that of the next
  Handler unrounded = nullptr;       ///< What `run` calls under a directed rounding
  std::string_view text;
};

struct Kernel {
  struct Constant {
    Slot slot;
    Bits value;
  };
  struct Special {
    Slot slot;
    int index;  ///< In `special_registers`
  };
  struct Parameter {
    std::size_t offset, size;
  };

  std::vector<Op> code;
  Slot slots = 1;
  std::vector<Constant> constants;
  std::vector<Special> specials;
  std::vector<Parameter> parameters;
  Region* arguments = nullptr;
  Region* frame = nullptr;  ///< The addresses of a thread's local memory. Each warp keeps its own contents.
  std::size_t static_shared_bytes = 0;
};

constexpr std::string_view special_registers[] = {
    "%tid.x",       "%tid.y",       "%tid.z",       "%ntid.x",      "%ntid.y",      "%ntid.z", "%ctaid.x",
    "%ctaid.y",     "%ctaid.z",     "%nctaid.x",    "%nctaid.y",    "%nctaid.z",    "%laneid", "%warpid",
    "%lanemask_eq", "%lanemask_lt", "%lanemask_le", "%lanemask_gt", "%lanemask_ge", "WARP_SZ"};

/// Ranks the operations so that the arms of a branch come before the place where they join.
void rank_operations(Kernel& kernel);

/// Lets the values that live within one basic block share slots. PTX names each value anew, and a warp's registers
/// would not fit in the host's cache.
void share_slots(Kernel& kernel);

}  // namespace emulator

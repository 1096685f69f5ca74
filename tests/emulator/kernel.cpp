#include "kernel.hpp"

#include <algorithm>

namespace emulator {
namespace {

/// Where control may go from an operation, the later place first; -1 for nowhere.
std::array<int, 2> successors(const Op& op, int index) {
  const int next = op.guard == 0 && (op.flow == Flow::branch || op.flow == Flow::exit) ? -1 : index + 1;
  const int target = op.flow == Flow::branch ? op.target : -1;
  return {std::max(next, target), std::min(next, target)};
}

/// Calls visit(slot, is_result), for the operands first.
template <class Visit>
void for_each_slot(Op& op, const Visit& visit) {
  visit(op.guard, false);
  visit(op.members, false);
  for (Slot& slot : op.in) visit(slot, false);
  for (Slot& slot : op.out) visit(slot, true);
}

struct Lifetime {
  int block = -1, last = 0;
  bool brief = false;  ///< Set anew and used up within one basic block
};

std::vector<Lifetime> lifetimes(Kernel& kernel) {
  const int size = static_cast<int>(kernel.code.size());
  std::vector<bool> starts_block(size + 1);
  for (int index = 0; index < size; ++index)
    if (kernel.code[index].flow == Flow::branch)
      starts_block[kernel.code[index].target] = starts_block[index + 1] = true;
  std::vector<Lifetime> lives(kernel.slots);
  for (int index = 0, block = 0; index < size; ++index) {
    if (starts_block[index]) ++block;
    Op& op = kernel.code[index];
    for_each_slot(op, [&](Slot slot, bool is_result) {
      Lifetime& life = lives[slot];
      life = {block, index, life.block < 0 ? is_result && op.guard == 0 : life.brief && life.block == block};
    });
  }
  return lives;
}

}  // namespace

void rank_operations(Kernel& kernel) {
  // The reverse of the order in which a depth-first search leaves them.
  int rank = static_cast<int>(kernel.code.size());
  std::vector<bool> seen(rank);
  std::vector<int> trail = {0};
  while (!trail.empty()) {
    const int index = trail.back();
    seen[index] = true;
    const auto places = successors(kernel.code[index], index);
    const auto* fresh = std::find_if(places.begin(), places.end(), [&](int to) { return to >= 0 && !seen[to]; });
    if (fresh != places.end()) {
      trail.push_back(*fresh);
    } else {
      kernel.code[index].rank = --rank;
      trail.pop_back();
    }
  }
}

void share_slots(Kernel& kernel) {
  std::vector<Lifetime> lives = lifetimes(kernel);
  std::vector<Slot> renamed(kernel.slots), vacant;
  kernel.slots = 1;
  const auto rename = [&](Slot& slot, bool /*is_result*/) {
    if (slot != 0 && renamed[slot] == 0) {
      const bool reuse = lives[slot].brief && !vacant.empty();
      renamed[slot] = reuse ? vacant.back() : kernel.slots++;
      if (reuse) vacant.pop_back();
    }
    slot = renamed[slot];
  };
  for (int index = 0; index < static_cast<int>(kernel.code.size()); ++index) {
    Op before = kernel.code[index];
    for_each_slot(kernel.code[index], rename);
    for_each_slot(before, [&](Slot slot, bool /*is_result*/) {
      if (!lives[slot].brief || lives[slot].last != index) return;
      vacant.push_back(renamed[slot]);
      lives[slot].brief = false;
    });
  }
  for (Kernel::Constant& constant : kernel.constants) rename(constant.slot, false);
  for (Kernel::Special& special : kernel.specials) rename(special.slot, false);
}

}  // namespace emulator

#include "warp.hpp"

#include <algorithm>
#include <climits>

#include "fault.hpp"

namespace emulator {
namespace {

/// In the order of `special_registers`.
std::array<unsigned, std::size(special_registers)> special_values(const Block& block, unsigned thread) {
  const auto [shape, index, grid] = std::array{block.shape, block.index, block.grid};
  const unsigned x = thread % shape[0], y = thread / shape[0] % shape[1], z = thread / shape[0] / shape[1];
  const unsigned lane = thread % warp_size, warp = thread / warp_size, own = 1U << lane, below = own - 1;
  return {x,       y,       z,    shape[0], shape[1], shape[2], index[0],    index[1],       index[2], grid[0],
          grid[1], grid[2], lane, warp,     own,      below,    own | below, ~(own | below), ~below,   warp_size};
}

}  // namespace

Warp::Warp(const Kernel& kernel, int index)
    : kernel_(&kernel),
      index_(index),
      frame_bytes_(kernel.frame->size),
      registers_(kernel.slots),
      frames_(warp_size * frame_bytes_) {
  for (const auto& [slot, value] : kernel.constants) registers_[slot].fill(value);
}

void Warp::start(Block& block) {
  block_ = &block;
  const unsigned first = index_ * warp_size, threads = block.shape[0] * block.shape[1] * block.shape[2];
  living_ = threads - first >= warp_size ? all_lanes : (Mask{1} << (threads - first)) - 1;
  paths_.assign(1, {0, living_});
  for (int lane = 0; lane < warp_size; ++lane) {
    const auto values = special_values(block, first + lane);
    for (const auto& [slot, index] : kernel_->specials) registers_[slot][lane] = values[index];
  }
  // Local memory has no stamps, since copies of structs read their padding. What was never written reads as NaN.
  std::fill(frames_.begin(), frames_.end(), std::byte{0xff});
}

const Op* Warp::run() {
  const auto rank_of = [&](const Path& path) { return kernel_->code[path.at].rank; };
  while (!paths_.empty()) {
    std::sort(paths_.begin(), paths_.end(), [&](const Path& a, const Path& b) { return rank_of(a) < rank_of(b); });
    auto ready = std::find_if(paths_.begin(), paths_.end(), [&](const Path& path) { return !must_wait(path); });
    if (ready == paths_.end())
      throw Fault("the lanes of a warp wait at different barriers\n  at `{}`", kernel_->code[paths_[0].at].text);
    const Path path = *ready;
    ready = paths_.erase(ready);
    if (const Op* barrier = follow(path, ready == paths_.end() ? INT_MAX : rank_of(*ready))) return barrier;
  }
  return nullptr;
}

/// Runs one path until it splits, ends, must wait, or has caught up with another.
const Op* Warp::follow(Path path, int rival_rank) {
  const Op* const code = kernel_->code.data();
  const Op* op = code + path.at;
  const Mask lanes = path.lanes;
  const auto here = [&] { return static_cast<int>(op - code); };
  std::uint64_t& instructions = block_->counts.instructions;
  try {
    while (op->rank < rival_rank) {
      if (op->flow >= Flow::meet && must_wait({here(), lanes})) break;
      ++instructions;
      mask_ = op->guard == 0 ? lanes : lanes & (true_lanes(registers_[op->guard]) ^ (op->guard_negated ? ~0U : 0));
      if (mask_ == 0) {
        ++op;
      } else if (op->flow == Flow::next || op->flow == Flow::meet) {
        op->run(*this, *op);
        ++op;
      } else if (op->flow == Flow::branch && mask_ == lanes) {
        op = code + op->target;
      } else if (op->flow == Flow::barrier) {
        if (mask_ != lanes) throw Fault("only some lanes of a warp take a barrier");
        op->run(*this, *op);
        park({here() + 1, lanes});
        return op;
      } else {
        if (op->flow == Flow::exit) living_ &= ~mask_;
        if (op->flow == Flow::branch) park({op->target, mask_});
        park({here() + 1, lanes & ~mask_});
        return nullptr;
      }
    }
  } catch (const Fault& fault) {
    throw Fault("{}\n  at `{}`, in warp {}", fault.what(), op->text, index_);
  }
  park({here(), lanes});
  return nullptr;
}

bool Warp::must_wait(Path path) const {
  const Op& op = kernel_->code[path.at];
  if (op.flow < Flow::meet || path.lanes == living_) return false;
  Mask members = op.flow == Flow::barrier ? all_lanes : 0;
  if (op.flow == Flow::meet) for_each_lane(path.lanes, [&](int lane) { members |= registers_[op.members][lane]; });
  return (members & living_ & ~path.lanes) != 0;
}

void Warp::park(Path path) {
  if (path.lanes == 0) return;
  const auto same = std::find_if(paths_.begin(), paths_.end(), [&](const Path& other) { return other.at == path.at; });
  if (same == paths_.end()) {
    paths_.push_back(path);
  } else {
    same->lanes |= path.lanes;
  }
}

void Warp::keep_masked(Slot slot) {
  const Lanes& fresh = registers_[0];
  Lanes& kept = registers_[slot];
  const Bits mask = mask_;
  EMULATOR_INDEPENDENT_LANES
  for (Bits lane = 0; lane < warp_size; ++lane) kept[lane] ^= (kept[lane] ^ fresh[lane]) & -(mask >> lane & 1);
}

}  // namespace emulator

// A warp runs each operation on all its lanes at once. At a branch on which they differ it splits into paths,
// which join again when they reach the same operation.
#pragma once

#include "counts.hpp"
#include "kernel.hpp"
#include "shadow.hpp"

namespace emulator {

using Extent = std::array<unsigned, 3>;

/// What the warps of the running block have in common.
struct Block {
  struct Votes {
    unsigned cast = 0, ayes = 0;
  };

  Clock& clock;
  Counts& counts;
  Extent grid, shape, index = {};
  Votes arriving = {}, arrived = {};  ///< At the next barrier, and at the last
};

class Warp {
 public:
  Warp(const Kernel& kernel, int index);

  void start(Block& block);

  /// Runs until the warp has arrived at a barrier, which it returns, or has ended.
  const Op* run();

  /// The lanes for which the present operation runs.
  Mask mask() const { return mask_; }
  Mask living() const { return living_; }
  Block& block() const { return *block_; }
  std::byte* frame_of(int lane) { return frames_.data() + lane * frame_bytes_; }

  const Lanes& operator[](Slot slot) const { return registers_[slot]; }
  Bits* lanes_of(Slot slot) { return registers_[slot].data(); }

  /// Sets a register to value(lane) in the lanes of the mask. It may call `value` for others too, which is quicker.
  template <class Value>
  [[gnu::always_inline, gnu::flatten]] void set(Slot slot, const Value& value) {
    const bool whole = mask_ == all_lanes;
    if (!whole && is_whole_quads(mask_))
      return for_each_lane(mask_ & first_of_quads, [&, result = lanes_of(slot)](std::ptrdiff_t first) {
        Bits values[quad];
        for (int i = 0; i < quad; ++i) values[i] = value(first + i);
        std::memcpy(result + first, values, sizeof(values));
      });
    Lanes& result = registers_[whole ? slot : 0];
    EMULATOR_INDEPENDENT_LANES
    for (int lane = 0; lane < warp_size; ++lane) result[lane] = value(lane);
    if (!whole) keep_masked(slot);
  }

 private:
  struct Path {
    int at;
    Mask lanes;
  };

  void keep_masked(Slot slot);
  void park(Path path);
  bool must_wait(Path path) const;
  const Op* follow(Path path, int rival_rank);

  const Kernel* kernel_;
  int index_;
  std::size_t frame_bytes_;
  std::vector<Lanes> registers_;
  std::vector<std::byte> frames_;
  std::vector<Path> paths_;
  Block* block_ = nullptr;
  Mask mask_ = 0, living_ = 0;
};

}  // namespace emulator

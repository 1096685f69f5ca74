// The checks for races and for reads of what was never written.
//
// Blocks run one after another, and a block's warps take turns, each up to the next barrier. A clock ticks at every
// turn, and each word keeps the time of its last write and of a read. A GPU could have run an access at the same time
// as the present one if its stamp is from an earlier block of this launch, or from an earlier turn since the barrier.
#pragma once

#include <cstring>

#include "memory.hpp"

namespace emulator {

/// The stamp of what the host has copied or set. Zero is that of a word never written.
constexpr Stamp before_all_launches = 1;

class Clock {
 public:
  void begin_launch();
  void begin_block();
  void pass_barrier() { barrier_ = ++now_ + 1; }
  void begin_turn() { ++now_; }
  void note_fence() { fence_ = fence_ < launch_ ? now_ : fence_; }

  /// Checks and records a read. A part of a word is not checked for races: its neighbours may have other owners.
  [[gnu::always_inline]] void read(Region& region, std::size_t offset, std::size_t count) const {
    const Unordered unordered = unordered_in(region);
    const Stamp oldest = oldest_in(region), now = now_;
    const Stamp* written = &region.written[offset / word_bytes];
    Stamp* read = &region.read[offset / word_bytes];
    if (count < word_bytes) {
      if (*written < oldest) refuse_read(region, offset);
      return;
    }
    Stamp faults = 0;
    EMULATOR_INDEPENDENT_LANES
    for (std::size_t word = 0; word < count / word_bytes; ++word) {
      faults |= static_cast<Stamp>(written[word] < oldest) | unordered(written[word]);
      read[word] = unordered(read[word]) != 0 ? read[word] : now;  // Another's read must outlive this warp's own.
    }
    if (faults != 0) refuse_read(region, offset);
  }

  /// Checks, records and makes a write.
  [[gnu::always_inline]] void write(Region& region, std::size_t offset, const void* values, std::size_t count) const {
    const Unordered unordered = unordered_in(region);
    const Stamp now = now_;
    Stamp* written = &region.written[offset / word_bytes];
    const Stamp* read = &region.read[offset / word_bytes];
    Stamp faults = 0;
    for (std::size_t word = 0; word < count / word_bytes; ++word)
      faults |= unordered(written[word]) | unordered(read[word]);
    if (faults != 0) refuse_change(region, offset, values, count);
    for (std::size_t word = 0; word < (count + word_bytes - 1) / word_bytes; ++word) written[word] = now;
    std::memcpy(region.bytes + offset, values, count);
  }

  /// Checks an atomic operation, which races only with a plain write. It orders this block after the earlier ones if
  /// one of them has passed a fence, as in a reduction, or if it takes a lock that one of them has let go.
  void update(Region& region, std::size_t offset, std::size_t count, bool compare_and_swap);

 private:
  struct Unordered {
    Stamp blocks_from, blocks, turns_from, turns;
    Stamp operator()(Stamp stamp) const {
      return static_cast<Stamp>(stamp - blocks_from < blocks) | static_cast<Stamp>(stamp - turns_from < turns);
    }
  };

  Unordered unordered_in(const Region& region) const {
    return {launch_, follows_blocks_ || region.space == Space::shared ? 0 : block_ - launch_, barrier_,
            now_ - barrier_};
  }

  /// The oldest write that still counts. The host's writes to pinned memory cannot be seen.
  Stamp oldest_in(const Region& region) const {
    return region.space != Space::global ? block_ : region.host_sees ? 0 : before_all_launches;
  }

  /// Between launches only one thing about a word matters: whether it has been written.
  void rewind();

  [[noreturn]] void refuse_read(const Region& region, std::size_t offset) const;
  [[noreturn]] void refuse_race(const Region& region, std::size_t word, const char* ours, Stamp theirs) const;

  /// A write that leaves a word as it is can change no result.
  void refuse_change(const Region& region, std::size_t offset, const void* values, std::size_t count) const;

  Stamp now_ = before_all_launches, launch_ = 0, block_ = 0, barrier_ = 0, fence_ = 0;
  bool follows_blocks_ = false;
};

}  // namespace emulator

#include "shadow.hpp"

#include <limits>

#include "fault.hpp"

namespace emulator {
namespace {

/// Far sooner than stamps would overflow, so that the tests pass it too.
constexpr Stamp turns_before_rewinding = 1 << 22;

std::string place_of(const Region& region, std::size_t word) {
  return fmt::format("offset {} of {}", word * word_bytes - region.header, region.name);
}

}  // namespace

void Clock::begin_launch() {
  if (now_ > turns_before_rewinding) rewind();
  launch_ = ++now_;
}

void Clock::rewind() {
  // Stamps that are zero are left alone, so that their pages are still not touched.
  for_each_region([](Region& region) {
    for (std::size_t word = 0; word < region.words; ++word) {
      if (region.written[word] != 0) region.written[word] = before_all_launches;
      if (region.read[word] != 0) region.read[word] = 0;
    }
  });
  *this = {};
}

void Clock::begin_block() {
  if (now_ > std::numeric_limits<Stamp>::max() / 16 * 15) throw Fault("a launch is too long for the check for races");
  block_ = ++now_;
  follows_blocks_ = false;
}

void Clock::update(Region& region, std::size_t offset, std::size_t count, bool compare_and_swap) {
  const auto in_earlier_block = [&](Stamp stamp) { return stamp >= launch_ && stamp < block_; };
  for (std::size_t word = offset / word_bytes; word < (offset + count) / word_bytes; ++word) {
    const Stamp written = region.written[word];
    if (region.space != Space::shared)
      follows_blocks_ |= in_earlier_block(fence_) || (compare_and_swap && in_earlier_block(written));
    if (written < oldest_in(region) || unordered_in(region)(written) != 0) refuse_read(region, offset);
  }
}

void Clock::refuse_read(const Region& region, std::size_t offset) const {
  for (std::size_t word = offset / word_bytes;; ++word) {
    const Stamp written = region.written[word];
    if (written < oldest_in(region)) throw Fault("a read of memory never written: {}", place_of(region, word));
    if (unordered_in(region)(written) != 0) refuse_race(region, word, "a read of what {} wrote", written);
  }
}

void Clock::refuse_change(const Region& region, std::size_t offset, const void* values, std::size_t count) const {
  const Unordered unordered = unordered_in(region);
  for (std::size_t byte = 0; byte < count; byte += word_bytes) {
    if (std::memcmp(region.bytes + offset + byte, static_cast<const std::byte*>(values) + byte, word_bytes) == 0)
      continue;
    const std::size_t word = (offset + byte) / word_bytes;
    const Stamp written = region.written[word], read = region.read[word];
    if (unordered(written) != 0) refuse_race(region, word, "a write over what {} wrote", written);
    if (unordered(read) != 0) refuse_race(region, word, "a write over what {} read", read);
  }
}

void Clock::refuse_race(const Region& region, std::size_t word, const char* ours, Stamp theirs) const {
  const std::string what = fmt::format(fmt::runtime(ours), theirs < block_ ? "another block" : "another warp");
  throw Fault("a race: {}, with no barrier between, at {}", what, place_of(region, word));
}

}  // namespace emulator

// What the lanes of a warp, or the warps of a block, do together: shuffles, votes and barriers.
#include <algorithm>

#include "instruction.hpp"

namespace emulator {
namespace {

enum class Shuffle { up, down, butterfly, index };

template <Shuffle kind>
void shuffle(Warp& warp, const Op& op) {
  const Lanes values = warp[op.in[0]];
  std::array<int, warp_size> sources = {};
  Mask within = 0;
  for_each_lane(warp.mask(), [&](int lane) {
    const int b = from_bits<int>(warp[op.in[1]][lane]) & 31, c = from_bits<int>(warp[op.in[2]][lane]);
    const int segment = c >> 8 & 31, first = lane & segment, bound = first | (c & 31 & ~segment);
    const int source = kind == Shuffle::up          ? lane - b
                       : kind == Shuffle::down      ? lane + b
                       : kind == Shuffle::butterfly ? lane ^ b
                                                    : first | (b & ~segment);
    const bool valid = kind == Shuffle::up ? source >= bound : source <= bound;
    sources[lane] = valid ? source : lane;
    within |= Mask{valid} << lane;
  });
  warp.set(op.out[0], [&](int lane) { return values[sources[lane]]; });
  warp.set(op.out[1], [&](int lane) { return within >> lane & 1; });
}

Mask members_of(const Warp& warp, const Op& op, int lane) { return warp[op.members][lane] & warp.mask(); }

/// The handler that gives each lane outcome(ayes, members).
template <class Outcome>
Handler voting(Outcome /*outcome*/) {
  return [](Warp& warp, const Op& op) {
    const Mask ayes = true_lanes(warp[op.in[0]]);
    warp.set(op.out[0], [&](int lane) {
      const Mask members = members_of(warp, op, lane);
      return Outcome{}(ayes & members, members);
    });
  };
}

template <class T, class Join>
Handler reducing(Join /*join*/) {
  return [](Warp& warp, const Op& op) {
    const Lanes values = warp[op.in[0]];
    warp.set(op.out[0], [&](int lane) {
      T total = from_bits<T>(values[lane]);
      for_each_lane(members_of(warp, op, lane) & ~(Mask{1} << lane),
                    [&](int other) { total = Join{}(total, from_bits<T>(values[other])); });
      return to_bits(total);
    });
  };
}

template <class T>
void match_any(Warp& warp, const Op& op) {
  const Lanes values = warp[op.in[0]];
  warp.set(op.out[0], [&](int lane) {
    Mask same = 0;
    for_each_lane(members_of(warp, op, lane),
                  [&](int other) { same |= Mask{from_bits<T>(values[other]) == from_bits<T>(values[lane])} << other; });
    return same;
  });
}

void do_nothing(Warp& /*warp*/, const Op& /*op*/) {}

/// The last operand of each is the set of lanes that must meet.
template <class T>
const Handlers warp_handlers = {
    {"bar.warp", do_nothing},
    {"shfl.up", shuffle<Shuffle::up>},
    {"shfl.down", shuffle<Shuffle::down>},
    {"shfl.bfly", shuffle<Shuffle::butterfly>},
    {"shfl.idx", shuffle<Shuffle::index>},
    {"vote.all", voting([](Mask ayes, Mask members) { return ayes == members; })},
    {"vote.any", voting([](Mask ayes, Mask) { return ayes != 0; })},
    {"vote.ballot", voting([](Mask ayes, Mask) { return ayes; })},
    {"match.any", match_any<T>},
    {"redux.add", reducing<T>([](T a, T b) { return a + b; })},
    {"redux.min", reducing<T>([](T a, T b) { return std::min(a, b); })},
    {"redux.max", reducing<T>([](T a, T b) { return std::max(a, b); })},
    {"redux.and", reducing<T>([](T a, T b) { return a & b; })},
    {"redux.or", reducing<T>([](T a, T b) { return a | b; })},
    {"redux.xor", reducing<T>([](T a, T b) { return a ^ b; })},
};

void cast_votes(Warp& warp, const Op& op) {
  warp.block().arriving.cast += std::popcount(warp.mask());
  warp.block().arriving.ayes += std::popcount(warp.mask() & true_lanes(warp[op.in[1]]));
}

template <class Outcome>
Handler tallying(Outcome /*outcome*/) {
  return [](Warp& warp, const Op& op) { warp.set(op.out[0], [&](int) { return Outcome{}(warp.block().arrived); }); };
}

/// The decoder splits `bar.red` in two: a `bar.vote`, which waits, and one of these.
const Handlers tally_handlers = {
    {"red.popc", tallying([](Block::Votes votes) { return votes.ayes; })},
    {"red.or", tallying([](Block::Votes votes) { return votes.ayes > 0; })},
    {"red.and", tallying([](Block::Votes votes) { return votes.ayes == votes.cast; })},
};

}  // namespace

Handler collective_handler(const Instruction& instruction, Op& op) {
  const std::string_view name = instruction.name;
  const std::size_t operands = instruction.operands.size();
  if (name == "nanosleep") return do_nothing;
  if (name == "activemask")
    return [](Warp& warp, const Op& self) { warp.set(self.out[0], [&](int) { return warp.mask(); }); };
  if (((name == "bar" || name == "barrier") && operands == 1) || (name == "bar.vote" && operands == 2)) {
    op.flow = Flow::barrier;
    return operands == 1 ? do_nothing : cast_votes;
  }
  if (name.starts_with("bar") && instruction.has_result())
    return look_up(tally_handlers, name.substr(name.find('.') + 1));
  const Handler handler = look_up(instruction.type == Type::s32   ? warp_handlers<std::int32_t>
                                  : instruction.type == Type::u64 ? warp_handlers<std::uint64_t>
                                                                  : warp_handlers<std::uint32_t>,
                                  name);
  if (handler == nullptr || instruction.type == Type::f32) return nullptr;
  op.flow = Flow::meet;
  op.members = instruction.operands.back();
  return handler;
}

}  // namespace emulator

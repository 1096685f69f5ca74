// Loads and stores. Lanes at one address, or at consecutive ones, are checked at once: a whole warp, or else four.
#include "access.hpp"

#include <algorithm>

#include "fault.hpp"
#include "instruction.hpp"

namespace emulator {
namespace {

enum class Pattern { broadcast, consecutive, scattered };

/// That of `width` lanes from `first` on.
template <std::size_t size, int width = warp_size>
[[gnu::always_inline]] inline Pattern pattern_of(const Warp& warp, const Op& op, int first = 0) {
  if ((~warp.mask() >> first & all_lanes >> (warp_size - width)) != 0) return Pattern::scattered;
  const Bits* addresses = &warp[op.in[0]][first];
  const Bits step = addresses[1] - addresses[0];
  if ((step != 0 && step != size) || addresses[width - 1] != addresses[0] + (width - 1) * step)
    return Pattern::scattered;
  Bits misfits = 0, expected = addresses[0];
  for (int lane = 0; lane < width; ++lane, expected += step) misfits |= addresses[lane] ^ expected;
  return misfits != 0 ? Pattern::scattered : step == 0 ? Pattern::broadcast : Pattern::consecutive;
}

/// Covers the lanes with calls of body(region, address, lane, bytes, lanes), in which so many lanes name so many bytes.
template <std::size_t size, class Body>
[[gnu::always_inline]] inline void for_each_run(const Warp& warp, const Op& op, bool joins_broadcasts,
                                                const Body& body) {
  for_each_quad(warp.mask(), [&](int first) {
    const Pattern pattern = pattern_of<size, quad>(warp, op, first);
    const Address start = address_of(warp, op, first);
    if (pattern == Pattern::consecutive && size >= word_bytes &&
        locate(op, start, quad * size, size).space != Space::local) {
      body(*op.region, start, first, quad * size, quad);
    } else if (pattern == Pattern::broadcast && joins_broadcasts &&
               locate(op, start, size, size).space != Space::local) {
      body(*op.region, start, first, size, quad);
    } else {
      for_each_lane(warp.mask() & ((1U << quad) - 1) << first, [&](int lane) {
        const Address address = address_of(warp, op, lane);
        body(locate(op, address, size, size), address, lane, size, 1);
      });
    }
  });
}

/// The arguments of calls lie in local memory here, but in registers on a GPU.
int counted_space(const Op& op) {
  if (op.space == Space::parameter) return static_cast<int>(op.space);
  return static_cast<int>(op.region->is_table ? Space::constant : op.region->space);
}

void count_whole_warp(Traffic& traffic, std::size_t size) {
  ++traffic.requests;
  ++traffic.coalesced;
  traffic.bytes += warp_size * size;
}

[[gnu::always_inline]] inline const std::byte* read_bytes(Warp& warp, Region& region, Address address,
                                                          std::size_t count, int lane) {
  const std::size_t offset = address - region.address;
  if (region.space == Space::local) return warp.frame_of(lane) + offset;
  if (region.space < Space::local && !region.sealed) warp.block().clock.read(region, offset, count);
  return region.bytes + offset;
}

[[gnu::always_inline]] inline void write_bytes(Warp& warp, Region& region, Address address, const void* values,
                                               std::size_t count, int lane) {
  const std::size_t offset = address - region.address;
  if (region.space > Space::local || region.sealed) throw Fault("a write to {}, which is constant", region.name);
  if (region.space == Space::local) {
    std::memcpy(warp.frame_of(lane) + offset, values, count);
  } else {
    warp.block().clock.write(region, offset, values, count);
  }
}

template <class T, int length>
[[gnu::flatten]] void load(Warp& warp, const Op& op) {
  constexpr std::size_t size = sizeof(T) * length;
  const auto deliver = [&](const auto& place_of) {
    for (int part = 0; part < length; ++part)
      warp.set(op.out[part], [&](int lane) {
        T value;
        std::memcpy(&value, place_of(lane) + part * sizeof(T), sizeof(T));
        return to_bits(value);
      });
  };
  auto& traffic = warp.block().counts.loads;
  const Pattern pattern = pattern_of<size>(warp, op);
  if (pattern != Pattern::scattered) {
    const Address first = address_of(warp, op, 0);
    Region& region = locate(op, first, pattern == Pattern::broadcast ? size : warp_size * size, size);
    if (region.space != Space::local && pattern == Pattern::broadcast) {
      std::byte value[size];
      std::memcpy(value, read_bytes(warp, region, first, size, 0), size);
      ++traffic[counted_space(op)].broadcasts;
      return deliver([&](int) { return value; });
    }
    if (pattern == Pattern::broadcast) {
      count_whole_warp(traffic[counted_space(op)], size);
      return deliver([&, offset = first - region.address](int lane) { return warp.frame_of(lane) + offset; });
    }
    if (region.space != Space::local && size >= word_bytes) {
      const std::byte* values = read_bytes(warp, region, first, warp_size * size, 0);
      count_whole_warp(traffic[counted_space(op)], size);
      return deliver([&](int lane) { return values + lane * size; });
    }
  }
  if (report_folder() != nullptr) {
    locate(op, address_of(warp, op, std::countr_zero(warp.mask())), size, size);
    count_scattered(traffic[counted_space(op)], warp, op, size);
  }
  for_each_run<size>(warp, op, true, [&](Region& region, Address address, int first, std::size_t bytes, int lanes) {
    T values[quad][length];
    std::memcpy(values, read_bytes(warp, region, address, bytes, first), bytes);
    for (int part = 0; part < length; ++part) {
      Bits* result = warp.lanes_of(op.out[part]) + first;
      for (int lane = 0; lane < lanes; ++lane) result[lane] = to_bits(values[bytes == size ? 0 : lane][part]);
    }
  });
}

template <class T, int length>
[[gnu::flatten]] void store(Warp& warp, const Op& op) {
  constexpr std::size_t size = sizeof(T) * length;
  T values[warp_size][length];
  for (int part = 0; part < length; ++part) {
    const Lanes& source = warp[op.in[1 + part]];
    for (int lane = 0; lane < warp_size; ++lane) values[lane][part] = from_bits<T>(source[lane]);
  }
  auto& traffic = warp.block().counts.stores;
  const Pattern pattern = pattern_of<size>(warp, op);
  if (pattern != Pattern::scattered) {
    const Address first = address_of(warp, op, 0);
    Region& region = locate(op, first, pattern == Pattern::broadcast ? size : warp_size * size, size);
    if (region.space == Space::local && pattern == Pattern::broadcast) {
      for (int lane = 0; lane < warp_size; ++lane) write_bytes(warp, region, first, values[lane], size, lane);
      return count_whole_warp(traffic[counted_space(op)], size);
    }
    if (region.space != Space::local && pattern == Pattern::consecutive && size >= word_bytes) {
      write_bytes(warp, region, first, values, warp_size * size, 0);
      return count_whole_warp(traffic[counted_space(op)], size);
    }
  }
  for_each_run<size>(warp, op, false, [&](Region& region, Address address, int lane, std::size_t bytes, int) {
    write_bytes(warp, region, address, &values[lane], bytes, lane);
  });
  for_each_run<size>(warp, op, false, [&](const Region& region, Address address, int lane, std::size_t bytes, int) {
    if (region.space != Space::local &&
        std::memcmp(region.bytes + (address - region.address), &values[lane], bytes) != 0)
      throw Fault("a race: two lanes write different values to one place in {}", region.name);
  });
  count_scattered(traffic[counted_space(op)], warp, op, size);
}

bool reaches(Space named, Space found) {
  return named == Space::generic || named == found || (named == Space::global && found == Space::scratch) ||
         (named == Space::parameter && found == Space::local);
}

}  // namespace

[[gnu::noinline]] void locate_anew(const Op& op, Address address, std::size_t count, std::size_t alignment) {
  Region* region = region_near(address);
  if (region == nullptr || !region->holds(address, count)) throw Fault("{}", describe_stray(address, count));
  if (address % alignment != 0) throw Fault("a misaligned access to {}", region->name);
  if (!reaches(op.space, region->space))
    throw Fault("{} is not in {} memory", region->name, space_names[static_cast<int>(op.space)]);
  op.region = region;
}

[[gnu::noinline]] void count_scattered(Traffic& traffic, const Warp& warp, const Op& op, std::size_t size) {
  if (report_folder() == nullptr) return;
  constexpr Address sector_bytes = 32;
  std::array<Address, warp_size> addresses = {};
  std::size_t lanes = 0;
  for_each_lane(warp.mask(), [&](int lane) { addresses[lanes++] = warp[op.in[0]][lane] + op.offset; });
  if (!std::is_sorted(addresses.begin(), addresses.begin() + lanes))
    std::sort(addresses.begin(), addresses.begin() + lanes);
  std::size_t places = 1, sectors = 1;
  for (std::size_t i = 1; i < lanes; ++i) {
    places += addresses[i] != addresses[i - 1] ? 1 : 0;
    sectors += addresses[i] / sector_bytes != addresses[i - 1] / sector_bytes ? 1 : 0;
  }
  // A GPU interleaves the threads' local memory, so there one address is a run of consecutive words.
  const bool local = op.region->space == Space::local;
  if (places == 1 && !local) {
    ++traffic.broadcasts;
    return;
  }
  ++traffic.requests;
  traffic.bytes += (local ? lanes : places) * size;
  if (local ? places == 1 : sectors <= (places * size + sector_bytes - 1) / sector_bytes + 1) ++traffic.coalesced;
}

Handler access_handler(const Instruction& instruction) {
  if (instruction.name != "ld" && instruction.name != "ldu" && instruction.name != "st") return nullptr;
  const bool stores = instruction.name == "st";
  const std::size_t length = stores ? instruction.operands.size() - 1 : instruction.results.size();
  return for_number(instruction.type, [&]<class Named>(Named) -> Handler {
    using T = std::conditional_t<std::is_integral_v<Named>, Named,
                                 std::conditional_t<sizeof(Named) == 8, std::uint64_t, std::uint32_t>>;
    using Stored = std::make_unsigned_t<T>;
    if (stores) return length == 1 ? store<Stored, 1> : length == 2 ? store<Stored, 2> : store<Stored, 4>;
    return length == 1 ? load<T, 1> : length == 2 ? load<T, 2> : load<T, 4>;
  });
}

}  // namespace emulator

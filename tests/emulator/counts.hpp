#pragma once

#include <cstdint>
#include <cstdlib>

#include "memory.hpp"

namespace emulator {

/// Where the counts are to be written. If it is null, those that take long are not kept.
inline const char* report_folder() {
  static const char* const folder = std::getenv("EPOCHAL_EMULATOR_REPORT");
  return folder;
}

/// The loads or the stores of one space. A request is one instruction of one warp.
struct Traffic {
  std::uint64_t broadcasts = 0;  ///< Requests in which all lanes name one address
  std::uint64_t requests = 0;    ///< The others
  std::uint64_t coalesced = 0;   ///< Those of them that touch at most one 32-byte sector more than their bytes need
  std::uint64_t bytes = 0;       ///< Of `requests`. What several lanes of one request name counts once
};

/// What the launches of one kernel under one label have done.
struct Counts {
  std::uint64_t launches = 0, blocks = 0;
  std::uint64_t instructions = 0;   ///< Of warps
  std::uint64_t multiply_adds = 0;  ///< Of lanes, in double precision
  std::uint64_t barriers = 0;       ///< Of blocks
  std::array<Traffic, static_cast<int>(Space::generic)> loads, stores;
  unsigned threads = 0;  ///< The most in a block
  std::size_t dynamic_shared_bytes = 0;
};

}  // namespace emulator

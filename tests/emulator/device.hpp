#pragma once

#include "launch.hpp"

namespace emulator {

/// What the stand-in poses as.
struct Gpu {
  int architecture;  ///< 80 for compute capability 8.0
  const char* name;
  int multiprocessors, threads_each, blocks_each;
  std::size_t shared_bytes_each, memory_bytes;

  /// Of one block. On the GPUs that have more than 96 KiB, the system keeps a kibibyte for each.
  std::size_t most_shared_bytes() const { return shared_bytes_each - (shared_bytes_each > 96 << 10 ? 1024 : 0); }
};

/// Chosen by EPOCHAL_EMULATOR_GPU, a compute capability. EPOCHAL_EMULATOR_MEMORY and EPOCHAL_EMULATOR_SHARED replace
/// the bytes of its memory, and of a multiprocessor's shared memory.
const Gpu& gpu();

/// The state behind the runtime's calls. Each call is complete when it returns, whatever its stream.
struct Device {
  struct Variable {
    const void* fat_binary;
    std::string symbol;
  };

  // By the addresses that stand for them on the host.
  std::map<const void*, Entry> entries;
  std::map<const void*, Variable> variables;

  Clock clock;
  std::vector<std::string> labels;  ///< Of the Kokkos kernels that have begun and not ended
  std::size_t used_bytes = 0, peak_bytes = 0;
  int last_error = 0;
  int cache_preferences = 0;  ///< How often the program overruled the driver's split of L1 and shared memory
};

Device& device();

}  // namespace emulator

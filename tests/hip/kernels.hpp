#pragma once

#include <cstddef>
#include <nlohmann/json.hpp>

namespace dry_run {

/// The MI100 that the stand-in poses as.
struct Mi100 {
  static constexpr int compute_units = 120, wavefront = 64, threads_each = 2560;
  static constexpr std::size_t shared_bytes = 64 << 10, memory_bytes = std::size_t{32} << 30U;
};

/// `function` is the address that stands for a kernel on the host.
void register_kernel(const void* function, const void* fat_binary, const char* symbol);

/// See kernel_metadata.
const nlohmann::json& metadata_of(const void* function);

/// Counts a launch, and stops the program if the GPU would refuse it. Kokkos has applied its own rules by then.
void launch(const void* function, std::size_t blocks, std::size_t threads, std::size_t dynamic_shared_bytes);

}  // namespace dry_run

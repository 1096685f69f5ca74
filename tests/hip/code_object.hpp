#pragma once

#include <nlohmann/json.hpp>

namespace dry_run {

/// What the compiler recorded of each kernel in a source file's fat binary, by the kernel's symbol: its registers,
/// spills and shared memory, under the keys of LLVM's guide to its AMDGPU back end.
nlohmann::json kernel_metadata(const void* fat_binary);

}  // namespace dry_run

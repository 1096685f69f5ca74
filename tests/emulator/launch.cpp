#include "launch.hpp"

#include <cxxabi.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "device.hpp"
#include "fault.hpp"

namespace emulator {
namespace {

std::uint64_t volume(Extent extent) { return std::uint64_t{extent[0]} * extent[1] * extent[2]; }

}  // namespace

const Module& module_of(const void* fat_binary) {
  static auto& modules = *new std::map<const void*, Module>;
  try {
    if (!modules.contains(fat_binary)) modules.try_emplace(fat_binary, extract_ptx(fat_binary, gpu().architecture));
  } catch (const Fault& fault) {
    stop(fault.what());
  }
  return modules.at(fat_binary);
}

std::string Entry::name() const {
  const Region::Buffer<char> name(abi::__cxa_demangle(symbol_.c_str(), nullptr, nullptr, nullptr));
  return name ? name.get() : symbol_;
}

unsigned Entry::most_threads() const { return module_of(fat_binary_).functions.at(symbol_).most_threads; }

const Kernel& Entry::kernel() {
  try {
    if (!kernel_) kernel_ = module_of(fat_binary_).decode(symbol_);
  } catch (const Fault& fault) {
    stop(fmt::format("{}\n  in {}", fault.what(), name()));
  }
  return *kernel_;
}

void Entry::launch(Extent grid, Extent shape, std::size_t dynamic_shared_bytes, void** arguments,
                   const std::string& label) {
  const Kernel& code = kernel();
  Block block = {device().clock, counts[label], grid, shape};
  try {
    check_configuration(block, dynamic_shared_bytes);
    for (const auto& [offset, size] : code.parameters) std::memcpy(code.arguments->bytes + offset, *arguments++, size);
    dynamic_shared_memory().size = dynamic_shared_bytes;
    while (warps_.size() * warp_size < volume(shape)) warps_.emplace_back(code, static_cast<int>(warps_.size()));
    block.clock.begin_launch();
    for (block.index[2] = 0; block.index[2] < grid[2]; ++block.index[2])
      for (block.index[1] = 0; block.index[1] < grid[1]; ++block.index[1])
        for (block.index[0] = 0; block.index[0] < grid[0]; ++block.index[0]) run_block(block);
  } catch (const Fault& fault) {
    stop(fmt::format("{} of block ({})\n  in {}", fault.what(), fmt::join(block.index, ", "),
                     label.empty() ? name() : label));
  }
  ++block.counts.launches;
  block.counts.blocks += volume(grid);
  block.counts.threads = std::max(block.counts.threads, static_cast<unsigned>(volume(shape)));
  block.counts.dynamic_shared_bytes = std::max(block.counts.dynamic_shared_bytes, dynamic_shared_bytes);
}

/// A GPU would skip such a launch and set an error, which Kokkos does not read.
void Entry::check_configuration(const Block& block, std::size_t dynamic_shared_bytes) {
  constexpr unsigned most_in_y_or_z = 65535, most_threads_in_z = 64;
  const std::size_t allowed = std::max(allowed_dynamic_bytes, default_shared_bytes - kernel().static_shared_bytes);
  if (volume(block.shape) == 0 || volume(block.shape) > most_threads() || block.shape[2] > most_threads_in_z ||
      volume(block.grid) == 0 || std::max(block.grid[1], block.grid[2]) > most_in_y_or_z ||
      dynamic_shared_bytes > allowed)
    throw Fault("a GPU would refuse {} blocks of {} threads with {} bytes of dynamic shared memory\n  at the start",
                fmt::join(block.grid, " x "), fmt::join(block.shape, " x "), dynamic_shared_bytes);
}

void Entry::run_block(Block& block) {
  const auto warps = static_cast<int>((volume(block.shape) + warp_size - 1) / warp_size);
  block.clock.begin_block();
  for (int warp = 0; warp < warps; ++warp) warps_[warp].start(block);
  for (;; ++block.counts.barriers) {
    block.clock.pass_barrier();
    block.arrived = std::exchange(block.arriving, {});
    const Op* awaited = nullptr;
    for (int warp = 0; warp < warps; ++warp) {
      block.clock.begin_turn();
      const Op* barrier = warps_[warp].run();
      if (barrier != nullptr && awaited != nullptr && barrier != awaited)
        throw Fault("the warps of a block wait at different barriers\n  at `{}`, in warp {}", barrier->text, warp);
      if (barrier != nullptr) awaited = barrier;
    }
    if (awaited == nullptr) return;
  }
}

}  // namespace emulator

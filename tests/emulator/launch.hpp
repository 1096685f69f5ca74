#pragma once

#include <optional>

#include "module.hpp"
#include "warp.hpp"

namespace emulator {

/// A `__global__` function that the program has registered.
class Entry {
 public:
  /// The dynamic and static shared memory that a block may have without asking for more.
  static constexpr std::size_t default_shared_bytes = 48 << 10;

  Entry(const void* fat_binary, std::string symbol) : fat_binary_(fat_binary), symbol_(std::move(symbol)) {}

  const std::string& symbol() const { return symbol_; }
  /// The symbol, demangled.
  std::string name() const;
  const void* fat_binary() const { return fat_binary_; }
  unsigned most_threads() const;
  const Kernel& kernel();

  /// Runs the kernel to its end. A fault stops the program.
  void launch(Extent grid, Extent shape, std::size_t dynamic_shared_bytes, void** arguments, const std::string& label);

  std::map<std::string, Counts> counts;  ///< By label
  std::size_t allowed_dynamic_bytes = 0;

 private:
  void check_configuration(const Block& block, std::size_t dynamic_shared_bytes);
  void run_block(Block& block);

  const void* fat_binary_;
  std::string symbol_;
  std::optional<Kernel> kernel_;
  std::vector<Warp> warps_;
};

/// Loaded when first asked for.
const Module& module_of(const void* fat_binary);

}  // namespace emulator

// The program's kernels. At its exit, it writes them to the file that EPOCHAL_DRY_RUN_REPORT names, each with its
// metadata and its launches under each label.
#include "kernels.hpp"

#include <cxxabi.h>

#include <fstream>
#include <map>

#include "../emulator/fault.hpp"
#include "code_object.hpp"

namespace dry_run {
namespace {

struct Kernel {
  const void* fat_binary;
  std::string symbol;
  nlohmann::json launches = nlohmann::json::object();
};

struct Program {
  std::map<const void*, Kernel> kernels;
  std::map<const void*, nlohmann::json> metadata;  ///< By fat binary
  std::vector<std::string> labels = {""};          ///< Of the Kokkos kernels that have begun and not ended
};

/// Never destroyed: programs call the runtime from their own static destructors.
Program& program() {
  static auto& state = *new Program;
  return state;
}

std::string demangled(const std::string& symbol) {
  char* text = abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr);
  std::string name = text != nullptr ? text : symbol;
  std::free(text);
  return name;
}

[[gnu::destructor]] void write_report() {
  const char* path = std::getenv("EPOCHAL_DRY_RUN_REPORT");
  if (path == nullptr || program().kernels.empty()) return;
  nlohmann::json report;
  for (const auto& [function, kernel] : program().kernels)
    report.push_back({{"name", demangled(kernel.symbol)},
                      {"labels", kernel.launches},
                      {"metadata", kernel.launches.empty() ? nlohmann::json() : metadata_of(function)}});
  if (!(std::ofstream(path) << report << std::flush)) emulator::stop(std::string("cannot write ") + path);
}

}  // namespace

void register_kernel(const void* function, const void* fat_binary, const char* symbol) {
  program().kernels.try_emplace(function, Kernel{fat_binary, symbol});
}

const nlohmann::json& metadata_of(const void* function) {
  const Kernel& kernel = program().kernels.at(function);
  nlohmann::json& of_file = program().metadata[kernel.fat_binary];
  if (of_file.is_null()) of_file = kernel_metadata(kernel.fat_binary);
  return of_file.at(kernel.symbol);
}

void launch(const void* function, std::size_t blocks, std::size_t threads, std::size_t dynamic_shared_bytes) {
  const nlohmann::json& metadata = metadata_of(function);
  const std::string& label = program().labels.back();
  const std::size_t shared_bytes = dynamic_shared_bytes + metadata.at(".group_segment_fixed_size").get<std::size_t>();
  if (threads > metadata.at(".max_flat_workgroup_size") || shared_bytes > Mi100::shared_bytes ||
      (blocks * threads) >> 32U != 0)
    emulator::stop(fmt::format("an MI100 would refuse {}: {} blocks of {} threads, with {} bytes of shared memory",
                               label, blocks, threads, shared_bytes));
  program().kernels.at(function).launches[label] = {{"threads", threads}, {"shared_bytes", shared_bytes}};
}

}  // namespace dry_run

// The stand-in is a Kokkos tool too. That is how it learns the labels.
extern "C" {

void kokkosp_begin_parallel_for(const char* label, std::uint32_t /*device*/, std::uint64_t* /*id*/) {
  dry_run::program().labels.emplace_back(label);
}

void kokkosp_end_parallel_for(std::uint64_t /*id*/) { dry_run::program().labels.pop_back(); }

[[gnu::alias("kokkosp_begin_parallel_for")]] void kokkosp_begin_parallel_reduce(const char*, std::uint32_t,
                                                                                std::uint64_t*);
[[gnu::alias("kokkosp_end_parallel_for")]] void kokkosp_end_parallel_reduce(std::uint64_t);

}  // extern "C"

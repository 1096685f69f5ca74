// At its exit, each process writes PID.json into the folder that EPOCHAL_EMULATOR_REPORT names: every kernel that the
// program registered, with its counts under each label. The PTX of those that ran goes beside it.
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "device.hpp"
#include "fault.hpp"

namespace emulator {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Traffic, broadcasts, requests, coalesced, bytes)

namespace {

nlohmann::json record_of(const Counts& counts) {
  nlohmann::json record = {{"launches", counts.launches},         {"blocks", counts.blocks},
                           {"threads", counts.threads},           {"dynamic_shared_bytes", counts.dynamic_shared_bytes},
                           {"instructions", counts.instructions}, {"multiply_adds", counts.multiply_adds},
                           {"barriers", counts.barriers}};
  for (std::size_t space = 0; space < counts.loads.size(); ++space) {
    record["loads"][space_names[space]] = counts.loads[space];
    record["stores"][space_names[space]] = counts.stores[space];
  }
  return record;
}

void write_file(const std::filesystem::path& path, const std::string& text) {
  if (!(std::ofstream(path) << text << std::flush)) stop("cannot write " + path.string());
}

[[gnu::destructor]] void write_report() {
  if (report_folder() == nullptr || device().entries.empty()) return;
  const std::filesystem::path folder = report_folder();
  nlohmann::json report = {{"peak_bytes", device().peak_bytes}, {"cache_preferences", device().cache_preferences}};
  report["gpu"] = {{"name", gpu().name},
                   {"architecture", gpu().architecture},
                   {"threads", gpu().threads_each},
                   {"blocks", gpu().blocks_each},
                   {"shared_bytes", gpu().shared_bytes_each}};
  std::map<const void*, std::string> files;
  for (const auto& [function, entry] : device().entries) {
    nlohmann::json kernel = {{"symbol", entry.symbol()}, {"name", entry.name()}, {"labels", nlohmann::json::object()}};
    for (const auto& [label, counts] : entry.counts) kernel["labels"][label] = record_of(counts);
    if (!entry.counts.empty()) {
      std::string& file = files[entry.fat_binary()];
      if (file.empty()) {
        const std::string& text = module_of(entry.fat_binary()).text;
        file = fmt::format("{:016x}.ptx", std::hash<std::string>()(text));
        if (!std::filesystem::exists(folder / file)) write_file(folder / file, text);
      }
      kernel["ptx"] = file;
    }
    report["kernels"].push_back(kernel);
  }
  write_file(folder / fmt::format("{}.json", getpid()), report.dump());
}

}  // namespace
}  // namespace emulator

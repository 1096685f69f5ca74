#include "app/memory.hpp"

#include <sys/resource.h>

#include <cmath>

#include "app/machine.hpp"
#include "core/device.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "mesh/ranks.hpp"
#include "output/files.hpp"
#include "simulation/memory_estimate.hpp"

namespace epochal {
namespace {

/// Infinite if there is no such number.
double system_number(const Path& path, const std::string& label = "") {
  const double number = std::strtod(labelled_line(path, label).c_str(), nullptr);
  return number > 0 ? number : HUGE_VAL;
}

double control_group_bytes() {
  double bytes = system_number("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  Path group = "/sys/fs/cgroup";
  for (const Path& part : Path("./" + labelled_line("/proc/self/cgroup", "0::")))
    bytes = lesser(bytes, system_number((group /= part) / "memory.max"));
  return bytes;
}

}  // namespace

double available_host_bytes() {
  double bytes =
      lesser(1024 * system_number("/proc/meminfo", "MemAvailable:"), control_group_bytes()) / ranks::count_on_node();
  for (const auto& [resource, usage] : {std::pair(RLIMIT_AS, "VmSize:"), std::pair(RLIMIT_DATA, "VmData:")}) {
    rlimit limit = {};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      bytes = lesser(bytes, static_cast<double>(limit.rlim_cur) - 1024 * system_number("/proc/self/status", usage));
  }
  return bytes;
}

double available_bytes() { return backend().gpu ? device_facts().gpu_free_bytes : available_host_bytes(); }

double run_bytes(const Problem& problem, const Block& block, bool with_distribution) {
  return fixed_bytes(problem) + mesh_bytes(problem, block, with_distribution);
}

void require_memory(double bytes, const std::string& lower) {
  const double available = available_bytes();
  ranks::together([&] {
    if (bytes > available)
      throw InputError("the run needs " + brief_bytes(bytes) + " of memory" + (ranks::count() > 1 ? " a rank" : "") +
                       ", and may use " + brief_bytes(available) + "; lower " + lower + ", or use more nodes");
  });
}

std::vector<std::string> fit_history(Problem& problem, const Block& block, double other_bytes, double available) {
  constexpr int least = 3;  // With fewer, most problems would not converge.
  int& history = problem.time.history;
  const int wanted = history;
  const auto is_short = [&] {
    return ranks::max(run_bytes(problem, block, false) + other_bytes > 0.9 * available ? 1 : 0) > 0;
  };
  while (problem.is_steady() && history > least && is_short()) --history;
  if (history == wanted) return {};
  return {"there is memory for a time.history of only " + std::to_string(history) + " cycles, and not " +
          std::to_string(wanted) + ", so the steady state may take more of them"};
}

std::vector<std::string> fit_to_memory(Input& input) {
  Problem& problem = input.problem;
  const Block block = own_block(problem.grid);
  const double for_output = run_bytes(problem, block, input.output.distribution) - run_bytes(problem, block, false);
  std::vector<std::string> warnings = fit_history(problem, block, for_output, available_bytes());
  require_memory(run_bytes(problem, block, input.output.distribution));
  return warnings;
}

}  // namespace epochal

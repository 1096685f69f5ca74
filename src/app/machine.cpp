#include "app/machine.hpp"

#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cmath>
#include <fstream>
#include <thread>

#include "app/version.hpp"
#include "core/device.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "mesh/ranks.hpp"
#include "output/files.hpp"
#include "output/hdf5_file.hpp"

namespace epochal {
namespace {

/// The rest of the first line of a file that starts with `label`.
std::string system_entry(const Path& path, const std::string& label) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
    if (line.rfind(label, 0) == 0) return trimmed(line.substr(label.size()));
  return "";
}

/// Infinite if there is no such number.
double system_number(const Path& path, const std::string& label = "") {
  const double number = std::strtod(system_entry(path, label).c_str(), nullptr);
  return number > 0 ? number : HUGE_VAL;
}

double control_group_bytes() {
  double bytes = system_number("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  Path group = "/sys/fs/cgroup";
  for (const Path& part : Path("./" + system_entry("/proc/self/cgroup", "0::")))
    bytes = lesser(bytes, system_number((group /= part) / "memory.max"));
  return bytes;
}

}  // namespace

Json build_record() {
  const Backend kernels = backend();
  return {{"version", version},
          {"commit", commit},
          {"backend", kernels.name},
          {"pack_width", kernels.pack_width},
          {"compiler", kernels.compiler},
          {"build_type", build_type},
          {"cpu", target_cpu},
          {"kokkos", kernels.kokkos_version},
          {"kokkos_kernels", kokkos_kernels_version},
          {"hdf5", Hdf5File::library_version()},
          {"mpi", ranks::library().empty() ? "none" : ranks::library()}};
}

Json machine_record() {
  utsname system = {};
  uname(&system);
  const DeviceFacts device = device_facts();
  const std::string processor = system_entry("/proc/cpuinfo", "model name");
  return {{"system", std::string(system.sysname) + " " + system.machine},
          {"processor", processor.empty() ? system.machine : trimmed(processor.substr(1))},
          {"cores", std::thread::hardware_concurrency()},
          {"memory_bytes", sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)},
          {"gpu", device.gpu_name.empty() ? "none" : device.gpu_name},
          {"threads", device.threads},
          {"ranks", ranks::count()}};
}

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

void require_memory(double bytes) {
  const double available = backend().gpu ? device_facts().gpu_free_bytes : available_host_bytes();
  ranks::together([&] {
    if (bytes > available)
      throw InputError("the run needs " + brief_bytes(bytes) + " of memory" + (ranks::count() > 1 ? " a rank" : "") +
                       ", and may use " + brief_bytes(available) +
                       "; lower mesh.cells or velocity.degree, or use more nodes");
  });
}

std::string json_text(const Json& record) { return record.dump(2, ' ', false, Json::error_handler_t::replace); }

}  // namespace epochal

#include "app/machine.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>
#include <thread>

#include "app/version.hpp"
#include "core/device.hpp"
#include "core/text.hpp"
#include "mesh/ranks.hpp"
#include "output/hdf5_file.hpp"

namespace epochal {

std::string labelled_line(const std::filesystem::path& path, const std::string& label) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
    if (line.rfind(label, 0) == 0) return trimmed(line.substr(label.size()));
  return "";
}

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
  const std::string processor = labelled_line("/proc/cpuinfo", "model name");
  return {{"system", std::string(system.sysname) + " " + system.machine},
          {"processor", processor.empty() ? system.machine : trimmed(processor.substr(1))},
          {"cores", std::thread::hardware_concurrency()},
          {"memory_bytes", sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)},
          {"gpu", device.gpu_name.empty() ? "none" : device.gpu_name},
          {"threads", device.threads},
          {"ranks", ranks::count()}};
}

}  // namespace epochal

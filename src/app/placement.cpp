#include "app/placement.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "app/console.hpp"
#include "app/machine.hpp"
#include "core/device.hpp"
#include "core/errors.hpp"
#include "mesh/ranks.hpp"
#include "output/files.hpp"

namespace epochal {
namespace {

long number_in_environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::strtol(value, nullptr, 10) : 0;
}

/// Whether a script or a shell stands between the launcher and this program.
bool is_inherited(const std::string& variable) {
  const std::string environment = read_file("/proc/" + std::to_string(getppid()) + "/environ").value_or("");
  return ('\0' + environment).find('\0' + variable + "=") != std::string::npos;
}

/// Those of all threads, since OpenMP may have bound each to its own.
std::set<int> allowed_cores() {
  std::set<int> cores;
  std::error_code no_proc;
  for (const auto& task : std::filesystem::directory_iterator("/proc/self/task", no_proc)) {
    cpu_set_t mask;
    if (sched_getaffinity(std::stoi(task.path().filename().string()), sizeof mask, &mask) != 0) continue;
    for (int core = 0; core < CPU_SETSIZE; ++core)
      if (CPU_ISSET(core, &mask)) cores.insert(core);
  }
  return cores;
}

/// The cores' worth of time that a container may use; infinite if there is no limit.
double core_quota() {
  const std::string limit = labelled_line("/sys/fs/cgroup/cpu.max", "");
  char* period = nullptr;
  const double quota = std::strtod(limit.c_str(), &period);
  return quota > 0 ? std::ceil(quota / std::strtod(period, nullptr)) : HUGE_VAL;
}

/// Empty if this rank's cores suffice for all the ranks that can run nowhere else.
std::string crowding() {
  const std::set<int> cores = allowed_cores();
  const Json own = {{"node", labelled_line("/proc/sys/kernel/random/boot_id", "")},
                    {"cores", cores},
                    {"threads", backend().gpu ? 1 : device_facts().threads}};
  int sharers = 0, threads = 0;
  for (const std::string& text : ranks::gather(own.dump())) {
    const Json other = Json::parse(text);
    if (other["node"] != own["node"]) continue;
    const auto theirs = other["cores"].get<std::set<int>>();
    if (!std::includes(cores.begin(), cores.end(), theirs.begin(), theirs.end())) continue;
    ++sharers;
    threads += other["threads"].get<int>();
  }
  const double room = lesser(static_cast<double>(cores.size()), core_quota());
  if (cores.empty() || threads <= room) return "";
  const std::string on_cores = fmt::format("{} core{}, which is slow; ", room, room > 1 ? "s" : "");
  if (sharers > room)
    return fmt::format(
        "{} ranks are bound to the same {}start fewer, or give each its own (mpirun --bind-to core, srun "
        "--cpu-bind=cores)",
        sharers, on_cores);
  return fmt::format("{} threads share {}set OMP_NUM_THREADS={}{}", threads, on_cores, std::floor(room / sharers),
                     ranks::count() > 1 ? ", or give each rank more cores (mpirun --map-by slot:PE=N, srun -c N)" : "");
}

}  // namespace

void check_launch(bool writes_folder) {
  if (ranks::count() > 1) return;
  for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    const long copies = number_in_environment(variable);
    if (copies == 0) continue;
    if (copies == 1) return;
    const std::string message =
        fmt::format("the launcher started {} processes, but {}", copies,
                    ranks::library().empty()
                        ? "this build has no MPI, so each would work alone; build the mpi preset (scripts/build mpi)"
                        : "MPI sees only one; use the launcher that belongs to " + ranks::library());
    // A script, or a launch of several commands, may well give each copy a task of its own.
    if (writes_folder && !is_inherited(variable) && number_in_environment("OMPI_NUM_APP_CTX") < 2)
      throw InputError(message);
    return warn(message);
  }
}

void warn_of_shared_cores() {
  for (const std::string& message : ranks::gather(crowding()))
    if (!message.empty()) return warn(message);
}

}  // namespace epochal

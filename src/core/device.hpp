#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace epochal {

/// Keeps Kokkos initialised. A program that initialises Kokkos itself needs none.
class Device {
 public:
  /// `flags` are Kokkos's own, in the spelling of either version 3 or version 4. Unless they or
  /// OMP_NUM_THREADS set the threads, a CPU starts no more than so many `modes`, counted over all cells,
  /// can keep busy: in a small problem more would only wait for each other.
  explicit Device(std::vector<std::string> flags = {}, double modes = 1e18);
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;
  ~Device();
};

/// What the kernels were compiled for. Known without a Device.
struct Backend {
  std::string name, kokkos_version, compiler;
  int pack_width;
  bool gpu;
};
Backend backend();

/// What the kernels run on. Needs Kokkos initialised.
struct DeviceFacts {
  int threads;
  std::string gpu_name;   ///< Empty on a CPU
  double gpu_free_bytes;  ///< Zero on a CPU
};
DeviceFacts device_facts();

/// Tells the Kokkos Tools that are loaded, such as Caliper, a fact about the run. Needs Kokkos initialised.
void declare_metadata(const std::string& key, const std::string& value);

/// How many teams run at once: a CPU's threads, or a few for each multiprocessor of a GPU. It needs no Device, and
/// where a GPU build finds no GPU it answers for an A100.
std::int64_t resident_teams();

/// The scratch of all teams, for a rank's cells, if the largest kernel asks for so many rows. It needs no Device.
double scratch_bytes(std::int64_t cells, int rows);

}  // namespace epochal

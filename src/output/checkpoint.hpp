#pragma once

#include "output/files.hpp"
#include "output/schedule.hpp"
#include "simulation/simulation.hpp"

namespace epochal {

struct RunSeconds {
  double setup = 0, steps = 0, output = 0;
  std::array<double, 4> substeps = {};
};

/// All that a run knows beside its Simulation.
struct RunLog {
  std::string input;  ///< The resolved TOML
  Schedule schedule = {};
  std::vector<double> snapshot_times;
  std::uintmax_t history_bytes = 0;
  Summary initial = {};
  RunSeconds seconds;
  std::vector<std::string> warnings;
};

/// Its arrays lie in the order of the grid, so it does not depend on the ranks or the back end.
void write_checkpoint(const Path& path, const RunLog& run_log, const Simulation& simulation);

// These throw InputError, which names the file, if it is missing, damaged or of a newer format.
RunLog read_run_log(const Path& path);
void restore_checkpoint(const Path& path, Simulation& simulation);

}  // namespace epochal

#pragma once

#include "output/files.hpp"
#include "simulation/schedule.hpp"
#include "simulation/simulation.hpp"

namespace epochal {

struct RunSeconds {
  double setup = 0, steps = 0, output = 0;
  std::array<double, 4> substeps = {};
};

/// What a SteadyWatch has seen of a run.
struct Settling {
  static constexpr double unknown = 1e300;
  static constexpr int rows = 10;  ///< The values of a sample in a cell

  std::vector<double> times;                                 ///< Of the last two samples, in scaled units
  std::vector<std::vector<double>> samples;                  ///< Their values in this rank's cells
  double last_estimate = unknown, change_to_come = unknown;  ///< Over the disturbance
};

/// All that a run knows beside its Simulation.
struct RunLog {
  std::string input;       ///< The resolved TOML
  Schedule schedule = {};  ///< The latest
  std::vector<double> snapshot_times;
  std::uintmax_t history_bytes = 0;
  Summary initial = {};
  RunSeconds seconds;
  std::vector<std::string> warnings;

  std::string input_name = "input.toml";  ///< Of the file that holds `input`
  std::string replaced_input;             ///< What that file holds instead, until it is written anew
  std::string users_input;                ///< If input.toml is the user's own file, as it was last seen
  std::size_t snapshots_with_edges = 0;   ///< The last so many; earlier ones are of the first release
  bool distribution_changed = false;      ///< Whether output.distribution differs among the snapshots
  double last_change = -1;                ///< Between the last two snapshots; negative if it was not measured
  Settling settling;
  std::string hint;                        ///< Of a quicker way to the answer
  std::size_t snapshots_with_derived = 0;  ///< The last so many have the mixture or the local heat flux
};

/// Its arrays lie in the order of the grid, so it does not depend on the ranks or the back end.
void write_checkpoint(const Path& path, const RunLog& run_log, const Simulation& simulation);

// These throw InputError, which names the file, if it is missing, damaged or of a newer format.
RunLog read_run_log(const Path& path);
void restore_checkpoint(const Path& path, Simulation& simulation);
void restore_samples(const Path& path, const Simulation& simulation, Settling& settling);

}  // namespace epochal

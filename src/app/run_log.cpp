#include "app/run_log.hpp"

#include <algorithm>
#include <cmath>

#include "app/console.hpp"

namespace epochal {

/// The error of a steady state falls about geometrically, from 1.
double fraction_done(const Simulation& simulation, double end) {
  const Progress& progress = simulation.progress();
  if (!simulation.problem().is_steady()) return progress.time / end;
  return std::clamp(std::log(progress.steady.estimated_error) / std::log(simulation.problem().time.tolerance), 0.0,
                    1.0);
}

void add_warnings(RunLog& run_log, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (std::find(run_log.warnings.begin(), run_log.warnings.end(), warning) != run_log.warnings.end()) continue;
    warn(warning);
    run_log.warnings.push_back(warning);
  }
}

}  // namespace epochal

#include "app/run_log.hpp"

#include <algorithm>

#include "app/console.hpp"

namespace epochal {

Schedule schedule_for(const Input& input) {
  const double log_start = input.first_log_time() * input.problem.units.time.size;
  return {input.end, input.output.snapshots, input.output.logarithmic ? log_start : 0};
}

void add_warnings(RunLog& run_log, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (std::find(run_log.warnings.begin(), run_log.warnings.end(), warning) != run_log.warnings.end()) continue;
    warn(warning);
    run_log.warnings.push_back(warning);
  }
}

}  // namespace epochal

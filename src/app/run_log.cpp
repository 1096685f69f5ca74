#include "app/run_log.hpp"

#include <algorithm>

#include "app/console.hpp"

namespace epochal {

void add_warnings(RunLog& run_log, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (std::find(run_log.warnings.begin(), run_log.warnings.end(), warning) != run_log.warnings.end()) continue;
    warn(warning);
    run_log.warnings.push_back(warning);
  }
}

}  // namespace epochal

#include "app/ledger.hpp"

#include <algorithm>

#include "app/console.hpp"

namespace epochal {

Schedule schedule_for(const Input& input) {
  const double log_start = input.first_log_time() * input.problem.units.time.size;
  return {input.end, input.output.snapshots, input.output.logarithmic ? log_start : 0};
}

void add_warnings(Ledger& ledger, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (std::find(ledger.warnings.begin(), ledger.warnings.end(), warning) != ledger.warnings.end()) continue;
    warn(warning);
    ledger.warnings.push_back(warning);
  }
}

}  // namespace epochal

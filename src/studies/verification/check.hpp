#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace epochal {

/// A computed value beside its reference.
struct Check {
  std::string name;
  double computed, reference;
  double tolerance;  ///< On their difference
  std::string source;

  /// What is infinite or not a number fails.
  bool passes() const { return std::isfinite(computed) && std::abs(computed - reference) <= tolerance; }
};

/// No checks at all is no pass.
inline bool all_pass(const std::vector<Check>& checks) {
  return !checks.empty() &&
         std::all_of(checks.begin(), checks.end(), [](const Check& check) { return check.passes(); });
}

inline const char* verdict_on(const std::vector<Check>& checks) {
  return checks.empty() ? "no-reference" : all_pass(checks) ? "pass" : "fail";
}

inline int exit_status_for(const std::vector<Check>& checks) { return checks.empty() || all_pass(checks) ? 0 : 1; }

}  // namespace epochal

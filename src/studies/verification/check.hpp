#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace epochal {

/// What a reference value is. Only the first three can show that the method is right.
enum class Evidence {
  exact,        ///< A closed form, a conservation law or an order of convergence
  published,    ///< From the literature
  independent,  ///< From another method for the same equations, such as those of the project's oracles
  regression    ///< From the same method, in another program or an earlier run
};

constexpr Evidence all_evidence[] = {Evidence::exact, Evidence::published, Evidence::independent, Evidence::regression};

constexpr const char* name_of(Evidence kind) {
  constexpr const char* names[] = {"exact", "published", "independent", "regression"};
  return names[static_cast<int>(kind)];
}

/// A computed value beside its reference.
struct Check {
  std::string name;
  double computed, reference;
  double tolerance;  ///< On their difference
  std::string source;
  Evidence kind = Evidence::regression;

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

// What can be said of a run before it starts, on the host alone.
#pragma once

#include <string>

#include "problem/problem.hpp"

namespace epochal {

struct CostEstimate {
  double stable_step;  ///< At the start; infinite if there is no limit
  std::vector<std::string> warnings;
  std::string hint = {};  ///< Of a quicker way to the answer; empty if there is none
};

/// Looks at the initial data of a run that is to last until `end`, or perhaps only `until_steady`.
CostEstimate estimate_cost(const Problem& problem, const CollisionTables& tables, double end,
                           bool until_steady = false);

}  // namespace epochal

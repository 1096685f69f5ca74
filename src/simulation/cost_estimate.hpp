// What can be said of a run before it starts, on the host alone.
#pragma once

#include <string>

#include "problem/problem.hpp"

namespace epochal {

struct CostEstimate {
  double stable_step;  ///< At the start; infinite if there is no limit
  std::vector<std::string> warnings;
};

/// Looks at the initial data of a run that is to last until `end`.
CostEstimate estimate_cost(const Problem& problem, const CollisionTables& tables, double end);

}  // namespace epochal

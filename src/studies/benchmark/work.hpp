#pragma once

#include "core/timing.hpp"
#include "problem/problem.hpp"

namespace epochal {

struct Work {
  double flops = 0, bytes = 0;
};

/// What one cell needs in each Substep of one step of `ap` with one sweep, by the rules of
/// docs/performance.md. It counts the method's work, not what these kernels execute.
std::array<Work, all_substeps.size()> needed_work(const Problem& problem, const CollisionTables& tables);

}  // namespace epochal

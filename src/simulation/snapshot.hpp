#pragma once

#include "schemes/scheme.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// Brings what a scheme shows to the host, under the names that it has in output files.
Snapshot take_snapshot(const Problem& problem, Scheme& scheme, double time, bool with_distribution);

}  // namespace epochal

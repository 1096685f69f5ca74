#pragma once

#include "output/files.hpp"
#include "problem/problem.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// Multiplies every quantity by the size of its unit. `time` is the snapshot's, in the user's units.
Snapshot in_user_units(Snapshot snapshot, double time);

/// Writes a snapshot that is in the user's units, with coordinates as dimension scales.
void write_fields(const Path& path, const Problem& problem, const Block& block, const Snapshot& snapshot);

/// Reads back these quantities of this rank's cells. Throws RunError.
Snapshot read_fields(const Path& path, const Grid& grid, const Block& block, std::vector<Quantity> quantities);

}  // namespace epochal

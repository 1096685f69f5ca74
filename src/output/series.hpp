#pragma once

#include "output/files.hpp"
#include "problem/problem.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// Writes the XDMF file that joins snapshots at these times into a series. Each has the quantities of `example`.
/// It names the snapshots relative to itself, so the folder can be moved, and holds no text of the user's.
/// The last `with_edges` snapshots hold the edges of the cells.
void write_series(const Path& path, const Problem& problem, const Snapshot& example, const std::vector<double>& times,
                  std::size_t with_edges);

}  // namespace epochal

// The memory that a run will need.
#pragma once

#include "problem/problem.hpp"

namespace epochal {

/// The bytes of one rank's arrays over the mesh, at their peak.
double mesh_bytes(const Problem& problem, const Block& block, bool with_distribution);

/// The values that the scheme `steady` keeps in a cell besides those of its step, on the finest mesh or on a coarser
/// one.
double cycle_values(const Problem& problem, bool finest);

/// The bytes that do not grow with the mesh: the tables, and the program itself.
double fixed_bytes(const Problem& problem);

/// The bytes of one copy of both species in one cell.
double state_bytes(const Problem& problem);

}  // namespace epochal

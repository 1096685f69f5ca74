// Warnings that the basis or the mesh is too small for what happens at a wall, as far as that is known before a run.
#pragma once

#include <string>
#include <vector>

#include "problem/problem.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// Of rarefied gaps, thin wires, and walls that are very hot, very fast or unevenly warm.
std::vector<std::string> wall_warnings(const Problem& problem, const CollisionTables& tables);

/// Of a wall that starts a layer in the gas, which at the time `end` is still thinner than a few cells.
std::vector<std::string> wall_layer_warnings(const Problem& problem, const CollisionTables& tables, double end);

}  // namespace epochal

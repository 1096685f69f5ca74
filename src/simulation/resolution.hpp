// Warnings that the basis or the mesh is too small for a problem, as far as that is known before a run.
#pragma once

#include <string>
#include <vector>

#include "problem/problem.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// From this degree on, and up to this gamma, every transport coefficient is within 5% at any composition.
constexpr int safe_degree = 7;
constexpr double safe_gamma = 1;

/// Of initial data, beams and rarefied gaps that the method cannot hold, and of transport coefficients that are not
/// converged.
std::vector<std::string> foreseen_warnings(const Problem& problem, const CollisionTables& tables);

}  // namespace epochal

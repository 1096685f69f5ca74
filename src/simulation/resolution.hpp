// Warnings that the basis is too small for a problem: those known before a run, and that which a run shows.
#pragma once

#include <string>
#include <vector>

#include "problem/problem.hpp"
#include "simulation/results.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// From this degree on, and up to this gamma, every transport coefficient is within 5% at any composition.
constexpr int safe_degree = 7;
constexpr double safe_gamma = 1;

/// Of initial data, beams and rarefied gaps that the method cannot hold, and of transport coefficients that are not
/// converged.
std::vector<std::string> foreseen_warnings(const Problem& problem, const CollisionTables& tables);

/// Of a species whose top degrees hold too much. That is judged over a whole run, so ask at its end.
std::vector<std::string> top_share_warnings(const Problem& problem, const Progress& progress);

}  // namespace epochal

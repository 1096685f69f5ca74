// Warnings that are judged over a whole run, so ask for them at its end.
#pragma once

#include <string>
#include <vector>

#include "problem/problem.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// For the fields' variations in space.
Yardstick yardstick_of(const Problem& problem, const Progress& progress);

/// Of a species whose top degrees hold too much.
std::vector<std::string> top_share_warnings(const Problem& problem, const Progress& progress);

/// Those, and the warnings of a field that bends too sharply for its cells, and of heat that steps may have made.
std::vector<std::string> hindsight_warnings(const Problem& problem, const Progress& progress);

/// Of the electrons' heat flux, where it has fallen far below the local law's. Fast electrons then carry it, which the
/// top share does not show. All ranks make this call.
std::vector<std::string> nonlocal_flux_warnings(const Problem& problem, const Snapshot& snapshot);

}  // namespace epochal

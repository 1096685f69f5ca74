// Refuses work that would not fit, before anything large is allocated.
#pragma once

#include "input/input.hpp"

namespace epochal {

/// The host memory that this process may yet take: the least that the machine, its control group and
/// its resource limits allow, shared among the ranks of a node.
double available_host_bytes();

/// The same, or the free memory of the GPU, which needs a Device.
double available_bytes();

/// What a rank with this block needs.
double run_bytes(const Problem& problem, const Block& block, bool with_distribution);

/// Throws InputError if one rank needs more than it may take. It says what to `lower`. On a GPU, this needs a Device.
void require_memory(double bytes, const std::string& lower = "mesh.cells or velocity.degree");

/// Shortens the history of the scheme `steady` until so many `other_bytes` fit beside a run on this block. Returns a
/// warning if it had to.
std::vector<std::string> fit_history(Problem& problem, const Block& block, double other_bytes, double available);

/// Both of those, for a run of this input.
std::vector<std::string> fit_to_memory(Input& input);

}  // namespace epochal

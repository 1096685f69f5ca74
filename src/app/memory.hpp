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

/// Throws InputError if one rank needs more than it may take. On a GPU, this needs a Device.
void require_memory(double bytes);

/// The same for a run of this input.
void require_memory_for(const Input& input);

}  // namespace epochal

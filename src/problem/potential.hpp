// The potential of a force, by integrating it from the first cell along one axis after another.
#pragma once

#include "problem/problem.hpp"

namespace epochal {

/// In the cells of a block.
std::vector<double> potential_of(const VectorProfile& force, const Grid& grid, const Block& block);

/// Whether a force has one, as far as a sample of the places shows: it does no work round any closed path. Along an
/// axis that the mesh lacks, or that is periodic, a straight path is closed too.
bool is_conservative(const VectorProfile& force, const Grid& grid);

}  // namespace epochal

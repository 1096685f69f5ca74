// Coulomb collisions among ions, as the sum of many small ones: Nanbu, Phys. Rev. E 55 (1997) 4642.
#pragma once

#include "ion_shock/plasma.hpp"

namespace ion_shock {

/// Pairs the ions of a range at random, and turns each pair as far as a gas of that `density` would in that `time`.
void collide(Particles::iterator first, Particles::iterator last, double density, double time, Random& random);

}  // namespace ion_shock

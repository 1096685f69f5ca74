#pragma once

#include "core/pack.hpp"

namespace epochal {

/// All that the collision operators take from a cell but its modes. reduced_table.hpp has the formula.
struct CollisionScales {
  PerSpecies<Real> speed_fraction;     ///< a1 and a2
  PerSpecies<Real> temperature_ratio;  ///< t: the other species' over this one's
  PerSpecies<Real> unlike;             ///< S^gamma over the square of the speed fraction
  PerSpecies<Real> like;               ///< theta^(gamma/2), times the operator's factor in the equation
  bool with_like, with_unlike;
};

}  // namespace epochal

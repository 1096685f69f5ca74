#pragma once

#include "collision/encounters.hpp"
#include "core/pack.hpp"

namespace epochal {

/// All that a contraction takes from a cell but its modes. reduced_table.hpp has the formula.
struct CollisionScales {
  const PartPair& terms;          ///< Those that are wanted
  Sides<Real> speed_fraction;     ///< a1 and a2
  Sides<Real> temperature_ratio;  ///< t: the other side's over this one's
  Sides<Real> unlike;             ///< S^gamma over the square of the speed fraction, times the factor in the equation
  Sides<Real> like;               ///< theta^(gamma/2), times the factor in the equation
};

}  // namespace epochal

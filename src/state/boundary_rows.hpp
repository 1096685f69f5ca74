#pragma once

#include "core/portable.hpp"

namespace epochal {

/// The rows of what a cell gains through its faces on walls, in a unit of time and of area.
struct WallFluxRows {
  EPOCHAL_SHARED static constexpr int energy(int axis, int upper) { return 4 * (2 * axis + upper); }
  EPOCHAL_SHARED static constexpr int momentum(int axis, int upper, int component) {
    return energy(axis, upper) + 1 + component;
  }
  static constexpr int count(int axes) { return 8 * axes; }
};

/// The light flux through a wall or a reservoir is 1/epsilon times an imbalance, so it would magnify the solver's error
/// in the two modes that collisions do not damp. The solve in each cell therefore takes its leading part at the new
/// value: it adds the source  -(stiff weight) sqrt(theta) coupling (new mode - iterate),  which vanishes with the
/// residual.
struct BoundaryCoupling {
  static constexpr int mass = 0, energy = 1;  ///< The couplings, over the cell's width
  static constexpr int added_power = 2;       ///< What that source came to, as energy in a unit of time and of volume
  static constexpr int rows = 3;
};

}  // namespace epochal

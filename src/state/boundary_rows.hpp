#pragma once

#include "core/portable.hpp"

namespace epochal {

/// The rows of what a cell gains through its faces on walls and openings, in a unit of time and of area, times
/// FaceData::area.
struct BoundaryFluxRows {
  static constexpr int each = 4;  ///< For a face

  EPOCHAL_SHARED static constexpr int energy(int axis, int upper) { return each * (2 * axis + upper); }
  EPOCHAL_SHARED static constexpr int momentum(int axis, int upper, int component) {
    return energy(axis, upper) + 1 + component;
  }
  /// An opening has these in place of the momentum.
  EPOCHAL_SHARED static constexpr int particles(int axis, int upper, Species s) { return momentum(axis, upper, s); }
  static constexpr int count(int axes) { return 8 * axes; }
};

/// The light flux through a wall or a reservoir is 1/epsilon times an imbalance, so it would magnify the solver's error
/// in the two modes that collisions do not damp. The solve in each cell therefore takes its leading part at the new
/// value: it adds the source  -(stiff weight) sqrt(theta) coupling (new mode - iterate),  which vanishes with the
/// residual.
struct BoundaryCoupling {
  static constexpr int mass = 0, energy = 1;  ///< The couplings, over the cell's width
  /// What those sources came to, in a unit of time and of volume: the energy of the second, and the particles of the
  /// first with their energy.
  static constexpr int added_power = 2, added_particles = 3, added_flow_power = 4;
  static constexpr int rows = 5;
};

}  // namespace epochal

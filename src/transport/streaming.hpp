// What the limited and the central operator share.
#pragma once

#include "mesh/grid.hpp"
#include "state/hot_part.hpp"
#include "state/mixture.hpp"
#include "tables/model.hpp"

namespace epochal {

/// Whether a species' cells, or its ghosts, may have frames that move.
inline bool frames_may_move(const Model& model, const Grid& grid, Species s) {
  return moving_frames(model)[s] || grid.has(Boundary::outflow);
}

/// Adds `scale` times the velocity along an axis, acting on `f`, to some rows of `sum`. Closing the hierarchy in the
/// cell's own frame keeps it hyperbolic, and conserves every moment below the top degree.
KOKKOS_FORCEINLINE_FUNCTION void add_flux(const Team& team, const Basis& basis, int axis, double scale,
                                          const Frame& frame, const HotPart& hot, ConstRows closure, ConstRows f,
                                          Rows spare, Rows sum, Parity parity = Parity::any) {
  const Real spread = scale * sqrt(frame.temperature);
  add_velocity_times(team, basis, axis, scale * frame.velocity[axis], spread, f, sum, parity);
  if (hot.any && includes(parity, basis.degree())) add_hot_velocity(team, basis, axis, spread, closure, f, spare, sum);
}

}  // namespace epochal

// What the limited and the central operator share.
#pragma once

#include "mesh/grid.hpp"
#include "state/hot_part.hpp"
#include "state/mixture.hpp"
#include "tables/model.hpp"
#include "velocity/common_frame.hpp"

namespace epochal {

/// Whether a state needs a shift of velocity to pass from one cell to the next. Even resting frames do at an outflow,
/// whose ghosts drift.
inline bool needs_shifts(const Model& model, const Grid& grid, Species s) {
  return moving_frames(model)[s] || grid.has(Boundary::outflow);
}

/// The velocity, acting in the frames of a team's cells. Closing the hierarchy in a cell's own frame keeps it
/// hyperbolic, and conserves every moment below the top degree.
struct Streaming {
  const Team& team;
  const Basis& basis;
  const CommonFrame& common;
  HotPart hot;
  ConstRows closure;

  /// Adds `scale` times the velocity along an axis, acting on `f`, to some rows of `sum`. Both are held as `common`
  /// holds them. What a hot part adds goes to `modes`, which may be `sum` if that is in modes too. It spoils the spare
  /// arrays.
  KOKKOS_FORCEINLINE_FUNCTION void add_flux(int axis, Real scale, Rows f, const Rows (&spares)[2], Rows sum, Rows modes,
                                            Parity parity = Parity::any) const {
    const Real drift = scale * common.frame.velocity[axis], spread = scale * sqrt(common.frame.temperature);
    if (common.in_monomials) {
      basis.monomials().add_velocity_times(team, axis, drift, spread, f, sum);
    } else {
      add_velocity_times(team, basis, axis, drift, spread, f, sum, parity);
    }
    if (hot.any && includes(parity, basis.degree()))
      add_hot_velocity(team, basis, axis, spread, closure, common.to_modes(f, spares[0]), spares[1], modes);
  }
};

}  // namespace epochal

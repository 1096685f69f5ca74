// What the limited and the central operator share.
#pragma once

#include "mesh/grid.hpp"
#include "state/hot_part.hpp"
#include "state/mixture.hpp"
#include "tables/model.hpp"
#include "velocity/reframer.hpp"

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
  const Reframer& reframe;
  const Frame& frame;
  HotPart hot;
  ConstRows closure;

  /// Adds `scale` times the velocity along an axis, acting on `f`, to some rows of `sum`. Both are in the working form.
  /// It spoils `f` and the spare arrays.
  KOKKOS_FORCEINLINE_FUNCTION void add_flux(int axis, Real scale, Rows f, const Rows (&spares)[2], Rows sum,
                                            Parity parity = Parity::any) const {
    const Real drift = scale * frame.velocity[axis], spread = scale * sqrt(frame.temperature);
    if (!reframe.in_monomials()) {
      add_velocity_times(team, basis, axis, drift, spread, f, sum, parity);
      if (hot.any && includes(parity, basis.degree()))
        add_hot_velocity(team, basis, axis, spread, closure, f, spares[0], sum);
      return;
    }
    basis.monomials().add_velocity_times(team, axis, drift, spread, f, sum);
    if (!hot.any) return;
    const ConstRows modes = reframe.as_modes(f, spares[0]);
    team.clear(basis.size(), f);
    add_hot_velocity(team, basis, axis, spread, closure, modes, spares[1], f);
    const ConstRows added = reframe.as_working_form(f, spares[0]);
    team.parallel_for(basis.size(), [&](int row) { sum[row] += added[row]; });
  }
};

}  // namespace epochal

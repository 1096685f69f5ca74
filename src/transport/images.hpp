#pragma once

#include "mesh/mesh.hpp"
#include "problem/problem.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// The ions' charge where the zero-current field ties the two densities together, and otherwise 0.
inline double tied_charge(const Model& model) { return model.zero_current ? model.charge : 0; }

/// How the ghosts of one side differ from the plain mirror images of their cells.
struct Images {
  Side side;
  Geometry geometry;
  ConstMixture state;
  PerSpecies<Force> forces;
  double epsilon, tied_charge;

  /// A ghost's layer is 0 at the boundary, and 1 beyond.
  KOKKOS_INLINE_FUNCTION int layer(Index ghost) const { return ghost < side.ghosts / 2 ? 0 : 1; }
  KOKKOS_INLINE_FUNCTION Index last_cell(Index ghost) const {
    return side.inner(ghost - layer(ghost) * (side.ghosts / 2));
  }
  KOKKOS_INLINE_FUNCTION Index second_cell(Index ghost) const {
    return side.inner(ghost + (1 - layer(ghost)) * (side.ghosts / 2));
  }

  /// The sign of a row of the modes or of the frame. Past the axis of a cylinder lies the gas after half a turn.
  KOKKOS_INLINE_FUNCTION double sign(const Basis& basis, int row) const {
    return basis.reflection(side.axis, row) * (side.is_centre ? basis.reflection(1, row) : 1);
  }

  /// What ln n gains. Past a mirror the density goes on in balance with the force, or a gas at rest would not stay so.
  /// A plasma does so as a whole, so that the electric field drops out: its solver has only a guess of it here.
  KOKKOS_INLINE_FUNCTION double stratification(Species s, const Modes& modes, Index ghost) const {
    if (side.boundary != Boundary::mirror || side.is_centre) return 0;
    const Index last = last_cell(ghost), second = geometry.holds_gas(second_cell(ghost)) ? second_cell(ghost) : last;
    const double width = geometry.width(last, side.axis), next = geometry.width(second, side.axis),
                 share = width / (width + next);
    const auto force = [&](Species of) {
      return forces[of] ? (1 + share) * (*forces[of])(last, side.axis) - share * (*forces[of])(second, side.axis) : 0.0;
    };
    const auto theta = [&](Species of) { return state[of](last, modes.frame_temperature()); };
    const double slope = tied_charge > 0
                             ? (force(heavy) + tied_charge * force(light)) / (theta(heavy) + tied_charge * theta(light))
                             : force(s) / theta(s);
    return slope * (2 * side.upper - 1) * (layer(ghost) == 0 ? width : 2 * width + next);
  }

  /// What the light frame's velocity along the axis gains. An outflow reflects it as seen from the heavy gas, so that
  /// it leaves with that gas, and does not diffuse out.
  KOKKOS_INLINE_FUNCTION double drift(const Modes& modes, Index ghost) const {
    if (side.boundary != Boundary::outflow) return 0;
    return 2 * epsilon * state.heavy(last_cell(ghost), modes.frame_velocity(side.axis));
  }
};

}  // namespace epochal

// What a magnetic field does to the frames.
#pragma once

#include "core/vector.hpp"
#include "state/mixture.hpp"

namespace epochal {

KOKKOS_FORCEINLINE_FUNCTION Vector momentum_modes(const Modes& modes, ConstRows f) {
  return {f[modes.momentum(0)], f[modes.momentum(1)], modes.has_sines() ? f[modes.momentum(2)] : Real{}};
}

KOKKOS_FORCEINLINE_FUNCTION Vector frame_velocity(const Modes& modes, ConstRows f) {
  return Vector::read(f.from(modes.frame_velocity(0)));
}

struct Lorentz {
  ConstField field;
  /// Those that do not depend on the velocity. The zero-current field is among them as the ions see it, E + u_H x B.
  PerSpecies<Force> forces;
  double epsilon, charge;
  bool zero_current;

  KOKKOS_FORCEINLINE_FUNCTION Vector at(const Team& team) const { return Vector::read(team.rows(field)); }

  /// The rate at which a species' velocities turn: v gains v x this.
  KOKKOS_FORCEINLINE_FUNCTION Vector gyration(const Team& team, Species s) const {
    return (s == light ? -1 / square(epsilon) : charge) * at(team);
  }

  /// The whole force on a particle of a species. Both velocities are in the heavy unit.
  KOKKOS_FORCEINLINE_FUNCTION Vector force(const Team& team, Species s, const Vector& own,
                                           const Vector& of_ions) const {
    const Vector given = forces[s] ? Vector::read(team.rows(*forces[s])) : Vector();
    return given + (s == light ? -1 : charge) * cross(zero_current ? own - of_ions : own, at(team));
  }
};

/// The share of its diffusivity along an axis that a gas keeps when its particles gyrate.
KOKKOS_FORCEINLINE_FUNCTION Real diffusivity_share(const Vector& field, Real collision_rate, int axis) {
  const Real collisions = square(collision_rate) + 1e-200;
  return (collisions + square(field[axis])) / (collisions + dot(field, field));
}

/// One over Braginskii's collision time of the electrons, without its power of epsilon. `exchange` is the rate of the
/// exchange of heat, with the strength and the charge.
KOKKOS_FORCEINLINE_FUNCTION Real light_collision_rate(double exchange, double gamma, Real heavy_density, Real theta) {
  return exchange / 3 * heavy_density * half_power(theta, gamma);
}

}  // namespace epochal

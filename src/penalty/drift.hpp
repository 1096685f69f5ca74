// The momenta of both species in a sweep, with the friction implicit.
//
// The light runs of l = 1 carry the friction. The heavy velocity and the field enter them linearly, so each is found
// from the runs' response to one unit of it. No term couples two axes, so each has its own scalar equations.
#pragma once

#include "penalty/zero_current.hpp"

namespace epochal {

class Drift {
 public:
  KOKKOS_INLINE_FUNCTION static int response_rows(const Modes& modes) { return 2 * modes.run_length(1); }
  static constexpr int scratch_rows = 6;

  KOKKOS_INLINE_FUNCTION Drift(Team& team, const SweepCell& cell, Rows responses)
      : friction(team.take(3)), force(team.take(3)), cell_(cell), responses_(responses) {}

  /// From the factors of the light block of l = 1.
  KOKKOS_INLINE_FUNCTION void write_responses(ConstRows factors, const Stiffness& stiffness) const {
    const int length = cell_.basis.run_length(1);
    const Real pull = -stiffness.unlike * cell_.density.light * cell_.constants.epsilon / cell_.speed.light;
    for (int n = 0; n < length; ++n) {
      responses_[n] = pull * cell_.constants.penalties.light.unlike(1, n, 0);
      responses_[length + n] = n == 0 ? push() : Real{};
    }
    epochal::solve(factors, length, responses_, 2, length);
  }

  /// `change` holds the light runs as solved with the heavy velocity and the field of the guess. This corrects them,
  /// and writes the friction and the force.
  KOKKOS_INLINE_FUNCTION void solve(Rows change) const {
    const Sweep::Constants& c = cell_.constants;
    const int length = cell_.basis.run_length(1);
    const ConstRows to_velocity = responses_, to_field = responses_.from(length);
    const Real momentum_unit = c.epsilon * cell_.speed.light,
               inertia = cell_.density.heavy + momentum_unit * to_velocity[0];
    const Real velocity_per_field =
        (cell_.tau * c.charge * cell_.density.heavy + momentum_unit * (push() - to_field[0])) / inertia;
    for (int axis = 0; axis < cell_.basis.components(); ++axis) {
      const int row = cell_.basis.momentum(axis);
      const Real given = momentum_given(axis, change.from(row));
      Real velocity = (cell_.if_affine(cell_.speed.heavy * cell_.gap(heavy, row)) + given) / inertia;
      Real field = {};
      if (cell_.arrays.zero_current && axis < c.axes) {
        field = solve_field(cell_, axis, {velocity, change[row] + velocity * to_velocity[0]},
                            {velocity_per_field, to_field[0] + velocity_per_field * to_velocity[0]});
        velocity += field * velocity_per_field;
      }
      for (int n = 0; n < length; ++n) change[row + n] += velocity * to_velocity[n] + field * to_field[n];
      friction[axis] =
          (given + momentum_unit * (field * (push() - to_field[0]) - velocity * to_velocity[0])) / cell_.tau;
      force[axis] = friction[axis] + c.charge * cell_.density.heavy * field;
    }
  }

  const Rows friction, force;  ///< On the heavy species: the second with the field's change

 private:
  /// The momentum that a light run gives the heavy species. That is what the run lacks of its supply. But rounding
  /// would swamp so small a difference where the friction is weak, as on a trace of heavy particles. There it is found
  /// from the friction, and the run is set to match.
  KOKKOS_INLINE_FUNCTION Real momentum_given(int axis, Rows run) const {
    constexpr double weak = 1e-6;
    const Sweep::Constants& c = cell_.constants;
    const Real unit = c.epsilon * cell_.speed.light, supplied = cell_.supplied(cell_.basis.momentum(axis));
    const Real stiffness = cell_.tau * c.factors.unlike * cell_.density.heavy * cell_.unlike_factor;
    Real by_friction = cell_.if_affine(cell_.tau * cell_.friction_of_guess(axis));
    for (int n = 0; n < cell_.basis.run_length(1); ++n)
      by_friction -= unit * stiffness * c.penalties.light.unlike(1, 0, n) * run[n];
    run[0] = stiffness < weak ? supplied - by_friction / unit : run[0];
    return stiffness < weak ? by_friction : unit * (supplied - run[0]);
  }

  /// What a unit of field adds to a light momentum mode.
  KOKKOS_FORCEINLINE_FUNCTION Real push() const {
    return -cell_.tau * cell_.density.light / (cell_.constants.epsilon * cell_.speed.light);
  }

  const SweepCell& cell_;
  Rows responses_;
};

}  // namespace epochal

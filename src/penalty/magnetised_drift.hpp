// The momenta of both species in a sweep under a magnetic field.
//
// As in Drift, the heavy velocity and the electric field are found from the light runs' responses to them. Here the
// field couples the axes, so each factor is a matrix of three by three.
#pragma once

#include "penalty/sweep_cell.hpp"
#include "state/lorentz.hpp"
#include "velocity/rotation.hpp"

namespace epochal {

/// How the forces act in a pack. The magnetic one turns the modes, and accelerates the frames.
struct MagnetisedCell {
  KOKKOS_INLINE_FUNCTION MagnetisedCell(const SweepCell& cell, const Lorentz& lorentz) : cell(cell), lorentz(lorentz) {}

  /// The light modes that the forces act on.
  KOKKOS_FORCEINLINE_FUNCTION ConstRows forced_modes() const {
    return cell.arrays.stiff ? cell.team.rows(cell.arrays.stiff->iterate) : cell.guess.light;
  }

  KOKKOS_FORCEINLINE_FUNCTION Vector turn(Species s) const { return cell.tau * lorentz.gyration(cell.team, s); }

  KOKKOS_FORCEINLINE_FUNCTION Vector heavy_velocity() const { return frame_velocity(cell.basis, cell.guess.heavy); }

  /// The light frame's velocity in the heavy unit, less that at which the electrons drain the numerical charge. So that
  /// drain feels no magnetic force.
  KOKKOS_FORCEINLINE_FUNCTION Vector light_velocity() const {
    const Vector own = (1 / lorentz.epsilon) * frame_velocity(cell.basis, cell.guess.light);
    if (!cell.arrays.zero_current) return own;
    return own + (1 / cell.density.light) * Vector::read(cell.team.rows(cell.arrays.zero_current->allowed_current));
  }

  /// The velocity that a species' frame would gain in the step.
  KOKKOS_INLINE_FUNCTION Vector pull(Species s) const {
    return (s == light ? cell.tau / lorentz.epsilon : cell.tau) *
           lorentz.force(cell.team, s, s == light ? light_velocity() : heavy_velocity(), heavy_velocity());
  }

  const SweepCell& cell;
  const Lorentz& lorentz;
};

class MagnetisedDrift {
 public:
  KOKKOS_INLINE_FUNCTION static int response_rows(const Modes& modes) { return first_run + 6 * run_rows(modes); }
  static constexpr int scratch_rows = 11;

  KOKKOS_INLINE_FUNCTION MagnetisedDrift(Team& team, const MagnetisedCell& field, Rows responses)
      : friction(team.take(3)),
        force(team.take(3)),
        kick(team.take(3)),
        work(team.take(2)),
        field_(field),
        cell_(field.cell),
        responses_(responses) {}

  /// From the factors of the light block of l = 1.
  template <bool Sines>
  KOKKOS_INLINE_FUNCTION void write_responses(const Rotation<Sines>& rotation, ConstRows factors,
                                              const Stiffness& stiffness, Rows scratch) const {
    const Basis& basis = cell_.basis;
    const Real pull = -stiffness.unlike * cell_.density.light * cell_.constants.epsilon / cell_.speed.light;
    for (int row = 0; row < 6 * run_rows(basis); ++row) responses_[first_run + row] = Real{};
    for (int axis = 0; axis < basis.components(); ++axis) {
      for (int n = 0; n < basis.run_length(1); ++n)
        to_velocity(axis)[place(axis) + n] = pull * cell_.constants.penalties.light.unlike(1, n, 0);
      rotation.solve(factors, to_velocity(axis), scratch);
      if (!cell_.arrays.zero_current) continue;
      to_field(axis)[place(axis)] = push();
      rotation.solve(factors, to_field(axis), scratch);
    }
    write_matrices();
  }

  /// `runs` holds the light runs as solved with the heavy velocity and the electric field of the guess. This corrects
  /// them, and writes its own rows.
  KOKKOS_INLINE_FUNCTION void solve(Rows runs) const {
    const Sweep::Constants& c = cell_.constants;
    const Vector supplied = light_supply(), given = momentum_given(supplied + gained(light), runs);
    const Vector heavy_supply = cell_.affine ? cell_.speed.heavy * momentum_modes(cell_.basis, cell_.known.heavy) +
                                                   cell_.known.heavy[Modes::mass] * field_.pull(heavy)
                                             : Vector();
    Vector velocity = times(responses_.from(mobility), heavy_supply + cell_.speed.heavy * gained(heavy) + given), field;
    const Vector slip = field_.heavy_velocity() - field_.light_velocity();
    if (cell_.arrays.zero_current) {  // The electrons, at the density that the forces acted on, move with the new ions.
      const Vector momentum = guessed_momentum() + momentum_of(runs) + response(velocity, {});
      field = times(responses_.from(resistivity), (cell_.speed.light / c.epsilon) * momentum -
                                                      field_.forced_modes()[Modes::mass] * slip -
                                                      cell_.density.light * velocity);
      velocity = velocity + times(responses_.from(recoil), field);
      (field + cross(velocity, field_.lorentz.at(cell_.team)))
          .write(cell_.team.rows(cell_.arrays.zero_current->field_change));
    }
    for (int axis = 0; axis < cell_.basis.components(); ++axis)
      for (int row = 0; row < run_rows(cell_.basis); ++row)
        runs[row] += velocity[axis] * to_velocity(axis)[row] + field[axis] * to_field(axis)[row];

    const Vector lost = given + unit() * (push() * field - resisted(light, response(velocity, field)));
    const Vector received = lost + (cell_.tau * c.charge * cell_.density.heavy) * field;
    ((1 / cell_.tau) * lost).write(friction);
    ((1 / cell_.tau) * received).write(force);
    velocity.write(kick);
    write_work(momentum_of(runs), velocity, cell_.tau * cell_.density.light * dot(field, slip));
    if (!cell_.arrays.sources) return;
    const auto turned = [&](Species s, const Vector& a) { return a - cross(a, field_.turn(s)); };
    const int added = SourceRows::added + Conserved::momentum_row;
    (turned(light, momentum_of(runs)) - supplied + (1 / unit()) * lost - push() * field)
        .write(cell_.source_rows(light).from(added));
    ((1 / cell_.speed.heavy) * (cell_.density.heavy * turned(heavy, velocity) - received - heavy_supply))
        .write(cell_.source_rows(heavy).from(added));
  }

  /// The same rows as they are at the guess, so far as the energies need them.
  KOKKOS_INLINE_FUNCTION void take_guess() const {
    for (int axis = 0; axis < cell_.basis.components(); ++axis) friction[axis] = cell_.friction_of_guess(axis);
    write_work({}, {}, Real{});
  }

  const Rows friction, force;  ///< On the heavy species: the second with the electric field's change
  const Rows kick;             ///< The change of its velocity
  const Rows work;             ///< That the forces do on each species, in its frame

 private:
  /// The rows of the matrices that take a momentum to the heavy velocity, the electric field to that velocity, and a
  /// current to the field that cancels it. The responses of the runs follow.
  static constexpr int mobility = 0, recoil = 9, resistivity = 18, first_run = 27;

  KOKKOS_FORCEINLINE_FUNCTION static int run_rows(const Modes& modes) { return modes.runs(1) * modes.run_length(1); }
  KOKKOS_FORCEINLINE_FUNCTION int place(int axis) const { return cell_.basis.momentum(axis) - cell_.basis.first(1); }
  KOKKOS_FORCEINLINE_FUNCTION Rows to_velocity(int axis) const {
    return responses_.from(first_run + axis * run_rows(cell_.basis));
  }
  KOKKOS_FORCEINLINE_FUNCTION Rows to_field(int axis) const { return to_velocity(3 + axis); }

  KOKKOS_FORCEINLINE_FUNCTION Vector momentum_of(ConstRows runs) const {
    return {runs[place(0)], runs[place(1)], cell_.basis.has_sines() ? runs[place(2)] : Real{}};
  }
  KOKKOS_FORCEINLINE_FUNCTION Vector guessed_momentum() const {
    return cell_.affine ? momentum_modes(cell_.basis, cell_.guess.light) : Vector();
  }

  /// Of the light momentum modes.
  KOKKOS_INLINE_FUNCTION Vector response(const Vector& velocity, const Vector& field) const {
    Vector sum;
    for (int axis = 0; axis < cell_.basis.components(); ++axis)
      sum = sum + velocity[axis] * momentum_of(to_velocity(axis)) + field[axis] * momentum_of(to_field(axis));
    return sum;
  }

  /// What a change of a species' momentum takes: itself, and what the sources and the gyration make of it.
  KOKKOS_FORCEINLINE_FUNCTION Vector resisted(Species s, const Vector& change) const {
    return cell_.resistance(s, Conserved::momentum_row) * change - cross(change, field_.turn(s));
  }

  KOKKOS_INLINE_FUNCTION void write_matrices() const {
    const Sweep::Constants& c = cell_.constants;
    const auto column = [&](int matrix, int axis) { return responses_.from(matrix + 3 * axis); };
    const auto one = [](int axis) { return Vector::along(axis, uniform(1)); };
    for (int axis = 0; axis < 3; ++axis)
      (cell_.density.heavy * resisted(heavy, one(axis)) + unit() * resisted(light, response(one(axis), {})))
          .write(column(mobility, axis));
    invert<false>(responses_.from(mobility), 3);
    if (!cell_.arrays.zero_current) return;
    for (int axis = 0; axis < 3; ++axis) {
      const Vector velocity =
          times(responses_.from(mobility), (cell_.tau * c.charge * cell_.density.heavy + unit() * push()) * one(axis) -
                                               unit() * resisted(light, response({}, one(axis))));
      velocity.write(column(recoil, axis));
      const Vector current =
          cell_.density.light * velocity - (cell_.speed.light / c.epsilon) * response(velocity, one(axis));
      (axis < cell_.basis.components() ? current : one(axis)).write(column(resistivity, axis));
    }
    invert<false>(responses_.from(resistivity), 3);
  }

  /// The change of the light momentum modes if there were no collisions and no sources, and it did not itself gyrate.
  KOKKOS_INLINE_FUNCTION Vector light_supply() const {
    const Basis& basis = cell_.basis;
    const Vector supplied = {cell_.supplied(basis.momentum(0)), cell_.supplied(basis.momentum(1)),
                             basis.has_sines() ? cell_.supplied(basis.momentum(2)) : Real{}};
    return supplied + (field_.forced_modes()[Modes::mass] / cell_.speed.light) * field_.pull(light) +
           cross(guessed_momentum(), field_.turn(light));
  }

  KOKKOS_FORCEINLINE_FUNCTION Vector gained(Species s) const {
    constexpr int row = Conserved::momentum_row;
    return {cell_.gained(s, row), cell_.gained(s, row + 1), cell_.gained(s, row + 2)};
  }

  /// The momentum that the light runs give the heavy species: what they lack of their supply. Where the friction is so
  /// weak that rounding would swamp that difference, it is found from the friction itself.
  KOKKOS_INLINE_FUNCTION Vector momentum_given(const Vector& supplied, ConstRows runs) const {
    const Sweep::Constants& c = cell_.constants;
    const Real stiffness = cell_.tau * c.factors.unlike * cell_.density.heavy * cell_.unlike_factor;
    const Vector lacking = unit() * (supplied - resisted(light, momentum_of(runs)));
    const auto given = [&](int axis) {
      Real by_friction = cell_.if_affine(cell_.tau * cell_.friction_of_guess(axis));
      for (int n = 0; n < cell_.basis.run_length(1); ++n)
        by_friction -= unit() * stiffness * c.penalties.light.unlike(1, 0, n) * runs[place(axis) + n];
      return stiffness < 1e-8 * cell_.resistance(light, Conserved::momentum_row) ? by_friction : lacking[axis];
    };
    return {given(0), given(1), cell_.basis.has_sines() ? given(2) : Real{}};
  }

  /// Each frame's acceleration works on the new momentum modes, so that the magnetic force does no work in all.
  KOKKOS_INLINE_FUNCTION void write_work(const Vector& light_change, const Vector& velocity, Real against_field) const {
    work[light] = cell_.speed.light * dot(field_.pull(light), guessed_momentum() + light_change) - against_field;
    work[heavy] = cell_.density.heavy * dot(field_.pull(heavy), velocity);
  }

  /// The momentum of a unit of a light mode, and what a unit of electric field adds to that mode.
  KOKKOS_FORCEINLINE_FUNCTION Real unit() const { return cell_.constants.epsilon * cell_.speed.light; }
  KOKKOS_FORCEINLINE_FUNCTION Real push() const { return -cell_.tau * cell_.density.light / unit(); }

  const MagnetisedCell& field_;
  const SweepCell& cell_;
  Rows responses_;
};

}  // namespace epochal

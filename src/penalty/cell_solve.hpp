// A Sweep in one pack.
#pragma once

#include "core/terms.hpp"
#include "penalty/species_penalty.hpp"
#include "penalty/sweep.hpp"
#include "state/boundary_rows.hpp"

namespace epochal {

/// The rows of the factorised light blocks, and of the l = 1 run's response to a unit of heavy velocity and of field.
struct LightFactors {
  KOKKOS_INLINE_FUNCTION static int block(const Modes& modes, int l) {
    int row = 0;
    for (int k = 0; k < l; ++k) row += square(modes.run_length(k));
    return row;
  }
  KOKKOS_INLINE_FUNCTION static int responses(const Modes& modes) { return block(modes, modes.degree() + 1); }
  KOKKOS_INLINE_FUNCTION static int rows(const Modes& modes) { return responses(modes) + 2 * modes.run_length(1); }
};

struct Sweep::Constants {
  Basis basis;
  PerSpecies<SpeciesPenalty> penalties;
  RateFactors factors;
  double gamma, epsilon, charge;
  double exchange;  ///< Of heat, with the strength and the charge
  int axes;
  bool light_frames_move;
};

class CellSolve {
 public:
  static int scratch_rows(const Modes& modes) {
    return workers * (SpeciesPenalty::scratch_rows(modes) + BlockSolver::scratch_rows(modes)) +
           LightFactors::rows(modes) + modes.size() + 7;
  }

  /// The linear terms are those that the source causes.
  KOKKOS_INLINE_FUNCTION CellSolve(Team& team, const Sweep::Constants& constants, const SweepArrays& arrays,
                                   Terms terms)
      : team_(team),
        c_(constants),
        basis_(constants.basis),
        arrays_(arrays),
        tau_(arrays.tau),
        affine_(terms == Terms::affine),
        f_{team.rows(arrays.guess.light), team.rows(arrays.guess.heavy)},
        known_{team.rows(arrays.known.light), team.rows(arrays.known.heavy)},
        rate_{team.rows(arrays.rates.light), team.rows(arrays.rates.heavy)},
        source_(arrays.stiff ? team.rows(arrays.stiff->source) : ConstRows()),
        scratch_(team.take_own(SpeciesPenalty::scratch_rows(basis_))),
        factors_(arrays.stiff ? team.rows(arrays.stiff->factors) : team.take(LightFactors::rows(basis_))),
        change_(team.take(basis_.size())),
        friction_(team.take(3)),
        force_(team.take(3)),
        heavy_energy_(team.take(1)),
        density_{f_.light[Modes::mass], f_.heavy[Modes::mass]},
        theta_{f_.light[basis_.frame_temperature()], f_.heavy[basis_.frame_temperature()]},
        speed_{sqrt(theta_.light), sqrt(theta_.heavy)},
        unlike_(half_power(theta_.light + square(c_.epsilon) * theta_.heavy, c_.gamma)) {}

  KOKKOS_INLINE_FUNCTION void factorise_light() const {
    const Stiffness stiffness = stiffness_of(light);
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      const Rows block = factors_.from(LightFactors::block(basis_, l));
      c_.penalties.light.factorise_block(basis_, l, light_skip(l), stiffness, scratch_, block);
      if (l != 1) return;
      const int length = basis_.run_length(1);
      const Rows responses = factors_.from(LightFactors::responses(basis_));
      const Real pull = -stiffness.unlike * density_.light * c_.epsilon / speed_.light;
      for (int n = 0; n < length; ++n) {
        responses[n] = pull * c_.penalties.light.unlike(1, n, 0);
        responses[length + n] = n == 0 ? push() : Real{};
      }
      solve(block, length, responses, 2, length);
    });
  }

  /// Finds the change of the light modes of a parity. The energy needs the friction: the guess's, or the solved one.
  KOKKOS_INLINE_FUNCTION void solve_light(Parity parity, bool guessed_friction) const {
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      if (!includes(parity, l) && (l != 1 || guessed_friction)) return;
      for (int row = basis_.first(l), end = basis_.first(l + 1); row < end; ++row)
        change_[row] = affine_ ? supplied(row) + tau_ * rate_.light[row] : supplied(row);
      solve_runs(basis_, l, light_skip(l), factors_.from(LightFactors::block(basis_, l)), change_);
      if (l == 1) solve_drift();
    });
    if (parity == Parity::odd) return;
    team_.single([&] {
      for (int axis = 0; guessed_friction && axis < basis_.components(); ++axis)
        friction_[axis] = friction_of_guess(axis);
      solve_mass();
      solve_energies();
    });
  }

  /// Writes the modes that solve_light found.
  KOKKOS_INLINE_FUNCTION void write_light(Parity parity, Rows out) const {
    for_each_row(team_, basis_, parity,
                 [&](int row) { out[row] = affine_ ? f_.light[row] + change_[row] : change_[row]; });
  }

  /// After solve_light for all modes.
  KOKKOS_INLINE_FUNCTION void solve_heavy(Rows out) const {
    const Rows block = team_.take_own(BlockSolver::scratch_rows(basis_));
    Real acceleration[3] = {};
    for (int axis = 0; axis < basis_.components(); ++axis)
      acceleration[axis] = tau_ * (force_[axis] - friction_of_guess(axis)) / (density_.heavy * speed_.heavy);
    const Stiffness stiffness = stiffness_of(heavy);
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      const int first = basis_.first(l), end = basis_.first(l + 1);
      for (int row = first; row < end; ++row)
        out[row] = gap(heavy, row) + tau_ * rate_.heavy[row] + basis_.raised_along(acceleration, f_.heavy, row);
      c_.penalties.heavy.factorise_block(basis_, l, conserved_modes(l), stiffness, scratch_, block);
      solve_runs(basis_, l, conserved_modes(l), block, out);
      for (int row = first; row < end; ++row) out[row] += f_.heavy[row];
    });
    team_.single([&] {
      out[Modes::mass] = known_.heavy[Modes::mass];
      out[Modes::energy] = f_.heavy[Modes::energy] + heavy_energy_[0];
      for (int axis = 0; axis < basis_.components(); ++axis)
        out[basis_.momentum(axis)] = known_.heavy[basis_.momentum(axis)] + tau_ * force_[axis] / speed_.heavy;
    });
  }

 private:
  /// The light momentum is in its block, since friction acts on it.
  KOKKOS_FORCEINLINE_FUNCTION static int light_skip(int l) { return l == 0 ? 2 : 0; }

  KOKKOS_FORCEINLINE_FUNCTION Real if_affine(Real value) const { return affine_ ? value : Real{}; }
  KOKKOS_FORCEINLINE_FUNCTION Real gap(Species s, int row) const { return known_[s][row] - f_[s][row]; }
  KOKKOS_FORCEINLINE_FUNCTION Real friction_of_guess(int axis) const {
    return speed_.heavy * rate_.heavy[basis_.momentum(axis)];
  }

  /// The change of a light mode if there were no collisions.
  KOKKOS_FORCEINLINE_FUNCTION Real supplied(int row) const {
    if (!arrays_.stiff) return gap(light, row);
    return affine_ ? gap(light, row) + source_[row] : source_[row];
  }

  /// What a unit of field adds to a light momentum mode.
  KOKKOS_FORCEINLINE_FUNCTION Real push() const { return -tau_ * density_.light / (c_.epsilon * speed_.light); }

  KOKKOS_INLINE_FUNCTION Stiffness stiffness_of(Species s) const {
    const Species other = s == light ? heavy : light;
    const Real encounters = tau_ * c_.factors.unlike * density_[other];
    Stiffness stiffness = {tau_ * c_.factors.like[s] * density_[s] * half_power(theta_[s], c_.gamma),
                           encounters * unlike_, hot_part(team_, arrays_.closure[s])};
    if (!stiffness.hot.any) return stiffness;
    const Real ratio = stiffness.hot.ratio;
    PerSpecies<Real> theta = theta_;
    theta[s] *= ratio;
    const Real spread = theta.light + square(c_.epsilon) * theta.heavy;
    stiffness.hot_like = stiffness.like * half_power(1 + ratio, c_.gamma);
    stiffness.hot_unlike = encounters * half_power(spread, c_.gamma);
    stiffness.core_fraction = sqrt(2 / (1 + ratio));
    stiffness.hot_fraction = sqrt(2 * ratio / (1 + ratio));
    stiffness.unlike_fraction = sqrt(theta[s] * (1 + square(c_.epsilon)) / spread);
    stiffness.unlike_ratio = theta[other] / theta[s];
    return stiffness;
  }

  /// The light runs of l = 1 carry the friction. The heavy velocity and the field enter them
  /// linearly, so each is found from the runs' response to one unit of it.
  KOKKOS_INLINE_FUNCTION void solve_drift() const {
    const int length = basis_.run_length(1);
    const ConstRows follow = factors_.from(LightFactors::responses(basis_)), yield = follow.from(length);
    const Real momentum_unit = c_.epsilon * speed_.light, inertia = density_.heavy + momentum_unit * follow[0];
    const Real recoil = (tau_ * c_.charge * density_.heavy + momentum_unit * (push() - yield[0])) / inertia;
    for (int axis = 0; axis < basis_.components(); ++axis) {
      const int row = basis_.momentum(axis);
      Real kick =
          (if_affine(speed_.heavy * gap(heavy, row)) + momentum_unit * (supplied(row) - change_[row])) / inertia;
      Real field = {};
      if (arrays_.zero_current && axis < c_.axes) {
        const Real conductance =
            c_.charge * density_.heavy * recoil - speed_.light * (yield[0] + recoil * follow[0]) / c_.epsilon;
        field = (if_affine(team_.rows(arrays_.zero_current->allowed_current)[axis]) -
                 current(axis, kick, change_[row] + kick * follow[0])) /
                conductance;
        kick += field * recoil;
        team_.rows(arrays_.zero_current->field_change)[axis] = field;
      }
      for (int n = 0; n < length; ++n) change_[row + n] += kick * follow[n] + field * yield[n];
      friction_[axis] = momentum_unit * (supplied(row) + field * push() - change_[row]) / tau_;
      force_[axis] = friction_[axis] + c_.charge * density_.heavy * field;
    }
  }

  /// After a change of the heavy velocity, and of the light momentum mode.
  KOKKOS_INLINE_FUNCTION Real current(int axis, Real kick, Real drift_change) const {
    const int velocity = basis_.frame_velocity(axis);
    Real light_flux = speed_.light * (if_affine(f_.light[basis_.momentum(axis)]) + drift_change);
    if (c_.light_frames_move) light_flux += (if_affine(density_.light) + supplied(Modes::mass)) * f_.light[velocity];
    return c_.charge * (if_affine(known_.heavy[Modes::mass] * f_.heavy[velocity]) + density_.heavy * kick) -
           light_flux / c_.epsilon;
  }

  /// The source that BoundaryCoupling adds to a mode whose change is otherwise `change`, and follows a source by
  /// `response`.
  KOKKOS_INLINE_FUNCTION Real boundary_source(int coupling, int row, Real change, Real response) const {
    const Real stiffness =
        Regime(c_.epsilon).stiff_weight(tau_) * speed_.light * team_.rows(*arrays_.stiff->boundary_coupling)[coupling];
    const Real evaluated_at = team_.rows(arrays_.stiff->iterate)[row] - if_affine(f_.light[row]);
    return -stiffness * (change - evaluated_at) / (1 + stiffness * response);
  }

  KOKKOS_INLINE_FUNCTION void solve_mass() const {
    change_[Modes::mass] = supplied(Modes::mass);
    if (arrays_.stiff && arrays_.stiff->boundary_coupling)
      change_[Modes::mass] += boundary_source(BoundaryCoupling::mass, Modes::mass, change_[Modes::mass], uniform(1));
  }

  /// Both energy modes, with the exchange of heat implicit.
  KOKKOS_INLINE_FUNCTION void solve_energies() const {
    const PerSpecies<Real> unit = {root_3_2 * theta_.light, root_3_2 * theta_.heavy};
    const Real heat = if_affine(unit.heavy * rate_.heavy[Modes::energy]);
    Real work = {};
    for (int axis = 0; axis < basis_.components(); ++axis)
      work += (f_.heavy[basis_.frame_velocity(axis)] - f_.light[basis_.frame_velocity(axis)] / c_.epsilon) *
              friction_[axis];
    PerSpecies<Real> gain = {unit.light * supplied(Modes::energy) - tau_ * (heat + work),
                             if_affine(unit.heavy * gap(heavy, Modes::energy)) + tau_ * heat};
    const Real stiffness = tau_ * c_.exchange / 1.5 * unlike_;
    const Real exchanged = stiffness / (1 + stiffness * (density_.light + density_.heavy));
    const auto more_heat = [&] { return exchanged * (density_.heavy * gain.light - density_.light * gain.heavy); };
    if (arrays_.stiff && arrays_.stiff->boundary_coupling) {
      const Real added =
          unit.light * boundary_source(BoundaryCoupling::energy, Modes::energy, (gain.light - more_heat()) / unit.light,
                                       1 - exchanged * density_.heavy);
      team_.rows(*arrays_.stiff->boundary_coupling)[BoundaryCoupling::added_power] = added / tau_;
      gain.light += added;
    }
    change_[Modes::energy] = (gain.light - more_heat()) / unit.light;
    heavy_energy_[0] = (gain.heavy + more_heat()) / unit.heavy;
  }

  Team& team_;
  const Sweep::Constants& c_;
  const Basis& basis_;
  const SweepArrays& arrays_;
  double tau_;
  bool affine_;
  PerSpecies<ConstRows> f_, known_, rate_;
  ConstRows source_;
  Rows scratch_, factors_, change_;
  Rows friction_, force_;  ///< On the heavy species: the second with the field's change
  Rows heavy_energy_;      ///< The change of that mode
  PerSpecies<Real> density_, theta_, speed_;
  Real unlike_;  ///< S^gamma
};

}  // namespace epochal

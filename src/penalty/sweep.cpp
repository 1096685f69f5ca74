#include "penalty/sweep.hpp"

#include "core/timing.hpp"
#include "penalty/block_solver.hpp"

namespace epochal {

struct Sweep::Constants {
  Basis basis;
  PerSpecies<BlockSolver> solvers;
  RateFactors factors;
  double gamma, epsilon, charge;
  double exchange;  ///< Of heat, with the strength and the charge
  int axes;
};

namespace {

/// A sweep in one pack.
class PackSweep {
 public:
  static int scratch_rows(const Modes& modes) {
    return workers * BlockSolver::scratch_rows(modes) + 2 * modes.run_length(1) + 6;
  }

  KOKKOS_INLINE_FUNCTION PackSweep(Team& team, const Sweep::Constants& constants, const SweepArrays& arrays, double tau)
      : team_(team),
        c_(constants),
        basis_(constants.basis),
        arrays_(arrays),
        tau_(tau),
        f_{team.rows(arrays.guess.light), team.rows(arrays.guess.heavy)},
        known_{team.rows(arrays.known.light), team.rows(arrays.known.heavy)},
        rate_{team.rows(arrays.rates.light), team.rows(arrays.rates.heavy)},
        result_{team.rows(arrays.result.light), team.rows(arrays.result.heavy)},
        factors_(team.take_own(BlockSolver::scratch_rows(basis_))),
        density_{f_.light[Modes::mass], f_.heavy[Modes::mass]},
        theta_{f_.light[basis_.frame_temperature()], f_.heavy[basis_.frame_temperature()]},
        speed_{sqrt(theta_.light), sqrt(theta_.heavy)},
        unlike_(half_power(theta_.light + square(c_.epsilon) * theta_.heavy, c_.gamma)) {}

  KOKKOS_INLINE_FUNCTION void solve_even() const {
    const Real like = like_stiffness(light);
    for_each_l_of(team_, basis_.degree(), Parity::even,
                  [&](int l) { solve_runs(light, l, conserved_modes(l), like, [](int) { return Real{}; }); });
    Real friction[3] = {};
    for (int axis = 0; axis < basis_.components(); ++axis) friction[axis] = guessed_friction(axis);
    team_.single([&] {
      result_.light[Modes::mass] = known_.light[Modes::mass];
      result_.light[Modes::energy] = energy_modes(friction).light;
    });
    set_frame(team_, basis_, frame_of(basis_, f_.light), result_.light);
  }

  KOKKOS_INLINE_FUNCTION void solve_odd_and_heavy() const {
    const Rows responses = team_.take(2 * basis_.run_length(1)), friction = team_.take(3), force = team_.take(3);
    const Real like = like_stiffness(light);
    for_each_l_of(team_, basis_.degree(), Parity::odd, [&](int l) {
      if (l == 1) {
        solve_drift(like, responses, friction, force);
      } else {
        solve_runs(light, l, 0, like, [&](int row) { return pushed(row); });
      }
    });
    solve_heavy(friction, force);
  }

 private:
  KOKKOS_INLINE_FUNCTION Real like_stiffness(Species s) const {
    return tau_ * c_.factors.like[s] * density_[s] * half_power(theta_[s], c_.gamma);
  }
  KOKKOS_INLINE_FUNCTION Real unlike_stiffness(Species s) const {
    return tau_ * c_.factors.unlike * density_[s == light ? heavy : light] * unlike_;
  }
  KOKKOS_INLINE_FUNCTION Real gap(Species s, int row) const { return known_[s][row] - f_[s][row]; }
  KOKKOS_INLINE_FUNCTION Real pushed(int row) const {
    return arrays_.stiff_transport.exists() ? tau_ * team_.rows(arrays_.stiff_transport)[row] : Real{};
  }
  KOKKOS_INLINE_FUNCTION Real guessed_friction(int axis) const {
    return speed_.heavy * rate_.heavy[basis_.momentum(axis)];
  }

  /// Leaves in `result` the change of the modes of one l, under a further source.
  template <class Source>
  KOKKOS_FORCEINLINE_FUNCTION void find_change(Species s, int l, int skip, Real like, const Source& source) const {
    const Rows result = result_[s];
    const ConstRows rate = rate_[s];
    for (int row = basis_.first(l), end = basis_.first(l + 1); row < end; ++row)
      result[row] = gap(s, row) + tau_ * rate[row] + source(row);
    c_.solvers[s](basis_, l, skip, like, unlike_stiffness(s), factors_, result);
  }

  KOKKOS_FORCEINLINE_FUNCTION void add_guess(Species s, int l) const {
    const Rows result = result_[s];
    const ConstRows f = f_[s];
    for (int row = basis_.first(l), end = basis_.first(l + 1); row < end; ++row) result[row] += f[row];
  }

  template <class Source>
  KOKKOS_FORCEINLINE_FUNCTION void solve_runs(Species s, int l, int skip, Real like, const Source& source) const {
    find_change(s, l, skip, like, source);
    add_guess(s, l);
  }

  /// Both energy modes under a given friction, with the exchange of heat implicit.
  KOKKOS_INLINE_FUNCTION PerSpecies<Real> energy_modes(const Real (&friction)[3]) const {
    const PerSpecies<Real> unit = {root_3_2 * theta_.light, root_3_2 * theta_.heavy};
    const Real heat = unit.heavy * rate_.heavy[Modes::energy];
    Real work = {};
    for (int axis = 0; axis < 3; ++axis) work += f_.heavy[basis_.frame_velocity(axis)] * friction[axis];
    const PerSpecies<Real> gain = {unit.light * gap(light, Modes::energy) - tau_ * (heat + work),
                                   unit.heavy * gap(heavy, Modes::energy) + tau_ * heat};
    const Real stiffness = tau_ * c_.exchange / 1.5 * unlike_;
    const Real more_heat = stiffness * (density_.heavy * gain.light - density_.light * gain.heavy) /
                           (1 + stiffness * (density_.light + density_.heavy));
    return {(gain.light - more_heat) / unit.light, (gain.heavy + more_heat) / unit.heavy};
  }

  /// The light runs of l = 1, which carry the friction. The heavy velocity and the field enter them
  /// linearly, so each is found from the runs' response to one unit of it.
  KOKKOS_INLINE_FUNCTION void solve_drift(Real like, Rows responses, Rows friction, Rows force) const {
    const int length = basis_.run_length(1);
    const Rows change = result_.light, follow = responses, yield = responses.from(length);
    const Real momentum_unit = c_.epsilon * speed_.light, push = -tau_ * density_.light / momentum_unit;
    find_change(light, 1, 0, like, [&](int row) { return pushed(row); });
    const Real pull = -unlike_stiffness(light) * density_.light * c_.epsilon / speed_.light;
    for (int n = 0; n < length; ++n) {
      follow[n] = pull * c_.solvers.light.unlike(1, n, 0);
      yield[n] = n == 0 ? push : Real{};
    }
    solve(factors_, length, responses, 2, length);
    const Real inertia = density_.heavy + momentum_unit * follow[0];
    const Real recoil = (tau_ * c_.charge * density_.heavy + momentum_unit * (push - yield[0])) / inertia;

    for (int axis = 0; axis < basis_.components(); ++axis) {
      const int row = basis_.momentum(axis);
      const Real supplied = gap(light, row) + pushed(row);
      Real kick = (speed_.heavy * gap(heavy, row) + momentum_unit * (supplied - change[row])) / inertia;
      Real field = {};
      if (arrays_.field_change.exists() && axis < c_.axes) {
        const Real heavy_flux =
            known_.heavy[Modes::mass] * f_.heavy[basis_.frame_velocity(axis)] + density_.heavy * kick;
        const Real current =
            c_.charge * heavy_flux - speed_.light * (f_.light[row] + change[row] + kick * follow[0]) / c_.epsilon;
        const Real conductance =
            c_.charge * density_.heavy * recoil - speed_.light * (yield[0] + recoil * follow[0]) / c_.epsilon;
        field = (team_.rows(arrays_.stiff_transport)[basis_.frame_velocity(axis)] - current) / conductance;
        kick += field * recoil;
        team_.rows(arrays_.field_change)[axis] = field;
      }
      for (int n = 0; n < length; ++n) change[row + n] += kick * follow[n] + field * yield[n];
      friction[axis] = momentum_unit * (supplied + field * push - change[row]) / tau_;
      force[axis] = friction[axis] + c_.charge * density_.heavy * field;
    }
    add_guess(light, 1);
  }

  KOKKOS_INLINE_FUNCTION void solve_heavy(Rows friction, Rows force) const {
    Real new_friction[3] = {}, acceleration[3] = {};
    for (int axis = 0; axis < basis_.components(); ++axis) {
      new_friction[axis] = friction[axis];
      acceleration[axis] = tau_ * (force[axis] - guessed_friction(axis)) / (density_.heavy * speed_.heavy);
    }
    const Real like = like_stiffness(heavy);
    team_.parallel_for(basis_.degree() + 1, [&](int l) {
      solve_runs(heavy, l, conserved_modes(l), like,
                 [&](int row) { return basis_.raised_along(acceleration, f_.heavy, row); });
    });
    team_.single([&] {
      result_.heavy[Modes::mass] = known_.heavy[Modes::mass];
      for (int axis = 0; axis < basis_.components(); ++axis)
        result_.heavy[basis_.momentum(axis)] = known_.heavy[basis_.momentum(axis)] + tau_ * force[axis] / speed_.heavy;
      const PerSpecies<Real> energy = energy_modes(new_friction);
      result_.light[Modes::energy] = energy.light;
      result_.heavy[Modes::energy] = energy.heavy;
    });
    set_frame(team_, basis_, frame_of(basis_, f_.heavy), result_.heavy);
  }

  Team& team_;
  const Sweep::Constants& c_;
  const Basis& basis_;
  const SweepArrays& arrays_;
  double tau_;
  PerSpecies<ConstRows> f_, known_, rate_;
  PerSpecies<Rows> result_;
  Rows factors_;
  PerSpecies<Real> density_, theta_, speed_;
  Real unlike_;  ///< S^gamma
};

BlockSolver sweep_solver(const CollisionTables& tables, Species species, PenaltyKind kind) {
  return {DeviceBlocks(like_penalty(tables, species, kind)), DeviceBlocks(linear_unlike(tables, species))};
}

}  // namespace

Sweep::Sweep(const Basis& basis, const Model& model, const CollisionTables& tables, PenaltyKind kind, int axes)
    : constants_(
          std::make_shared<Constants>(Constants{basis,
                                                {sweep_solver(tables, light, kind), sweep_solver(tables, heavy, kind)},
                                                rate_factors(model),
                                                model.gamma,
                                                model.epsilon,
                                                model.charge,
                                                tables.exchange * unlike_strength(model),
                                                axes})) {}

void Sweep::solve_even(const SweepArrays& arrays, double tau) const {
  static const std::string label = "epochal::penalty::even";
  const Region region(Substep::penalty);
  const Constants& constants = *constants_;
  for_each_pack(
      label, {arrays.guess.light.packs()}, PackSweep::scratch_rows(constants.basis),
      KOKKOS_LAMBDA(Team & team) { PackSweep(team, constants, arrays, tau).solve_even(); });
}

void Sweep::solve_odd_and_heavy(const SweepArrays& arrays, double tau) const {
  static const std::string label = "epochal::penalty::odd_and_heavy";
  const Region region(Substep::penalty);
  const Constants& constants = *constants_;
  for_each_pack(
      label, {arrays.guess.light.packs()}, PackSweep::scratch_rows(constants.basis),
      KOKKOS_LAMBDA(Team & team) { PackSweep(team, constants, arrays, tau).solve_odd_and_heavy(); });
}

}  // namespace epochal

// The diffusion equations that take a residual to the slow errors behind it. Their coefficients are estimates, within a
// factor of two or three.
#pragma once

#include "schemes/steady.hpp"
#include "simulation/steady/diffusion_solver.hpp"
#include "state/lorentz.hpp"
#include "state/source_rows.hpp"
#include "transport/dissipation.hpp"

namespace epochal {

/// The rows of the slow errors. All but the velocity are relative.
///
/// The two temperatures exchange heat. Their mean, weighted by the conductivities, and their difference each have an
/// equation of their own.
struct Slow {
  static constexpr int temperature = 0, temperature_gap = 1;  ///< At fixed pressures. The gap is heavy less light
  static constexpr int composition = 2;                       ///< The light density over the heavy one
  static constexpr int velocity = 3;
  /// The envelope of a velocity that alternates from cell to cell along its own axis. Central differences miss that, so
  /// it is no sound.
  static constexpr int sawtooth = 6;
  static constexpr int pressure = 9, rows = 10;
};

/// The rows of what a flow carries. The composition and the velocity have those of Slow.
struct Carried {
  EPOCHAL_SHARED static constexpr int entropy(Species s) { return s; }
  static constexpr int acceleration = 6;  ///< The residual of the velocity of both species together
  static constexpr int potential = 9;     ///< Of the flow that a residual stands for
  static constexpr int light_share = 10;  ///< Of the conductivity
  static constexpr int sign = 11;         ///< Of a sawtooth along each axis
  static constexpr int rows = 14;
};

/// What a boundary does to the gas: the share of each species that it replaces, and whether particles cross it.
struct SideContact {
  PerSpecies<double> replaced = {0, 0};
  bool open = false;
  bool takes_heat = true;  ///< Not where the heat flux is given
};

/// The gas in a team's cells.
struct LocalGas {
  PerSpecies<Real> density, theta, pressure, mass, speed, diffusivity;
  Real flow;         ///< The heavy speed along the mesh
  Real light_share;  ///< Of the conductivity. A species whose temperature is held has it all

  KOKKOS_INLINE_FUNCTION Real total_pressure() const { return pressure.light + pressure.heavy; }
  KOKKOS_INLINE_FUNCTION Real conductivity(Species s) const { return 1.5 * pressure[s] * diffusivity[s]; }
  KOKKOS_INLINE_FUNCTION Real total_conductivity() const { return conductivity(light) + conductivity(heavy); }
  KOKKOS_INLINE_FUNCTION Real total_mass() const { return mass.light + mass.heavy; }
  KOKKOS_INLINE_FUNCTION Real sound() const { return sqrt(total_pressure() / total_mass()); }
};

/// One row of DiffusionSolver::Equations in a team's cells. The source is the capacity times the residual.
struct SlowEquation {
  Real capacity, conductivity, residual, loss = {};
};

struct SlowEquationKernel {
  Unknowns rows;
  Stencil stencil;
  Field carried;
  Geometry geometry;
  Diffusivity diffusivity;
  ConstField from, to;
  DiffusionSolver::Equations out;
  double step, epsilon, gamma, exchange;
  double shortest, longest;  ///< Lengths of the mesh
  double horizon;            ///< See SlowModes::correct; infinite for an estimate
  bool neutral;
  SideContact sides[3][2] = {}, solids = {};
  bool floats[Slow::rows] = {};  ///< Whether no boundary holds a row
  Optional<ConstMixture> sources = {};
  PerSpecies<Hold> hold = {};
  Optional<ConstField> magnetic_field = {};

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const LocalGas gas = gas_in(team);
    team.single([&] { team.rows(carried)[Carried::light_share] = gas.light_share; });
    team.parallel_for(Slow::rows, [&](int row) {
      SlowEquation equation = equation_of(team, gas, row);
      // The flow removes an error as a diffusion over the mesh would. But not across streamlines, so an estimate does
      // not count on it.
      if (horizon < HUGE_VAL && row < Slow::sawtooth)
        equation.conductivity += equation.capacity * gas.flow * shortest / 4;
      equation.loss += equation.capacity * gas.sound() / (shortest * horizon);
      if (sources) {
        equation.loss += equation.capacity * lesser(team.rows(sources->light)[SourceRows::sink],
                                                    team.rows(sources->heavy)[SourceRows::sink]);
        if (is_held(row)) equation.residual = Real{};
      }
      if (floats[row]) equation.loss += equation.conductivity / square(longest);
      // A side pulls a wide cell beside it far faster than diffusion does, so that cell's residual counts for less.
      Real haste = uniform(1);
      for (int axis = 0; axis < geometry.axes(); axis = geometry.next(axis))
        for (int upper = 0; upper < 2; ++upper) {
          const Real inverse_width = geometry.inverse_width(team, axis);
          Real contact = geometry.on_side(team, axis, upper) *
                         contact_of(gas, equation, row, axis, sides[axis][upper], inverse_width);
          if (geometry.metric())
            contact = geometry.along(team, axis)[Metric::solid + upper] > 0
                          ? contact_of(gas, equation, row, axis, solids, inverse_width)
                          : contact;
          const Real excess = contact / (2 * inverse_width * equation.conductivity);
          const Real area = geometry.area(team, axis, upper);
          equation.loss += area * inverse_width * contact / (1 + excess);
          haste += area * excess;
        }
      team.rows(out.conductivity)[row] = equation.conductivity;
      team.rows(out.loss)[row] = equation.loss;
      team.rows(out.source)[row] = equation.capacity * equation.residual / (haste * step);
    });
  }

  KOKKOS_INLINE_FUNCTION bool is_held(int row) const {
    if (row == Slow::temperature) return hold.light.temperature || hold.heavy.temperature;
    if (row == Slow::temperature_gap) return hold.light.temperature && hold.heavy.temperature;
    return row == Slow::composition || row == Slow::pressure ? hold.light.density && hold.heavy.density
                                                             : hold.heavy.velocity;
  }

  /// Sound that has not yet died away carries the gas back and forth. This takes that out of a residual, where it would
  /// pass for a vast slow error.
  KOKKOS_INLINE_FUNCTION Real carried_change(const Team& team, const LocalGas& gas, int row) const {
    Real sum = {};
    for (int face = 0; face < 2 * geometry.axes(); ++face) {
      const ScatteredRows other = stencil.rows(team, carried, face / 2, 2 * (face % 2) - 1);
      const auto slope = [&](int of) {
        return (other[of] - team.rows(carried)[of]) * geometry.inverse_width(team, face / 2);
      };
      sum += slope(Carried::potential) * slope(row);
    }
    return sum / (2 * (gas.density.light + gas.density.heavy));
  }

  /// What a magnetic field leaves of the light diffusivity. An estimate takes the slowest direction in the mesh, and a
  /// correction the fastest, so that both err on the safe side.
  KOKKOS_INLINE_FUNCTION Real light_diffusivity_share(const Team& team, const LocalGas& gas) const {
    if (!magnetic_field) return uniform(1);
    const Vector field = Vector::read(team.rows(*magnetic_field));
    const Real rate = light_collision_rate(exchange, gamma, gas.density.heavy, gas.theta.light) / 2;
    if (geometry.axes() == 1) return diffusivity_share(field, rate, 0);
    const Real across = diffusivity_share({Real{}, sqrt(dot(field, field))}, rate, 0);
    return horizon < HUGE_VAL ? lesser(diffusivity_share(field, rate, 0) + diffusivity_share(field, rate, 1) +
                                           (geometry.axes() > 2 ? 1 : 0),
                                       uniform(1))
                              : across;
  }

  KOKKOS_INLINE_FUNCTION LocalGas gas_in(const Team& team) const {
    const ConstRows x = team.rows(from);
    LocalGas gas = {};
    for (int species = 0; species < 2; ++species) {
      const auto s = static_cast<Species>(species);
      const double root_mass = s == light ? epsilon : 1;
      gas.density[s] = exp(x[rows.log_density(s)]);
      gas.theta[s] = exp(x[rows.log_temperature(s)]);
      gas.pressure[s] = gas.density[s] * gas.theta[s];
      gas.mass[s] = square(root_mass) * gas.density[s];
      gas.speed[s] = sqrt(gas.theta[s]) / root_mass;
    }
    // No free path is longer than the mesh.
    gas.diffusivity = {lesser(diffusivity(light, gas.density, gas.theta) * light_diffusivity_share(team, gas),
                              gas.speed.light * shortest),
                       lesser(diffusivity(heavy, gas.density, gas.theta), gas.speed.heavy * shortest)};
    for (int axis = 0; axis < geometry.axes(); ++axis) gas.flow += fabs(x[rows.velocity(heavy, axis)]);
    gas.light_share = hold.light.temperature   ? uniform(1)
                      : hold.heavy.temperature ? Real{}
                                               : gas.conductivity(light) / gas.total_conductivity();
    return gas;
  }

  KOKKOS_INLINE_FUNCTION SlowEquation equation_of(const Team& team, const LocalGas& gas, int row) const {
    const auto change = [&](int of) { return team.rows(to)[of] - team.rows(from)[of]; };
    const PerSpecies<Real> compression = {change(rows.log_density(light)), change(rows.log_density(heavy))},
                           warming = {change(rows.log_temperature(light)), change(rows.log_temperature(heavy))};
    const auto mean = [](const PerSpecies<Real>& weights, const PerSpecies<Real>& values) {
      return (weights.light * values.light + weights.heavy * values.heavy) / (weights.light + weights.heavy);
    };
    const Real pressure = gas.total_pressure(), acoustic = gas.sound() * shortest / 2;
    if (row <= Slow::temperature_gap) {
      const auto heating = [&](Species s) {
        return gas.pressure[s] *
               (0.6 * warming[s] - 0.4 * compression[s] + carried_change(team, gas, Carried::entropy(s)));
      };
      if (row == Slow::temperature)
        return {pressure, gas.total_conductivity(), (heating(light) + heating(heavy)) / pressure};
      const Real share = gas.light_share;
      const Real capacity = square(share) * gas.pressure.heavy + square(1 - share) * gas.pressure.light;
      return {capacity, square(share) * gas.conductivity(heavy) + square(1 - share) * gas.conductivity(light),
              (share * heating(heavy) - (1 - share) * heating(light)) / capacity,
              0.4 * exchange * gas.density.light * gas.pressure.heavy *
                  half_power(gas.theta.light + square(epsilon) * gas.theta.heavy, gamma)};
    }
    if (row == Slow::pressure)
      return {pressure, pressure * acoustic, mean(gas.pressure, warming) + mean(gas.pressure, compression)};
    if (row == Slow::composition) {
      // Under the field a difference of charge drains through the cells at the speed of sound.
      const Real total = gas.density.light + gas.density.heavy,
                 capacity = gas.density.light * gas.density.heavy / total;
      const Real rate = neutral ? gas.sound() / geometry.inverse_width(team, 0)
                                : lesser(diffusivity(light, {Real{}, total}, gas.theta), gas.speed.light * shortest);
      return {capacity, capacity * rate, compression.light - compression.heavy + carried_change(team, gas, row)};
    }
    const int axis = (row - Slow::velocity) % 3;
    const Real mass = gas.total_mass(), viscosity = mass * mean(gas.mass, gas.diffusivity);
    const Real acceleration = team.rows(carried)[Carried::acceleration + axis];
    // Along the only axis of a mesh, a velocity is sound.
    if (row < Slow::sawtooth) {
      const Real conductivity = axis == 0 && geometry.axes() == 1 ? mass * acoustic : viscosity;
      // A velocity that turns with the local axes shears even where it is uniform.
      const Real turning =
          axis < 2 && geometry.curved() > 0 ? team.rows(*geometry.metric())[Metric::curvature] : Real{};
      return {mass, conductivity, acceleration + carried_change(team, gas, row), conductivity * square(turning)};
    }
    if (!geometry.spans(axis)) return {mass, viscosity, Real{}};
    // Where its envelope varies it raises a sawtooth in the pressure, which the dissipation takes at once. A correction
    // is kept timid, since what it misses stirs up the other rows.
    const Real inverse_width = geometry.inverse_width(team, axis);
    const auto beside = [&](int offset) {
      return stencil.rows(team, carried, axis, offset)[Carried::acceleration + axis];
    };
    return {mass, 1.5 * pressure / (gas.speed.heavy * inverse_width),
            team.rows(carried)[Carried::sign + axis] * (2 * acceleration - beside(-1) - beside(1)) / 4,
            4 * viscosity * square(inverse_width) + (horizon < HUGE_VAL ? 0.3 : 0) * mass * gas.sound() / shortest};
  }

  /// What a side would take in a unit of time and of area, for a unit of error at the side itself.
  KOKKOS_INLINE_FUNCTION Real contact_of(const LocalGas& gas, const SlowEquation& equation, int row, int axis,
                                         const SideContact& side, Real inverse_width) const {
    constexpr double arrivals = 0.4;  // Of particles at a side, over their density and their thermal speed
    const auto replaced = [&](const PerSpecies<Real>& held) {
      return arrivals *
             (side.replaced.light * held.light * gas.speed.light + side.replaced.heavy * held.heavy * gas.speed.heavy);
    };
    if (row == Slow::temperature) return side.takes_heat ? replaced(gas.pressure) : Real{};
    if (row == Slow::temperature_gap) {
      const Real share = gas.light_share;
      return replaced({square(1 - share) * gas.pressure.light, square(share) * gas.pressure.heavy});
    }
    if (row >= Slow::sawtooth && row < Slow::pressure)
      return row == Slow::sawtooth + axis ? equation.conductivity * inverse_width : Real{};
    if (row == Slow::velocity + axis) return equation.capacity * gas.sound();
    if (row == Slow::composition || row == Slow::pressure)
      return side.open ? arrivals * equation.capacity * gas.sound() : Real{};
    return replaced(gas.mass);
  }
};

}  // namespace epochal

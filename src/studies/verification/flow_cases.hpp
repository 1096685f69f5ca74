// The field's standard flows, which `verify` and the tests share.
#pragma once

#include "input/input.hpp"
#include "studies/verification/cases.hpp"

namespace epochal {

/// Hard spheres of equal diameters, as Kosuge, Aoki and Takata pose them.
struct NormalShock {
  double mach;
  double mass_ratio;  ///< Light over heavy
  double fraction;    ///< Of the particles that are light
  double span;        ///< The length of the mesh, in upstream mean free paths

  /// Rankine and Hugoniot's ratios.
  double compression() const { return 4 * square(mach) / (square(mach) + 3); }
  double heating() const { return (5 * square(mach) - 1) * (square(mach) + 3) / (16 * square(mach)); }

  double upstream_speed() const;
  /// A smooth step between the two states, from reservoir to reservoir.
  Problem problem(int degree, Index cells) const;
};

/// Hard spheres with densities of 1/2 each. The plates have the temperatures 1 and `hot`, and slide at -+`speed`.
struct Plates {
  double epsilon, knudsen, hot, speed;

  double gap() const { return std::sqrt(2.0) * epsilon / knudsen; }
  Problem problem(int degree, Index cells) const;
};

/// What crosses the gap along x, from the upper wall to the lower: the stress along y, or the heat flux.
double flux_between_walls(const Summary& summary, bool shear);

/// Argon and krypton at Kn = 0.5 in SI units, between plates 20 K apart or at -+50 m/s.
Input argon_krypton_case(bool shear, int degree, Index cells);

/// Electrons on a ramp from 1 keV to 150 eV in SI units, at degree 8 on 58 cells.
Input heat_bath_case(int charge, double picoseconds);

/// The standing shock of tests/oracles/ion_shock, at degree 8.
Input plasma_shock_case(double mach, Index cells);

/// Half a wavelength of a faint ripple in the electrons' temperature, among ions too heavy to move.
struct TemperatureRipple {
  double charge;
  double k_lambda;  ///< The wavenumber times the mean free path
  double wait;      ///< In Braginskii's collision times

  Problem problem(int degree, Index cells) const;
  /// The conductivity, in n T tau / m, that would make it decay as it does from `wait` to twice that.
  double conductivity(Simulation& simulation) const;
};

/// A profile along x at a fraction of its length, linearly between the centres of its cells.
double value_at(const Snapshot& snapshot, const std::string& name, double fraction, int component = 0);

/// The fraction of the mesh's length at which the total density is halfway from its first value to its last.
double middle_of_shock(const Snapshot& snapshot);

}  // namespace epochal

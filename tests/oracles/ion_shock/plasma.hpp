// Hydrogen in epochal's scaled units, and the shock that stands in it. The ions have a mass of 1.
#pragma once

#include <cmath>
#include <vector>

#include "dsmc/particle.hpp"

namespace ion_shock {

using dsmc::Particle, dsmc::Particles, dsmc::pi, dsmc::Random;

/// A value in each cell.
using Profile = Eigen::ArrayXd;

/// e^4 ln(Lambda) / (4 pi eps_0^2 m^2) of the ions, which is the square root of the mass ratio.
inline const double coulomb_strength = std::sqrt(1836.0);

/// Braginskii's collision time of the electrons, over their mass.
inline double exchange_time(double density, double temperature) {
  return 1.5 * std::sqrt(2 * pi) * temperature * std::sqrt(temperature) / density;
}

/// Spitzer and Härm's, with the coefficient of Ji and Held, Phys. Plasmas 20 (2013) 042114.
inline double conductivity(double temperature) { return 3.2031 * temperature * exchange_time(1, temperature); }

struct State {
  double density, velocity, temperature;
};

/// The plasma enters at x = 0 with n = T = 1.
struct Shock {
  double mach;

  State upstream() const { return {1, mach * std::sqrt(10.0 / 3), 1}; }

  /// By Rankine and Hugoniot's conditions.
  State downstream() const {
    const double compression = 4 / (1 + 3 / (mach * mach));
    return {compression, upstream().velocity / compression, (5 * mach * mach - 1) / (4 * compression)};
  }

  /// It holds the layer that the electrons preheat.
  double length() const { return 9 * std::pow(downstream().temperature, 2.5) / upstream().velocity; }
  double end() const { return 1.5 * length() / upstream().velocity; }

  /// A smooth step from one state to the other.
  State initial(double x) const {
    const double part = 1 / (1 + std::exp(100 * (0.6 - x / length())));
    const double density = 1 + part * (downstream().density - 1);
    return {density, upstream().velocity / density, 1 + part * (downstream().temperature - 1)};
  }
};

}  // namespace ion_shock

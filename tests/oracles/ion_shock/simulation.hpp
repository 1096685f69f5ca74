#pragma once

#include "ion_shock/plasma.hpp"

namespace ion_shock {

struct Settings {
  Shock shock = {2};
  int cells = 400;
  double per_cell = 400;  ///< The particles in an upstream cell
  int steps = 2000;
  std::uint64_t seed = 1;
};

/// Means over the last tenth of the run.
struct Profiles {
  Profile x, density, velocity, ion_temperature, parallel_temperature, electron_temperature;
};

/// Throws std::invalid_argument, with the name of the flag, unless a run can be made of the settings.
Profiles simulate(const Settings& settings);

}  // namespace ion_shock

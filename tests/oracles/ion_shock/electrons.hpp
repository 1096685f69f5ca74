// The electrons: a quasi-neutral fluid with no inertia and no current, which conducts heat with no limit on its flux.
#pragma once

#include "ion_shock/plasma.hpp"

namespace ion_shock {

/// The central difference over the width of a cell. Beyond each end the last value goes on.
Profile gradient(const Profile& values, double width);

struct Electrons {
  Profile temperature;
  double width;        ///< Of a cell
  double left, right;  ///< The temperatures that the two ends hold

  /// One backward Euler step of  3/2 n (dT/dt + u dT/dx) + n T du/dx = d/dx (kappa dT/dx) - loss.
  void advance(const Profile& density, const Profile& velocity, const Profile& loss, double step);
};

}  // namespace ion_shock

#pragma once

#include "core/units.hpp"
#include "tables/model.hpp"

namespace epochal {

/// Two gases of variable soft spheres (Koura and Matsumoto), in SI units. At the relative speed g, a pair with the
/// reduced mass m has the cross-section pi d^2 (2 k T_ref / (m g^2))^(omega - 1/2) / Gamma(5/2 - omega).
/// The unlike pair has the mean diameter and the mean alpha.
struct SoftSpheres {
  PerSpecies<double> mass = {1, 1}, diameter = {1, 1}, alpha = {1, 1};
  double omega = 0.5;
  double reference_temperature = 273.15;

  /// The unit of length is the one that makes the unlike strength 1. So the model does not depend on the state.
  Model model() const;
  Units units(double density, double temperature) const;
};

}  // namespace epochal

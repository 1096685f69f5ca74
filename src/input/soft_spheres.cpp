#include "input/soft_spheres.hpp"

#include <cmath>

namespace epochal {
namespace {

double of_pair(const PerSpecies<double>& value, Pairing pairing) {
  return pairing == light_light ? value.light : pairing == heavy_heavy ? value.heavy : (value.light + value.heavy) / 2;
}

/// A pair's strength over the units of density and length, if the unit of temperature is the reference one.
double strength_area(const SoftSpheres& gas, Pairing pairing) {
  const double ratio = gas.mass.light / gas.mass.heavy, epsilon = std::sqrt(ratio);
  const std::array<double, 3> reduced_mass = {ratio / 2, ratio / (1 + ratio), 0.5};  // Over the heavy mass
  const double cross_section = pi * square(of_pair(gas.diameter, pairing)) *
                               std::pow(2 / reduced_mass[pairing], gas.omega - 0.5) / std::tgamma(2.5 - gas.omega);
  return 2 * (pairing == heavy_heavy ? epsilon : std::pow(epsilon, 2 * gas.omega)) * cross_section;
}

}  // namespace

Model SoftSpheres::model() const {
  Model model;
  model.collisions = Operator::boltzmann;
  model.gamma = 2 * (1 - omega);
  model.epsilon = std::sqrt(mass.light / mass.heavy);
  for (const Pairing pairing : {light_light, light_heavy, heavy_heavy}) {
    model.strength[pairing] = strength_area(*this, pairing) / strength_area(*this, light_heavy);
    model.scattering[pairing] = [a = of_pair(alpha, pairing)](double cosine) {
      return a / (4 * pi) * std::pow((1 + cosine) / 2, a - 1);
    };
  }
  return model;
}

Units SoftSpheres::units(double density, double temperature) const {
  const double area = strength_area(*this, light_heavy) * std::pow(reference_temperature / temperature, omega - 0.5);
  return Units::gas(density, temperature, 1 / (density * area), mass.light, std::sqrt(mass.light / mass.heavy));
}

}  // namespace epochal

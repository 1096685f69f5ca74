#include "core/units.hpp"

#include <cmath>

#include "core/constants.hpp"
#include "core/text.hpp"

namespace epochal {

namespace {

/// `energy` is that of the unit of temperature, and `mass` that of a light particle.
Units si_units(double density, const Unit& temperature, double energy, double mass, double epsilon, double length,
               double time) {
  const double speed = std::sqrt(energy / mass), pressure = density * energy;
  Units units;
  units.time = {time, "s"};
  units.length = {length, "m"};
  units.density = {density, "m-3"};
  units.temperature = temperature;
  units.force = {energy / length, "N"};
  units.pressure = {pressure, "Pa"};
  units.momentum_density = {density * mass * speed / epsilon, "kg m-2 s-1"};
  units.velocity = {{speed, "m s-1"}, {epsilon * speed, "m s-1"}};
  units.heat_flux = {{pressure * speed, "W m-2"}, {pressure * epsilon * speed, "W m-2"}};
  return units;
}

}  // namespace

Units Units::plasma(double density, double temperature, double coulomb_logarithm, double epsilon) {
  constexpr double charge = constants::elementary_charge, mass = constants::electron_mass;
  const double energy = temperature * charge, speed = std::sqrt(energy / mass);
  const double collision_time = 4 * pi * square(constants::permittivity * mass / square(charge)) * speed * speed *
                                speed / (density * coulomb_logarithm);
  const double length = speed * collision_time / epsilon;
  Units units = si_units(density, {temperature, "eV"}, energy, mass, epsilon, length, collision_time / square(epsilon));
  units.electric_field = {temperature / length, "V m-1"};
  return units;
}

Units Units::gas(double density, double temperature, double length, double light_mass, double epsilon) {
  const double energy = constants::boltzmann * temperature;
  return si_units(density, {temperature, "K"}, energy, light_mass, epsilon, length,
                  length / (epsilon * std::sqrt(energy / light_mass)));
}

double Units::volume(int axes) const { return std::pow(length.size, axes); }

std::string brief(double value, const Unit& unit) {
  return brief(value * unit.size) + (unit.name.empty() ? "" : " " + unit.name);
}

}  // namespace epochal

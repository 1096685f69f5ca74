#include "core/units.hpp"

#include <cmath>

#include "core/constants.hpp"
#include "core/text.hpp"

namespace epochal {

Units Units::plasma(double density, double temperature, double coulomb_logarithm, double epsilon) {
  using constants::electron_mass, constants::permittivity;
  constexpr double charge = constants::elementary_charge;
  const double energy = temperature * charge, speed = std::sqrt(energy / electron_mass);
  const double collision_time = 4 * pi * square(permittivity * electron_mass / square(charge)) * speed * speed * speed /
                                (density * coulomb_logarithm);
  const double length = speed * collision_time / epsilon, pressure = density * energy;
  Units units;
  units.time = {collision_time / square(epsilon), "s"};
  units.length = {length, "m"};
  units.density = {density, "m-3"};
  units.temperature = {temperature, "eV"};
  units.force = {energy / length, "N"};
  units.pressure = {pressure, "Pa"};
  units.electric_field = {temperature / length, "V m-1"};
  units.momentum_density = {density * electron_mass * speed / epsilon, "kg m-2 s-1"};
  units.velocity = {{speed, "m s-1"}, {epsilon * speed, "m s-1"}};
  units.heat_flux = {{pressure * speed, "W m-2"}, {pressure * epsilon * speed, "W m-2"}};
  return units;
}

double Units::volume(int axes) const { return std::pow(length.size, axes); }

std::string brief(double value, const Unit& unit) {
  return brief(value * unit.size) + (unit.name.empty() ? "" : " " + unit.name);
}

}  // namespace epochal
